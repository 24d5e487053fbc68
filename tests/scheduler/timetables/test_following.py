from scheduler.timetables.following import follow


def test_a_double_parted_by_a_new_period_becomes_unplaced(school, timetable):
    after = follow(school, timetable, lambda slot: (slot[0], slot[1] + (slot[1] > 0))).placements
    assert timetable.placements.keys() - after.keys() == {"biology-7a.1"}
    assert (after["maths-7a.1"].period, after["english-7a.1"].period) == (0, 2)

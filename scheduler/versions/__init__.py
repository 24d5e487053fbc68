"""Named versions of a timetable: copying, comparing and repairing them."""

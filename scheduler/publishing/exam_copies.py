"""An exam plan as the public may see it: exams and duties, with no candidate and no arrangement."""

from django.utils.translation import gettext as _

from scheduler.timetables.posts import Post, posts_of
from solver import Course, Lesson, Placement, School, Subject, Timetable, entries

DUTY = "belltime:invigilation"


def without_candidates(school: School, timetable: Timetable) -> tuple[School, Timetable]:
    """With no students there are no annexes either."""
    bare = _with_classes(school).replace(students=())
    return _with_duties(bare, _with_annexes_rooms(school, timetable), posts_of(school, timetable))


def _with_classes(school: School) -> School:
    """Students stay private, so an exam is shown to every class that has a candidate."""
    courses = (
        one.replace(groups=tuple(batch.group for batch in school.candidates.of(one) if batch.group))
        for one in school.courses
    )
    return school.replace(courses=tuple(courses))


def _with_annexes_rooms(school: School, timetable: Timetable) -> Timetable:
    """In the plan's order of rooms, so that their place in the list does not mark them out."""
    placed, placements = {entry.course.key: entry for entry in entries(school, timetable)}, {}
    for key, annexes in school.arrangements.of.items():
        if annexes and (exam := placed.get(key)):
            apart = (placed[one.key] for one in annexes if one.key in placed)
            rooms = {room for one in (exam, *apart) if one.slots == exam.slots for room in one.rooms}
            place = timetable.placements[exam.lesson.key]
            placements[exam.lesson.key] = place.replace(rooms=tuple(one for one in school.room if one in rooms))
    return timetable.replace(placements={**timetable.placements, **placements})


def _with_duties(school: School, timetable: Timetable, posts: list[Post]) -> tuple[School, Timetable]:
    """The staff of a room and sitting become a lesson of their own. An assistant is shown like an invigilator."""
    courses, placements = [], {}
    for post in (post for post in posts if post.teachers):
        key = f"{DUTY} {post.day} {post.period} {post.room}"
        courses.append(Course(key, DUTY, (Lesson(key, 1),), teachers=post.teachers, minutes=post.minutes))
        placements[key] = Placement(post.day, post.period, (post.room,))
    subjects = (*school.subjects, Subject(DUTY, _("Invigilation")))
    return school.replace(subjects=subjects, courses=(*school.courses, *courses)), timetable.changed(placements)

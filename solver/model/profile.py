"""What each value of `School.setting` means. Ask a school's `profile`, and never compare the setting's name."""

from functools import lru_cache

from solver.i18n import gettext, gettext_noop
from solver.model.exam_words import EXAM_WORDS


class Profile:
    """A school's; the others state only what differs. Words are untranslated."""

    name = "school"
    taught = True
    """Courses have teachers and any number of lessons, and a lesson has its room to itself."""
    seated = False
    """Each course is sat once, by candidates who share rooms by the seat and can be invigilated."""
    fills_the_week = True
    """Classes are expected to have a lesson in nearly every period."""
    credit_based = False
    """Students choose among sections, and teachers have credit hours and graded periods."""

    courses = gettext_noop("Courses")
    lessons = gettext_noop("lessons")
    all_lessons = gettext_noop("all lessons")
    other_lessons = gettext_noop("other lessons")
    no_clash = gettext_noop("No teacher, class or room has two lessons at once.")
    no_student_clash = gettext_noop("No student has two lessons at once.")

    def worded(self, text: object) -> str:
        """A translated label or sentence that all plans share, as this one says it."""
        return str(text)


class Faculty(Profile):
    name = "faculty"
    fills_the_week = False
    credit_based = True


class Exams(Profile):
    name = "exams"
    taught = False
    seated = True
    fills_the_week = False

    courses = gettext_noop("Exams")
    lessons = gettext_noop("exams")
    all_lessons = gettext_noop("all exams")
    other_lessons = gettext_noop("other exams")
    no_clash = gettext_noop("No invigilator or class has two exams at once.")
    no_student_clash = gettext_noop("No student has two exams at once.")

    def worded(self, text: object) -> str:
        own = _by_translation(gettext("Teachers"), gettext("Lessons")).get(str(text))
        return gettext(own) if own else str(text)


@lru_cache(maxsize=16)
def _by_translation(*_language: str) -> dict[str, str]:
    """The solver is never told the language, so a few translated words stand for it."""
    return {gettext(shared): own for shared, own in EXAM_WORDS.items()}


PROFILES = {one.name: one() for one in (Profile, Faculty, Exams)}

from scheduler.plans.word_search import matcher, names_and_codes
from solver import School
from solver.model.entities import Student

PAGE_SIZE = 50


def matching(school: School, query: str, subject: str = "", group: str = "") -> list[Student]:
    """Those whose name, number, class and sets have every word, and who have the subject and class, if given."""
    found = [one for one in school.students if subject not in school.subject or subject in subjects_of(school, one)]
    if group in school.group:
        found = [one for one in found if school.offers.covers((group,), one.group)]
    matches = matcher(query)
    return [one for one in found if matches(_words(school, one))] if query else found


def _words(school: School, student: Student) -> list[str]:
    classes = [school.group[student.group]] if student.group else []
    sets = (school.course[key].set_name for key in student.courses if school.profile.taught)
    return [student.name, student.surname, student.code, *names_and_codes(school, classes), *sets]


def subjects_of(school: School, student: Student) -> tuple[str, ...]:
    """Those that the student chose, may take or is in a set of or, in an exam plan, sits."""
    if school.profile.taught:
        return (*student.choices, *student.may_take, *(school.course[key].subject for key in student.courses))
    return tuple(school.course[key].subject for key in school.candidates.courses_of(student))

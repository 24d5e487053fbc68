from scheduler.people.forms import comparable
from solver import School
from solver.model.entities import Student

PAGE_SIZE = 50


def matching(school: School, query: str, subject: str = "") -> list[Student]:
    """Those whose name has every word and who may take the subject, if one is given."""
    words = comparable(query).split()
    found = [one for one in school.students if subject not in school.subject or subject in one.may_take]
    return [one for one in found if all(word in comparable(one.name) for word in words)]

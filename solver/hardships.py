"""What an exam timetable asks of its students, counted in students and not in pairs of exams."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

from solver.i18n import gettext as _
from solver.i18n import listing, ngettext
from solver.model.rule import Rule
from solver.model.school import School
from solver.model.sharing import People
from solver.rules.arrangements import REST, LaterEnd
from solver.rules.clashes import NoClash
from solver.rules.exam_implied import OneAtATime
from solver.rules.exam_spread import ExamsInDays, NotTwoInDay, NotTwoInRow, SpreadOut
from solver.scoring import Violation


class Case(NamedTuple):
    """Some exams, and the students for whom they fall badly."""

    violation: Violation
    people: People

    @property
    def names(self) -> list[str]:
        return self.violation.school.sharing.names(self.people)

    @property
    def exams(self) -> list[str]:
        return exams_of(self.violation)

    @property
    def text(self) -> str:
        """The exams and their times."""
        school = self.violation.school
        exams = listing(school.exam_name(school.course[key]) for key in self.exams)
        return _("{exams} {when}").format(exams=exams, when=school.cycle.describe(self.violation.slots))


class Hardship(NamedTuple):
    """All who suffer from the breaches of one rule."""

    school: School
    rule: Rule
    people: People
    cases: tuple[Case, ...]
    """Those with the most students first."""

    @property
    def students(self) -> int:
        """Each is counted once."""
        return self.school.sharing.count(self.people)

    @property
    def headline(self) -> str:
        return _headline(self.rule, self.students)

    @property
    def text(self) -> str:
        """With the first few names."""
        names = listing(self.school.sharing.names(self.people))
        return _("{hardship}: {names}.").format(hardship=self.headline, names=names)


def is_hardship(violation: Violation) -> bool:
    rule = violation.rule
    if not violation.school.profile.seated:
        return False
    if type(rule) is NoClash:
        return any(kind == "group" for kind, _key in violation.about)
    return isinstance(rule, SpreadOut | NotTwoInRow | NotTwoInDay | ExamsInDays | LaterEnd | OneAtATime)


def hardships(violations: Iterable[Violation]) -> list[Hardship]:
    """One for each rule of which some violation `is_hardship`."""
    by_rule: dict[Rule, dict[frozenset[str], Case]] = defaultdict(dict)
    for one in filter(is_hardship, violations):
        if (lessons := frozenset(one.lessons)) not in by_rule[one.rule]:
            by_rule[one.rule][lessons] = Case(one, _people(one))
    found = []
    for rule, cases in by_rule.items():
        school = next(iter(cases.values())).violation.school
        ordered = sorted(cases.values(), key=lambda case: -school.sharing.count(case.people))
        found.append(Hardship(school, rule, People.among(case.people for case in ordered), tuple(ordered)))
    return found


def exams_of(violation: Violation) -> list[str]:
    return list(dict.fromkeys(violation.school.course_of[key].key for key in violation.lessons))


def _people(violation: Violation) -> People:
    school, exams = violation.school, exams_of(violation)
    if isinstance(violation.rule, NoClash) and len(exams) > 2:
        return People.among(map(school.sharing.of, combinations(exams, 2)))
    people = school.sharing.of(exams)
    if not isinstance(violation.rule, LaterEnd):
        return people
    first, arrangements, (day, period) = school.course[exams[0]], school.arrangements, violation.slots[0]
    apart = violation.slots[-1][1] - school.lesson[violation.lessons[-1]].length + 1 - period

    def ends_late(key: str) -> bool:
        minutes = arrangements.minutes(school.student[key], first)
        if not minutes or minutes == arrangements.minutes(None, first):
            return False
        return arrangements.reach(minutes + REST)[day * len(school.cycle.periods) + period] >= apart

    return People(frozenset(filter(ends_late, people.students)))


def _headline(rule: Rule, count: int) -> str:
    if isinstance(rule, SpreadOut):
        pattern = ngettext(
            "{count} student has exams too close together", "{count} students have exams too close together", count
        )
    elif isinstance(rule, NotTwoInRow):
        pattern = ngettext("{count} student has two exams in a row", "{count} students have two exams in a row", count)
    elif isinstance(rule, NotTwoInDay):
        pattern = ngettext("{count} student has two exams in a day", "{count} students have two exams in a day", count)
    elif isinstance(rule, ExamsInDays) and rule.days == 1:
        pattern = ngettext(
            "{count} student has too many exams in a day", "{count} students have too many exams in a day", count
        )
    elif isinstance(rule, ExamsInDays):
        pattern = ngettext(
            "{count} student has too many exams in {days} days",
            "{count} students have too many exams in {days} days",
            count,
        )
    elif isinstance(rule, LaterEnd):
        pattern = ngettext(
            "{count} student ends too late for the next exam", "{count} students end too late for the next exam", count
        )
    else:
        pattern = ngettext("{count} student has two exams at once", "{count} students have two exams at once", count)
    return pattern.format(count=count, days=getattr(rule, "days", 0))

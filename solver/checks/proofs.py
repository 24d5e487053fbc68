"""A contradiction in numbers, and its way into a finding."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from solver.checks.facts import Ban, Facts
from solver.checks.finding import Finding
from solver.i18n import gettext as _
from solver.i18n import listing, ngettext
from solver.measures import NONE
from solver.model.rule import Rule
from solver.model.scope import ENTITY, lesson_name
from solver.rules.clashes import NoClash

About = Sequence[tuple[str, str]]
MOST_QUOTED = 8


class Proof(NamedTuple):
    kind: str
    problem: str
    remedy: str
    lessons: Sequence[int]
    about: About = ()
    rules: Sequence[Rule] = ()
    bans: Sequence[Ban] = ()
    said: Sequence[Rule] = ()
    """Rules that `problem` states already. The others are quoted after it."""
    students: Sequence[str] = ()
    offer: Rule | None = None

    def finding(self, facts: Facts) -> Finding:
        bans = facts.traced(self.bans)
        every = (*self.rules, *(rule for ban in bans for rule in ban.rules))
        # That nobody is in two places goes without saying.
        rules = tuple(dict.fromkeys(rule for rule in every if not isinstance(rule, NoClash)))
        because = quoting(facts, [rule for rule in rules if rule not in self.said])
        lessons = (*self.lessons, *(ban.source for ban in bans if ban.source != NONE))
        stated = (facts.school.arrangements.exam(facts.context.courses[lesson]) for lesson in lessons)
        courses = {course.key: course for course in stated}
        about = list(self.about)
        for who in filter(None, (getattr(rule, "who", None) for rule in rules)):
            about += [(ENTITY[who.kind], key) for key in who.only if len(who.only) == 1]
        if not self.about:
            about += [("teacher", key) for course in courses.values() for key in course.teachers]
            about += [("group", key) for course in courses.values() for key in course.groups]
        keys = {kind: tuple({key: 0 for of, key in about if of == kind}) for kind in ENTITY.values()}
        return Finding(
            "impossible",
            self.kind,
            " ".join([self.problem, *because]),
            self.remedy,
            rules,
            keys["teacher"],
            keys["group"],
            keys["room"],
            ()
            if self.about or facts.school.profile.seated
            else tuple({course.subject: 0 for course in courses.values()}),
            tuple(courses),
            tuple(self.students),
            self.offer,
        )


def quoting(facts: Facts, rules: Iterable[Rule]) -> list[str]:
    """The sentence that quotes these rules, if there are any."""
    quoted = list(dict.fromkeys(rule.sentence(facts.school) for rule in rules))
    if (more := len(quoted) - MOST_QUOTED) > 0:
        rest = ngettext("{count} more rule takes part.", "{count} more rules take part.", more)
        quoted[MOST_QUOTED:] = [rest.format(count=more)]
    return [_("The rules say: {rules}").format(rules=" ".join(quoted))] if quoted else []


def names(facts: Facts, about: About) -> str:
    return listing((facts.school.label(getattr(facts.school, kind)[key]) for kind, key in about), most=4)


def resources(facts: Facts, numbers: Iterable[int]) -> About:
    keys, teachers = facts.context.resource_keys, len(facts.school.teachers)
    return [("teacher" if number < teachers else "room", keys[number]) for number in numbers]


def course_names(facts: Facts, lessons: Iterable[int]) -> str:
    return listing({facts.school.course_name(facts.context.courses[lesson]): 0 for lesson in lessons}, most=4)


def lesson_names(facts: Facts, lessons: Iterable[int]) -> str:
    return listing((lesson_name(facts.school, facts.context.lessons[lesson].key) for lesson in lessons), most=4)


def periods(count: int) -> str:
    return ngettext("{count} period", "{count} periods", count).format(count=count)


def fit(count: int) -> str:
    return ngettext("{count} fits", "{count} fit", count).format(count=count)

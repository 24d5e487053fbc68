"""A proof that exams must clash, told with its students and with the supervised sitting that would end it."""

from collections.abc import Sequence
from itertools import combinations

from solver.checks.facts import Facts
from solver.checks.masks import union
from solver.checks.proofs import Proof
from solver.i18n import gettext as _
from solver.i18n import listing, ngettext
from solver.measures import NONE
from solver.model.school import School
from solver.model.sharing import People
from solver.rules.arrangements import InTurn
from solver.rules.vocabulary import say

KINDS = {"tied", "crowded", "overload", "collision"}
MOST_COMPARED = 100


def with_students(facts: Facts, proof: Proof) -> Proof:
    """Any other proof is left as it is."""
    school, sharing = facts.school, facts.school.sharing
    if not school.profile.seated or proof.kind not in KINDS or any(kind == "room" for kind, _key in proof.about):
        return proof
    exams = {school.arrangements.exam(facts.context.courses[lesson]).key: lesson for lesson in proof.lessons}
    people = People.among(map(sharing.of, combinations(list(exams)[:MOST_COMPARED], 2)))
    if not sharing.count(people) or (proof.about and all(kind == "teacher" for kind, _key in proof.about)):
        return proof
    names = listing(school.exam_name(school.course[key]) for key in exams)
    problem, remedy = proof.problem, proof.remedy
    if proof.kind == "tied":
        problem, remedy = say(_("{exams} must be in one sitting."), exams=names), _("Untie them.")
    elif proof.kind == "crowded":
        left = facts.usable(proof.lessons, facts.under(proof.lessons, proof.bans)).bit_count()
        pattern = ngettext(
            "{exams} clash with each other, so they need {count} sittings, and only {left} is open to them.",
            "{exams} clash with each other, so they need {count} sittings, and only {left} are open to them.",
            left,
        )
        problem = say(pattern, exams=names, count=facts.periods(proof.lessons), left=left)
        remedy = _("Allow more sittings.")
    pair = next((two for two in sharing.in_turn(list(exams)[:MOST_COMPARED]) if _can_meet(facts, two)), None)
    if pair:
        people = sharing.of(pair)
    else:
        problem += " " + _("This concerns {who}.").format(who=listing(sharing.names(people)))
    remedy = f"{remedy} {_advice(school, pair, people)}".strip()
    offer = InTurn(exams=pair) if pair else None
    return proof._replace(problem=problem, remedy=remedy, students=sorted(people.students), offer=offer)


def way_out(school: School, exams: Sequence[str]) -> str:
    """What a supervised sitting would do for these exams, which are in one sitting."""
    people = People.among(map(school.sharing.of, combinations(exams, 2)))
    return _advice(school, next(iter(school.sharing.in_turn(exams)), None), people)


def _advice(school: School, pair: tuple[str, str] | None, people: People) -> str:
    if pair is None:
        whole = _("A supervised sitting straight after cannot help where a whole class has both exams.")
        return whole if people.cohorts else ""
    first, second = (school.exam_name(school.course[key]) for key in pair)
    pattern = _("With the rule “{title}”, {who} can sit {first} and then {second}.")
    who = listing(school.sharing.names(school.sharing.of(pair)))
    return say(pattern, title=_(InTurn.title), who=who, first=first, second=second)


def _can_meet(facts: Facts, pair: tuple[str, str]) -> bool:
    """Their own rules leave them a sitting in common."""
    lessons = [facts.context.number[facts.school.course[key].lessons[0].key] for key in pair]
    barred = union(ban.starts for lesson in lessons for ban in facts.bans[lesson] if ban.source == NONE)
    return bool(facts.everything & ~barred)

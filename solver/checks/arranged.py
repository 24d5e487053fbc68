"""Access arrangements that the rooms or the staff cannot meet."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches

from solver.checks.facts import Facts, Need
from solver.checks.finding import Finding
from solver.checks.masks import crowded, mask_of, union
from solver.checks.proofs import Proof, names, resources
from solver.checks.ties import Ties
from solver.i18n import gettext as _
from solver.i18n import isolated, listing, ngettext
from solver.measures.relations import Same
from solver.model.arrangements import SMALL, SMALL_ROOM, Annex
from solver.model.codes import comparable
from solver.model.entities import Student
from solver.rules.arrangements import OwnSitting
from solver.rules.invigilation import Invigilators
from solver.rules.vocabulary import say


def untagged_rooms(facts: Facts) -> Iterator[Proof]:
    """Told once for each set of tags, however many exams those students have."""
    school, lacking = facts.school, defaultdict(list)
    for lesson, annex in _annexes(facts, range(len(facts.lengths))).items():
        if annex.need.tags and not school.arrangements.rooms(annex.need)[0]:
            lacking[annex.need.tags].append(lesson)
    known = {comparable(tag): tag for room in school.rooms for tag in room.tags}
    for tags, lessons in lacking.items():
        students = _students(facts, lessons)
        written = {comparable(tag): tag for student in students for tag in student.room_tags}
        unknown = [tag for tag in tags if tag not in known]
        pattern = _("No room with seats has all that is asked for {who}: {tags}.")
        remedy = _("Add the tags to a room that suits, or ask for less.")
        if unknown:
            pattern = _("No room has the tag {tags}, which is asked for {who}.")
            remedy = _("Add the tag to a room that suits, or take it from the student.")
            if near := get_close_matches(unknown[0], known, 1):
                remedy = (
                    _("If {tag} is meant, correct the spelling.").format(tag=_quoted(known[near[0]])) + f" {remedy}"
                )
        quoted = listing((_quoted(written[tag]) for tag in unknown or tags), either=bool(unknown))
        problem = say(pattern, who=listing(one.name for one in students), tags=quoted)
        yield Proof("room_tags", problem, remedy, lessons, students=[one.key for one in students])


def rooms_at_once(facts: Facts) -> Iterator[Proof]:
    """An exam and its annexes have one sitting, so they compete for its rooms."""
    ties, units = Ties(facts, Same("start")), defaultdict(list)
    for need in _room_needs(facts):
        units[ties.unit.get(need.lesson, need.lesson)].append(need)
    for needs in units.values():
        if _annexes(facts, (need.lesson for need in needs)) and (proof := _rooms(facts, needs) or _seats(facts, needs)):
            tied = (rule for lesson in proof.lessons for rule in ties.rules(proof.lessons[0], lesson))
            ruled = (rule for need in needs if need.lesson in proof.lessons for rule in need.rules)
            yield proof._replace(rules=[*tied, *ruled], said=[OwnSitting()])


def _rooms(facts: Facts, needs: Sequence[Need]) -> Proof | None:
    alone = [need for need in needs if facts.context.courses[need.lesson].exclusive and need.candidates]
    others = [need for need in needs if need not in alone and need.candidates]
    for some in (alone, *([*alone, one] for one in others)):
        if short := [some[index] for index in crowded([(mask_of(need.candidates), 1) for need in some])]:
            lessons, rooms = [need.lesson for need in short], {room for need in short for room in need.candidates}
            pattern = ngettext(
                "The candidates of {exams} need {count} rooms at once, with those for {who}, and only {rooms} suits.",
                "The candidates of {exams} need {count} rooms at once, with those for {who}, and only {rooms} suit.",
                len(rooms),
            )
            remedy = _("Add a room: an office with one seat will do for one candidate. Or ask for fewer rooms apart.")
            return _proof(facts, "separate_rooms", pattern, remedy, lessons, rooms, count=len(short))
    return None


def _seats(facts: Facts, needs: Sequence[Need]) -> Proof | None:
    """Whoever has a room alone takes at least the smallest that is left."""
    roles, courses = facts.context.roles, facts.context.courses
    usable = {need.lesson: _usable(facts, need) for need in needs}
    for lesson, rooms in usable.items():
        inside = [one for one, own in usable.items() if own and own <= rooms]
        alone = [one for one in inside if courses[one].exclusive and one != lesson]
        size = sum(roles.sizes[one] for one in inside if one not in alone)
        seats = sum(sorted(roles.seats[room] for room in rooms)[len(alone) :])
        if size > seats and _annexes(facts, inside):
            pattern = ngettext(
                "{size} candidate of {exams} must sit in {rooms}, with seats for {seats}. This concerns {who}.",
                "{size} candidates of {exams} must sit in {rooms}, with seats for {seats}. This concerns {who}.",
                size,
            )
            remedy = _("Add seats, or another room that suits.")
            if alone:
                pattern = _(
                    "With rooms set apart for {who}, {rooms} have seats for {seats} of the other {size} in {exams}."
                )
            elif isinstance(annex := courses[lesson], Annex) and annex.need.small:
                remedy = _("Add a small room: one with at most {most} seats, or with the tag {tag}.")
                remedy = remedy.format(most=SMALL_ROOM, tag=_quoted(SMALL))
            return _proof(facts, "arranged_seats", pattern, remedy, inside, rooms, alone, size=size, seats=seats)
    return None


def _usable(facts: Facts, need: Need) -> frozenset[int]:
    """A role offers no room that is too small, unless the candidates can be split."""
    context, course = facts.context, facts.context.courses[need.lesson]
    if isinstance(course, Annex) and not need.role.candidates:
        return frozenset(context.room_number[one.key] for one in facts.school.arrangements.rooms(course.need)[0])
    several = sum(role.kind == "room" for role in context.roles.of[need.lesson]) > 1
    return frozenset(need.role.candidates if several else need.candidates)


def rooms_for_the_day(facts: Facts) -> Iterator[Proof]:
    """Each party that may run into the next sitting takes a room for a whole day."""
    needs = {need.lesson: need for need in _room_needs(facts) if need.candidates}
    late = {lesson: annex for lesson, annex in _annexes(facts, needs).items() if annex.need.overruns}
    exams = {n: facts.context.number[facts.school.course[one.exam].lessons[0].key] for n, one in late.items()}
    lessons = [lesson for lesson in late if facts.starts[exams[lesson]]]

    def places(lesson: int) -> int:
        days = mask_of(facts.days_of(facts.starts[exams[lesson]]))
        return union(days << room * facts.grid.days for room in needs[lesson].candidates)

    if short := [lessons[index] for index in crowded([(places(lesson), 1) for lesson in lessons])]:
        pattern = _(
            "Whoever may still be writing when the next sitting begins has a room for the whole day. "
            "For {who} that takes {count} such days, and there are only {days} in {rooms}."
        )
        remedy = _("Add rooms or days, or leave more time between the sittings.")
        rooms, days = {room for n in short for room in needs[n].candidates}, union(map(places, short)).bit_count()
        proof = _proof(facts, "rooms_for_the_day", pattern, remedy, short, rooms, count=len(short), days=days)
        bans = [ban for lesson in short for ban in facts.bans[exams[lesson]]]
        yield proof._replace(rules=[rule for lesson in short for rule in needs[lesson].rules], bans=bans)


def unassisted(facts: Facts) -> Iterator[Finding]:
    """Assistants come from the rota."""
    school = facts.school
    students = [one for one in school.students if one.assistant and school.candidates.courses_of(one)]
    rules = [rule for rule in school.rules if isinstance(rule, Invigilators) and rule.active]
    bare = set(school.room).difference(*(rule.rooms or school.room for rule in rules))
    if not (students and school.profile.seated) or (school.teachers and rules and not bare):
        return
    pattern = ngettext(
        "{who} needs an assistant, and this plan has no rota to give one.",
        "{who} need assistants, and this plan has no rota to give them.",
        len(students),
    )
    remedy = _("Add the rule “{title}”, or find assistants yourself.").format(title=_(Invigilators.title))
    if not school.teachers:
        remedy = _("Add invigilators, or find assistants yourself.")
    elif rules:
        pattern = _("The rota leaves out {rooms}, so it gives no assistant there to {who}.")
    rooms = listing(school.label(room) for room in school.rooms if room.key in bare)
    problem = say(pattern, who=listing(one.name for one in students), rooms=rooms)
    yield Finding("suspicious", "no_assistant", problem, remedy, students=tuple(one.key for one in students))


def _proof(
    facts: Facts,
    kind: str,
    pattern: str,
    remedy: str,
    lessons: Sequence[int],
    rooms: Iterable[int],
    named: Sequence[int] = (),
    **numbers: int,
) -> Proof:
    school, about = facts.school, resources(facts, sorted(rooms))
    students = _students(facts, named) or _students(facts, lessons)
    exams = listing(dict.fromkeys(school.exam_name(facts.context.courses[lesson]) for lesson in lessons), most=4)
    problem = say(pattern, exams=exams, who=listing(one.name for one in students), rooms=names(facts, about), **numbers)
    return Proof(kind, problem, remedy, lessons, about, students=[one.key for one in students])


def _room_needs(facts: Facts) -> list[Need]:
    return [need for need in facts.needs if need.role.kind == "room"] if facts.school.arrangements.annexes else []


def _annexes(facts: Facts, lessons: Iterable[int]) -> dict[int, Annex]:
    return {lesson: one for lesson in lessons if isinstance(one := facts.context.courses[lesson], Annex)}


def _students(facts: Facts, lessons: Iterable[int]) -> list[Student]:
    return list({one.key: one for annex in _annexes(facts, lessons).values() for one in annex.students}.values())


def _quoted(tag: str) -> str:
    return _("“{tag}”").format(tag=isolated(tag))

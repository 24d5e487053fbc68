"""What can be solved, but looks like a slip in the data. Each kind is one finding, however many it covers."""

from collections.abc import Iterator

from solver.checks.facts import Facts
from solver.checks.finding import Finding
from solver.checks.proofs import course_names
from solver.i18n import gettext as _
from solver.i18n import isolated, listing, ngettext
from solver.model.fields import fields_of
from solver.model.rule import MEDIUM, Rule
from solver.model.scope import Which, Who
from solver.rules.invigilation import ADMINISTRATIVE, CHIEF, STAFF, RotaRule
from solver.rules.rooms import PreferHomeRooms
from solver.rules.vocabulary import say


def weekly_suspicions(facts: Facts) -> Iterator[Finding]:
    """Those about one stretch of the year."""
    if facts.school.profile.fills_the_week:
        yield from _empty_periods(facts)


def suspicions(facts: Facts) -> Iterator[Finding]:
    if facts.school.profile.taught:
        yield from _idle_teachers(facts)
        yield from _unused_room_types(facts)
        yield from _ignored_homes(facts)
        yield from _paired_groups(facts)
    yield from _bare_courses(facts)
    yield from _idle_rules(facts)


def _empty_periods(facts: Facts) -> Iterator[Finding]:
    school, context = facts.school, facts.context
    spare = {}
    # Whoever chooses among sets with no class has lessons that the class does not show.
    choosing = school.cohorts.within(tuple(_choosing_freely(facts)))
    for group in school.groups:
        if group.level == "class" and facts.lengths and choosing.isdisjoint(school.cohorts.of[group.key]):
            # A period is in use if any of the class has a lesson in it, so the busiest students count.
            cohorts = school.cohorts.of[group.key]
            busiest = max((facts.periods(context.cohort_lessons(cohort)) for cohort in cohorts), default=0)
            parties = context.parties(Who("students", (group.key,)), idle=True)
            week = max((len(party.present) for party in parties), default=0)
            if busiest < week:
                name = isolated(school.label(group))
                spare[group.key] = _("{name} ({busy} of {week})").format(name=name, busy=busiest, week=week)
    if spare:
        pattern = ngettext(
            "{count} class has lessons for only some of its periods: {names}.",
            "{count} classes have lessons for only some of their periods: {names}.",
            len(spare),
        )
        problem = say(pattern, count=len(spare), names=listing(spare.values()))
        yield Finding("suspicious", "empty_periods", problem, _("Check that no course is missing."), groups=(*spare,))


def _choosing_freely(facts: Facts) -> set[str]:
    school, sectioning = facts.school, facts.context.sectioning
    free = {number for number, one in enumerate(sectioning.sets) if not school.course[one.key].groups}
    return {
        school.student[one.key].group
        for one in sectioning.students
        if any(not free.isdisjoint(part) for request in one.requests for part in request.parts)
    } - {""}


def _idle_teachers(facts: Facts) -> Iterator[Finding]:
    context = facts.context
    idle = {
        teacher.key: facts.school.label(teacher)
        for number, teacher in enumerate(facts.school.teachers)
        if not context.teacher_lessons(number) and not context.roles.open_to(number)
    }
    if idle and facts.lengths:
        pattern = ngettext("{names} has no lessons.", "{names} have no lessons.", len(idle))
        problem = say(pattern, names=listing(idle.values()))
        yield Finding("suspicious", "idle_teacher", problem, _("Check that no course is missing."), teachers=(*idle,))


def _bare_courses(facts: Facts) -> Iterator[Finding]:
    school = facts.school
    courses = [course for course in school.courses if course.active]
    enrolled = {key for student in school.students for key in student.courses}
    chosen = school.offers.asked_for
    untaught = [one for one in courses if not one.teachers and all(role.kind != "teacher" for role in one.roles)]
    unattended = [
        one
        for one in courses
        if not (one.groups or one.open_to or one.size or one.key in enrolled or one.subject in chosen)
        # Teachers without a class are a meeting, or a duty.
        and not (school.profile.taught and (one.teachers or one.departments))
    ]
    for kind, bare, pattern, remedy in (
        (
            "no_teacher",
            untaught if school.profile.taught else [],
            _("Nobody teaches {names}."),
            _("Add a teacher."),
        ),
        ("no_class", unattended, _("No class takes {names}."), _("Add a class, unless none is meant to.")),
    ):
        if bare:
            problem = say(pattern, names=listing(map(school.course_name, bare), most=4))
            yield Finding("suspicious", kind, problem, remedy, courses=tuple(course.key for course in bare))


def _unused_room_types(facts: Facts) -> Iterator[Finding]:
    school = facts.school
    offered = {one for roles in facts.context.roles.of for role in roles for one in role.candidates}
    used = {room.type for room in school.rooms if facts.context.room_number[room.key] in offered}
    rooms = [room for room in school.rooms if room.type and room.type not in used]
    if rooms and facts.lengths:
        problem = say(
            _("No course asks for a room of type {types}."), types=listing({r.type: 0 for r in rooms}, either=True)
        )
        remedy = _("Choose the type in the courses that need it.")
        yield Finding("suspicious", "unused_room_type", problem, remedy, rooms=tuple(room.key for room in rooms))


def _ignored_homes(facts: Facts) -> Iterator[Finding]:
    """A wish that is there but switched off, or narrowed, is the user's own decision."""
    if any(isinstance(rule, PreferHomeRooms) for rule in facts.school.rules):
        return
    wish = PreferHomeRooms(weight=MEDIUM)
    if lessons := sorted(lesson for cost in wish.lower(facts.context) for lesson in cost.lessons):
        pattern = _("Home rooms are passed over for {courses}, which may use other rooms as well.")
        remedy = _("To use them, add the wish “{title}” on the Rules page.").format(title=_(wish.title))
        yield Finding("suspicious", "ignored_homes", say(pattern, courses=course_names(facts, lessons)), remedy)


def _paired_groups(facts: Facts) -> Iterator[Finding]:
    school = facts.school
    if paired := tuple(dict.fromkeys(school.cohorts.paired)):
        pattern = _(
            "The groups of {names} combine in so many ways that limits on a student's day are checked for two groups "
            "at a time. No clash is missed, but a student in three particular groups may pass such a limit."
        )
        problem = say(pattern, names=listing(school.label(school.group[key]) for key in paired))
        remedy = _("Enter groups that are taught at the same time as the sets of a block.")
        yield Finding("suspicious", "paired_groups", problem, remedy, groups=paired)


def _idle_rules(facts: Facts) -> Iterator[Finding]:
    def is_empty(scope: object) -> bool:
        if isinstance(scope, Who):
            return not set(scope.named(facts.school)).difference(scope.exclude)
        return isinstance(scope, Which) and not facts.context.select(scope)

    def waits(rule: Rule) -> bool:
        """A new plan has these before it has staff, or anyone with the tag."""
        tags = getattr(rule, "who", STAFF).tags
        return isinstance(rule, RotaRule) and (not facts.school.teachers or tags in {(CHIEF,), (ADMINISTRATIVE,)})

    idle = [
        rule
        for rule in facts.school.rules
        if rule.active
        and not waits(rule)
        and any(is_empty(getattr(rule, field.name)) for field in fields_of(type(rule)))
    ]
    if idle and facts.lengths:
        pattern = ngettext(
            "{count} rule covers nothing: {rule}", "{count} rules cover nothing. The first: {rule}", len(idle)
        )
        problem = say(pattern, count=len(idle), rule=idle[0].sentence(facts.school))
        yield Finding("suspicious", "idle_rule", problem, _("Change what it covers, or remove it."), tuple(idle))

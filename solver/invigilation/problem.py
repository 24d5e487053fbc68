"""The rota as a problem for the engine: each duty is a lesson at a fixed time, with a teacher to be chosen."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from solver.editing.holding import with_roles
from solver.i18n import gettext as _
from solver.i18n import gettext_noop
from solver.invigilation.duties import Duty, duties
from solver.invigilation.workload import Workload
from solver.lowering.problem import Problem
from solver.measures import NONE, Breach, ChoiceCost, Measure, StartCost
from solver.model.cycle import Slot
from solver.model.entities import Course, Lesson, Role, Subject, Teacher
from solver.model.rule import Rule
from solver.model.school import School
from solver.model.timetable import Placement, Timetable, entries
from solver.rules.daily import Unavailable
from solver.rules.implied import NoClash
from solver.rules.in_force import lower
from solver.rules.invigilation import RotaRule, TimeTally
from solver.scoring import Violation, violation_of


@dataclass(frozen=True)
class DutyViolation(Violation):
    """A violation in the rota. Its `lessons` are the exams invigilated; a `found` that is a time is in minutes."""

    duties: tuple[str, ...] = ()


class OneRoom(RotaRule, frozen=True, kw_only=True, tag="one_room"):
    title = gettext_noop("One room at a time")
    breach = gettext_noop("{who} is needed in two places at once {when}.")

    def sentence(self, school: School) -> str:
        return _("An invigilator is in one room at a time.")


class OnlyStaff(RotaRule, frozen=True, kw_only=True, tag="only_staff"):
    title = gettext_noop("Who invigilates")
    breach = gettext_noop("{who} has a duty {when}, but is not among those who can be asked.")

    def sentence(self, school: School) -> str:
        return _("Only those who can be asked invigilate.")


class RotaProblem:
    def __init__(self, school: School, timetable: Timetable) -> None:
        self.school, self.timetable = school, timetable
        self.duties = duties(school, timetable)
        self.work = Workload(school, self.duties)
        plain = lower(self._derived())
        self.context = plain.context
        measures = [
            replace(measure, rule=OneRoom()) if isinstance(measure.rule, NoClash) else measure
            for measure in plain.measures
            if measure.about
        ]
        for rule in self.work.rules:
            if isinstance(rule, RotaRule):
                measures += rule.lower_rota(self.context, self.work)
        self.problem = Problem(self.context, [one for one in (*measures, *self._barred()) if one.weight])
        """Every measure is about one teacher. An unfilled duty is an unplaced lesson."""

    def for_search(self) -> Problem:
        """With the times fixed, and a price on leaving a duty open where invigilators are only a wish."""
        grid, roles = self.context.grid, {}
        by_start, by_wish = defaultdict(list), defaultdict(list)
        for number, duty in enumerate(self.duties):
            by_start[duty.day * grid.periods + duty.period].append(number)
            if not (rule := self.work.staffing[duty.room]).hard:
                by_wish[rule].append(number)
                (role,) = self.context.roles.of[number]
                roles[number] = (role._replace(candidates=(*role.candidates, NONE)),)
        measures = list(self.problem.measures)
        for start, some in by_start.items():
            amounts = [int(slot != start) for slot in range(grid.size)]
            measures.append(StartCost(rule=OneRoom(), lessons=some, amounts=amounts))
        for rule, some in by_wish.items():
            measures.append(ChoiceCost(rule=rule, lessons=some, amounts={NONE: 1}, kind="teacher"))
        return with_roles(Problem(self.context, [one for one in measures if one.weight]), roles)

    def placed(self, rota: Mapping[str, str]) -> Timetable:
        """A rota as a timetable of duties."""
        held = (duty for duty in self.duties if rota.get(duty.key) in self.school.teacher)
        return Timetable({duty.key: Placement(*duty.slot, teachers=(rota[duty.key],)) for duty in held})

    def with_rota(self, placed: Timetable) -> Timetable:
        """The exam timetable, with this timetable of duties as its rota."""
        rota = {key: place.teachers[0] for key, place in placed.placements.items() if place.teachers}
        return self.timetable.replace(rota=rota)

    def violation(self, measure: Measure, breach: Breach) -> DutyViolation:
        plain = violation_of(self.problem, measure, breach)
        found = plain.found * (self.work.unit if isinstance(measure, TimeTally) else 1)
        exams = tuple(dict.fromkeys(key for number in breach.lessons for key in self.duties[number].lessons))
        return DutyViolation(
            plain.rule, plain.hard, plain.cost, plain.about, exams, plain.slots, found, self.school, plain.lessons
        )

    def unfilled(self, some: list[Duty]) -> DutyViolation:
        """For the open duties of one room at one sitting."""
        first, count, keys = some[0], len(some), tuple(duty.key for duty in some)
        rule = self.work.staffing[first.room]
        cost, about = count * (1 if rule.weight is None else rule.weight), (("room", first.room),)
        return DutyViolation(rule, rule.hard, cost, about, first.lessons, (first.slot,), count, self.school, keys)

    def _derived(self) -> School:
        school, roles = self.school, (Role("teacher"),)
        rules: list[Rule] = [r for r in self.work.rules if isinstance(r, Unavailable) and r.who.kind == "teachers"]
        reach = {minutes: school.arrangements.reach(minutes) for minutes in {duty.minutes for duty in self.duties}}
        # A duty that runs on into later sittings takes those too.
        periods = len(school.cycle.periods)
        lessons = [Lesson(one.key, 1 + reach[one.minutes][one.day * periods + one.period]) for one in self.duties]
        return School(
            school.name,
            school.cycle.replace(closed=school.cycle.closed - self._run_through(lessons)),
            tuple(Teacher(one.key, one.name, one.department, one.tags, one.availability) for one in school.teachers),
            subjects=(Subject("duty", "duty"),),
            courses=tuple(Course(lesson.key, "duty", (lesson,), roles=roles) for lesson in lessons),
            rules=tuple(rules),
        )

    def _run_through(self, lessons: list[Lesson]) -> set[Slot]:
        pairs = zip(self.duties, lessons, strict=True)
        return {(duty.day, duty.period + offset) for duty, lesson in pairs for offset in range(1, lesson.length)}

    def _barred(self) -> Iterator[Measure]:
        """Those who cannot be asked, and those whom an exam in another room names as its teachers."""
        attending = defaultdict(set)
        for entry in entries(self.school, self.timetable):
            for key in entry.teachers:
                for slot in entry.slots:
                    attending[key, slot].add(entry.lesson.key)
        pools = [self.work.pools[self.work.staffing[duty.room]] for duty in self.duties]
        for key, teacher in self.context.teacher_number.items():
            outside = [number for number, pool in enumerate(pools) if key not in pool]
            elsewhere = [
                number
                for number, duty in enumerate(self.duties if attending else ())
                if (own := attending.get((key, duty.slot))) and own.isdisjoint(duty.lessons)
            ]
            for rule, some in ((OnlyStaff(), outside), (OneRoom(), elsewhere)):
                if some:
                    about = (("teacher", key),)
                    yield ChoiceCost(rule=rule, about=about, lessons=some, amounts={teacher: 1}, kind="teacher")

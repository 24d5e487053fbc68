"""Break duties over the cycle: who has them, who could, and sharing them out."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from math import gcd
from statistics import mean

from solver.cover.assigning import Assigning, Limit, Task
from solver.cover.meetings import Meeting, Post, duties_of, meetings_of, name_of
from solver.cover.ranking import Candidate
from solver.cover.staff import Staff
from solver.errors import InputError
from solver.i18n import gettext as _
from solver.i18n import ngettext
from solver.model.school import School
from solver.model.terms import Stretch
from solver.model.timetable import Timetable
from solver.rules.cover import DutyMinutes
from solver.rules.invigilation import covered
from solver.search.stopping import Stop

BOTH_SIDES, ONE_SIDE, IN_SCHOOL, OUTSIDE_DAY = 0, 4, 30, 50
"""What a duty costs, by how near the teacher's lessons are."""
AVOIDED, SECOND_IN_A_DAY, EVENNESS, UNFILLED = 25, 30, 20, 10_000
BRIEFLY = Stop(seconds=3, generations=12)


class DutyRota:
    """A duty whose holder no longer fits is open, and `faults` says why."""

    def __init__(self, school: School, timetable: Timetable) -> None:
        self.school, self.staff = school, Staff(school)
        self.posts = {post.meeting.key: post for post in duties_of(school, timetable)}
        named = {key: teacher for key, post in self.posts.items() for teacher in post.meeting.teachers}
        self.timetable = timetable.replace(rota=named)
        self.holder: dict[str, str] = {}
        self.faults: dict[str, str] = {}
        self.busy: dict[str, list[Meeting]] = defaultdict(list)
        self.minutes = Counter[tuple[str, int]]()
        """By teacher and week of the cycle."""
        self._week = {day: number for number, days in enumerate(school.cycle.weeks()) for day in days}
        self._asked = {post.rule: frozenset(covered(school, post.rule.who)) for post in self.posts.values()}
        for day in range(len(school.cycle.days)) if self.posts else ():
            for lesson in (one for one in meetings_of(school, timetable, day) if not one.place):
                for key in lesson.teachers:
                    self.busy[key].append(lesson)
        for post in self.posts.values():
            for key in post.meeting.teachers:
                self._hold(post, key)

    @property
    def open(self) -> list[Post]:
        return [post for key, post in self.posts.items() if key not in self.holder]

    def most(self, teacher: str) -> int | None:
        """Minutes a week."""
        rule = self.staff.narrowest(teacher, DutyMinutes)
        return rule.most if rule else None

    def candidates(self, duty: str) -> list[Candidate]:
        """For an open duty: the best first, then those who cannot."""
        post, found = self.posts[duty], []
        for teacher in self.school.teachers:
            if obstacle := next(self._obstacles(teacher.key, post), None):
                found.append(Candidate(teacher.key, self.school.label(teacher), 0, (obstacle,), able=False))
            else:
                cost, reason = self._nearness(teacher.key, post.meeting)
                so_far = self.minutes[teacher.key, self._week[post.meeting.day]]
                load = ngettext("{count} minute so far", "{count} minutes so far", so_far).format(count=so_far)
                found.append(Candidate(teacher.key, self.school.label(teacher), cost + so_far, (reason, load)))
        return sorted(found, key=lambda one: (not one.able, one.cost, one.name))

    def without(self, duty: str) -> "DutyRota":
        if duty not in self.posts:
            raise InputError(_("This duty no longer exists."))
        rota = {key: teacher for key, teacher in self.timetable.rota.items() if key != duty}
        return DutyRota(self.school, self.timetable.replace(rota=rota))

    def given(self, duty: str, teacher: str) -> Timetable:
        """The timetable in which this teacher has the duty. Raises InputError."""
        rota = self.without(duty)
        if teacher not in self.school.teacher:
            raise InputError(_("This teacher is no longer in the plan."))
        if reason := next(rota._obstacles(teacher, rota.posts[duty]), None):
            raise InputError(self._refusal(teacher, reason))
        return self.timetable.replace(rota={**rota.timetable.rota, duty: teacher})

    def problem(self) -> Assigning:
        """A task for each open duty, in their order."""
        found = Assigning()
        for post in self.open:
            duty, able = post.meeting, (key for key in self.school.teacher if not any(self._obstacles(key, post)))
            # What the square of the load gains from the minutes that are held already.
            held = {key: 2 * duty.minutes * self.minutes[key, self._week[duty.day]] for key in able}
            costs = {key: self._nearness(key, duty)[0] + round(one * self._evenness(key)) for key, one in held.items()}
            found.tasks.append(Task(duty, costs, UNFILLED + 2 * max(costs.values(), default=0)))
        found.keep_days_sound(self.staff, self.busy)
        for key, numbers in found.open_to().items():
            found.limits += self._limits(key, {number: found.tasks[number].meeting for number in numbers})
        return found

    def _limits(self, teacher: str, open_to: dict[int, Meeting]) -> Iterator[Limit]:
        unit = gcd(*(one.minutes for one in open_to.values()))
        for week in {self._week[one.day] for one in open_to.values()}:
            loads = {number: one.minutes // unit for number, one in open_to.items() if self._week[one.day] == week}
            if (most := self.most(teacher)) is not None:
                yield Limit(teacher, loads, (most - self.minutes[teacher, week]) // unit)
            yield Limit(teacher, loads, 0, unit**2 * self._evenness(teacher))
        for day in {one.day for one in open_to.values()}:
            has_one = any(one.place and one.day == day for one in self.busy[teacher])
            yield Limit(teacher, {n: 1 for n, one in open_to.items() if one.day == day}, 1 - has_one, SECOND_IN_A_DAY)

    def _evenness(self, teacher: str) -> float:
        """Times the square of a week's minutes. That sum is least when the minutes go by shares."""
        return EVENNESS / self._usual_minutes**2 / self.staff.share(teacher)

    @cached_property
    def _usual_minutes(self) -> float:
        return mean(post.meeting.minutes for post in self.posts.values())

    @cached_property
    def _terms(self) -> list[Stretch]:
        """A duty runs all year, but not in weeks without any lessons."""
        return [one for one in self.school.stretches if any(map(one.has, self.school.courses))]

    def _hold(self, post: Post, teacher: str) -> None:
        if reason := next(self._obstacles(teacher, post), None):
            self.faults[post.meeting.key] = self._refusal(teacher, reason)
        else:
            self.holder[post.meeting.key] = teacher
            self.busy[teacher].append(post.meeting)
            self.minutes[teacher, self._week[post.meeting.day]] += post.meeting.minutes

    def _refusal(self, teacher: str, reason: str) -> str:
        name = self.school.label(self.school.teacher[teacher])
        return _("{teacher} cannot have this duty. {reason}.").format(teacher=name, reason=reason)

    def _obstacles(self, teacher: str, post: Post) -> Iterator[str]:
        duty, most = post.meeting, self.most(teacher)
        busy = [one for one in self.busy[teacher] if one.day == duty.day]
        if teacher not in self._asked[post.rule] or most == 0:
            yield _("Not among those who do this duty")
        taught = [self.school.course[one.course] for one in busy if one.course]
        if not all(any(map(term.has, taught)) for term in self._terms) and not self._comes_anyway(teacher, post):
            yield _("Not in school that day in every term") if taught else _("Not in school that day")
        for other in (other for other in busy if other.overlaps(duty)):
            yield _("Has {lesson}").format(lesson=name_of(self.school, other))
        yield from self.staff.hindrances(teacher, duty, busy)
        if most is not None and self.minutes[teacher, self._week[duty.day]] + duty.minutes > most:
            yield ngettext("Would pass {most} minute a week", "Would pass {most} minutes a week", most).format(
                most=most
            )

    def _comes_anyway(self, teacher: str, post: Post) -> bool:
        """Someone who never teaches, and whom the duty asks for by name, department or tag."""
        who = post.rule.who
        return bool(who.only or who.departments or who.tags) and not any(one.course for one in self.busy[teacher])

    def _nearness(self, teacher: str, duty: Meeting) -> tuple[int, str]:
        taught = {one.position for one in self.busy[teacher] if one.day == duty.day and one.course}
        step, avoided = 1 + duty.position % 2, AVOIDED * self.staff.marked(teacher, "avoided", duty)
        before, after = duty.position - step in taught, duty.position + step in taught
        if before and after:
            return BOTH_SIDES + avoided, _("Teaches just before and after")
        if before or after:
            return ONE_SIDE + avoided, _("Teaches just before") if before else _("Teaches just after")
        if not taught or min(taught) < duty.position < max(taught):
            return IN_SCHOOL + avoided, _("In school")
        return OUTSIDE_DAY + avoided, _("Would come early or stay late")


def with_fitting_duties(school: School, timetable: Timetable) -> Timetable:
    """Without the break duties that their teachers can no longer do. An exam rota stays as it is."""
    if school.profile.seated or not timetable.rota:
        return timetable
    return timetable.replace(rota=DutyRota(school, timetable).holder)


def share_duties(
    school: School, timetable: Timetable, *, keep: bool = False, stop: Stop = BRIEFLY, seed: int = 0
) -> Timetable:
    """The timetable with every duty filled that can be. With `keep`, those that fit stay as they are."""
    rota = DutyRota(school, timetable.replace(rota=DutyRota(school, timetable).holder if keep else {}))
    duties = [post.meeting.key for post in rota.open]
    found = rota.holder | {duties[number]: teacher for number, teacher in rota.problem().solved(stop, seed).items()}
    return timetable.replace(rota=DutyRota(school, timetable.replace(rota=found)).holder)

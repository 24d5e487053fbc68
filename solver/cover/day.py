"""A date with its changes applied: what runs, what is still open, and what no longer fits."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from solver.cover.meetings import Meeting, in_period, name_of
from solver.cover.morning import Change, Morning
from solver.i18n import gettext as _
from solver.i18n import ngettext
from solver.model.scope import Which
from solver.rules.cover import CoverLimits, DutyMinutes
from solver.rules.daily import PeriodsPerDay


class Need(NamedTuple):
    """A meeting that lacks this teacher."""

    meeting: str
    teacher: str


class Allowance(NamedTuple):
    """How many more periods a teacher may cover today, and what to say once it is used up."""

    left: int
    reason: str


class Day:
    """A change that no longer fits is left out of `changes`, in whole or in part, and `faults` says why."""

    def __init__(self, morning: Morning, changes: Mapping[str, Change] | None = None) -> None:
        self.morning = morning
        self.changes: dict[str, Change] = {}
        self.faults: dict[str, str] = {}
        """By meeting, which the timetable may no longer have."""
        for key, change in (changes or {}).items():
            if key in morning.meeting and change.was.is_still(morning.meeting[key]):
                self.changes[key] = change
            else:
                self.faults[key] = _("The timetable has changed, and no longer has this lesson or duty as it was.")
        self._run()
        while fault := next(self._misplaced(), None):
            self._drop(*fault)
            self._run()
        self._cover()

    @cached_property
    def affected(self) -> list[Meeting]:
        """As the timetable has them: all that an absence or a change touches."""
        joined = {change.into for change in self.changes.values()}
        marked = joined | self.changes.keys() | self.faults.keys()
        return [one for one in self.morning.meetings if one.key in marked or is_hit(self.morning, one)]

    @property
    def needs(self) -> list[Need]:
        """One who remains can take a lesson that has several teachers. If none does, one stands in for the first."""
        bare = (one for one in self.running.values() if not one.teachers and self.morning.needs_teacher(one))
        taught = (self.morning.meeting[one.key] for one in bare if self.outcome(one.key) != "study")
        return [Need(one.key, one.teachers[0]) for one in taught if one.teachers]

    @property
    def homeless(self) -> list[Meeting]:
        """The lessons whose room is out of use."""
        away = self.morning.is_away
        return [one for one in self.running.values() if any(away("room", key, one) for key in one.rooms)]

    def outcome(self, key: str) -> str:
        return self.changes[key].outcome if key in self.changes else ""

    def is_freed(self, teacher: str, meeting: Meeting) -> bool:
        """A lesson of the teacher's own at that time does not take place."""
        return any(meeting.overlaps(own) for own in self._released.get(teacher, ()))

    def counts(self, teacher: str, meeting: Meeting) -> bool:
        """Towards the limits and the counter. Duties are counted apart."""
        return not meeting.place and not self.is_freed(teacher, meeting)

    def allowance(self, teacher: str) -> Allowance | None:
        """The tightest of the limits for a day and a week. Supply teachers have none."""
        morning, done = self.morning, self.counted[teacher]
        if teacher in morning.supplier:
            return None
        rule = morning.staff.narrowest(teacher, CoverLimits) or CoverLimits()
        today = ngettext("At the limit of {count} cover a day", "At the limit of {count} covers a day", rule.day)
        weekly = ngettext("At the limit of {count} cover a week", "At the limit of {count} covers a week", rule.week)
        found = [
            Allowance(rule.day - done, today.format(count=rule.day)),
            Allowance(rule.week - done - morning.record.week.get(teacher, 0), weekly.format(count=rule.week)),
        ]
        # A released lesson keeps its place in the count, since the cover that replaces it is not counted.
        taught = len({one.position for one in self._own.get(teacher, ()) if not one.place}) + done
        for daily in morning.staff.rules(teacher, PeriodsPerDay):
            if (
                daily.hard
                and daily.most is not None
                and (daily.part, daily.lessons) == ("day", Which())
                and not daily.times
            ):
                text = ngettext(
                    "At the limit of {count} period a day", "At the limit of {count} periods a day", daily.most
                )
                found.append(Allowance(daily.most - taught, text.format(count=daily.most)))
        return min(found, key=lambda one: one.left)

    def obstacles(self, teacher: str, meeting: Meeting) -> Iterator[str]:
        """Why the teacher cannot cover this running meeting, the weightiest first."""
        morning, busy = self.morning, self.busy[teacher]
        supply = morning.supplier.get(teacher)
        if supply is None and teacher not in morning.school.teacher:
            yield _("No longer available")
            return
        if morning.is_away("teacher", teacher, meeting):
            yield _("Away")
        for other in (other for other in busy if other.overlaps(meeting)):
            yield _("Has {lesson}").format(lesson=name_of(morning.shown, other))
        if supply and not morning.touches(supply.periods, meeting):
            yield _("Does not work then")
        yield from morning.staff.hindrances(teacher, meeting, busy)
        if not (supply or teacher in self._own or morning.staff.marked(teacher, "standby", meeting)):
            yield _("Not in school today")
        if (rule := morning.staff.narrowest(teacher, CoverLimits)) and not (rule.day and rule.week):
            yield _("Never covers")
        elif meeting.place and (duties := morning.staff.narrowest(teacher, DutyMinutes)) and not duties.most:
            yield _("Has no break duties")
        elif self.counts(teacher, meeting) and (allowance := self.allowance(teacher)) and allowance.left <= 0:
            yield allowance.reason

    def room_is_free(self, room: str, meeting: Meeting) -> bool:
        morning = self.morning
        known = morning.school.room.get(room)
        if known is None or known.parts or morning.is_away("room", room, meeting):
            return False
        users = (one for one in self.running.values() if room in one.rooms and one.key != meeting.key)
        return not (any(map(meeting.overlaps, users)) or morning.staff.is_closed(known, meeting))

    def _run(self) -> None:
        """Lay the day out without its cover."""
        morning = self.morning
        self.running: dict[str, Meeting] = {}
        """What takes place, with its period, rooms, classes and the teachers who are there."""
        self._own: dict[str, list[Meeting]] = defaultdict(list)
        self._released: dict[str, list[Meeting]] = defaultdict(list)
        for planned in morning.meetings:
            change = self.changes.get(planned.key) or Change(planned)
            one = planned if change.period is None else in_period(morning.shown, planned, change.period)
            present = tuple(key for key in one.teachers if not morning.is_away("teacher", key, one))
            off = change.outcome in {"cancelled", "merged"} or morning.class_is_away(one)
            for key in one.teachers:
                self._own[key].append(one)
                self._released[key] += [one] * ((off or change.outcome == "study") and not one.place)
            if not off:
                rooms = one.rooms if change.rooms is None else change.rooms
                self.running[one.key] = one.replace(teachers=() if change.outcome else present, rooms=rooms)
        self.busy: dict[str, list[Meeting]] = defaultdict(list)
        for one in self.running.values():
            for key in one.teachers:
                self.busy[key].append(one)

    def _misplaced(self) -> Iterator[tuple[str, str]]:
        for key, change in self.changes.items():
            one = self.running.get(key)
            if change.outcome == "merged":
                host = self.running.get(change.into)
                if host is None or self.outcome(host.key) or host.position != change.was.position:
                    yield key, _("The lesson that this class was to join does not take place then.")
            elif one and change.period is not None and (clash := next(self._clashes(one), None)):
                yield key, clash
            elif one and change.rooms and not all(self.room_is_free(room, one) for room in change.rooms):
                yield key, _("The room is not free then.")
            elif one and change.rooms:
                yield from ((key, reason) for reason in self._hindered(one, one.replace(rooms=change.was.rooms)))

    def _clashes(self, moved: Meeting) -> Iterator[str]:
        morning, cohorts = self.morning, self.morning.shown.cohorts
        if (moved.day, moved.period) in morning.shown.cycle.closed:
            yield _("Nothing is taught then.")
        joining = (one.was.replace(teachers=(), rooms=()) for one in self.changes.values() if one.outcome == "merged")
        for other in (
            one for one in (*self.running.values(), *joining) if one.key != moved.key and one.overlaps(moved)
        ):
            lesson = name_of(morning.shown, other)
            if cohorts.within(moved.groups) & cohorts.within(other.groups):
                yield _("The class has {lesson} then.").format(lesson=lesson)
            for key in sorted({*moved.teachers} & {*other.teachers}):
                yield _("{teacher} has {lesson} then.").format(teacher=morning.name(key), lesson=lesson)
            if {*moved.rooms} & {*other.rooms}:
                yield _("The room is needed for {lesson} then.").format(lesson=lesson)
        yield from self._hindered(moved)

    def _hindered(self, changed: Meeting, before: Meeting | None = None) -> Iterator[str]:
        """What keeps its own teachers from it, and did not `before`."""
        staff = self.morning.staff
        for key in changed.teachers:
            rest = [one for one in self.busy[key] if one.key != changed.key]
            old = set(staff.hindrances(key, before, rest) if before else ())
            for reason in (one for one in staff.hindrances(key, changed, rest) if one not in old):
                yield f"{self.morning.name(key)}: {reason}."

    def _drop(self, key: str, fault: str) -> None:
        for one in {key, self.changes[key].swapped} & self.changes.keys():
            old, self.faults[one] = self.changes.pop(one), fault
            stays = old.cover if old.period is None else {}
            if old.note or stays:
                self.changes[one] = Change(old.was, stays, note=old.note, kept=old.kept)

    def _cover(self) -> None:
        """Those that were kept come first, so that a newcomer gives way."""
        self.counted = Counter[str]()
        """By teacher, today's periods that count."""
        needs = set(self.needs)
        for key, change in sorted(self.changes.items(), key=lambda item: not item[1].kept):
            if change.into:
                host = self.running[change.into]
                self.running[host.key] = host.replace(groups=tuple(dict.fromkeys(host.groups + change.was.groups)))
            fitting = {}
            for absent, teacher in change.cover.items():
                if Need(key, absent) not in needs:
                    continue
                if reason := next(self.obstacles(teacher, self.running[key]), None):
                    who = self.morning.name(teacher) or _("The teacher")
                    self.faults[key] = _("{teacher} cannot cover this. {reason}.").format(teacher=who, reason=reason)
                    continue
                fitting[absent] = teacher
                self.counted[teacher] += self.counts(teacher, self.running[key])
                self.running[key] = self.running[key].replace(teachers=(teacher,))
                self.busy[teacher].append(self.running[key])
            self.changes[key] = change.replace(cover=fitting)
        self.changes = {key: one for key, one in self.changes.items() if one.replace(kept=False) != Change(one.was)}


def is_hit(morning: Morning, meeting: Meeting) -> bool:
    """By an absence."""
    named = (*(("teacher", key) for key in meeting.teachers), *(("room", key) for key in meeting.rooms))
    return any(morning.is_away(kind, key, meeting) for kind, key in named) or morning.class_is_away(meeting)

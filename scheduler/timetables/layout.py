"""A timetable laid out as grids, for the whole year or one term."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from copy import copy
from functools import cached_property
from itertools import groupby
from math import ceil
from typing import Literal, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.plans.colours import colour_numbers
from scheduler.timetables.clock import agreed, span_text, text_in
from scheduler.timetables.duty_cells import with_duties
from scheduler.timetables.grids import Card, Cell, Grid, Part, Piece, Remark, SetList, SetRow
from scheduler.timetables.grids import Owner as Owner
from scheduler.timetables.names import Name, Names, terms_of
from solver import Course, Entry, Period, Room, School, Timetable, entries
from solver.cover.meetings import Meeting, duties_of
from solver.model.arrangements import Annex
from solver.model.clock import Times
from solver.model.terms import Stretch
from solver.rules.daily import FreePeriod
from solver.rules.lunches import lunches

Kind = Literal["class", "teacher", "room"]
KINDS: tuple[Kind, ...] = ("class", "teacher", "room")
MOST_COLUMNS = 7


class Given(NamedTuple):
    """What one grid is to show in place of the timetable's own lessons. The school need not have its owner."""

    owner: Owner
    entries: Sequence[Entry] = ()
    duties: Sequence[Meeting] = ()
    remarks: Mapping[str, Remark] = {}
    """By lesson."""


class Layout:
    """The grids of one timetable. Lessons of all terms stand side by side, unless it comes from `during`."""

    def __init__(self, school: School, timetable: Timetable) -> None:
        self.school, self.timetable = school, timetable
        self.entries = entries(school, timetable)
        self.day_names = [school.cycle.day_name(day) for day in range(len(school.cycle.days))]
        self.colours = colour_numbers(school)
        self.names = Names(school)
        self.stretch: Stretch | None = None
        self.given: Given | None = None
        self._terms: dict[Stretch, Layout] = {}
        self._words: dict[object, tuple[Name, tuple[Name, ...]]] = {}

    def during(self, stretch: Stretch) -> "Layout":
        """With only the lessons of one of `school.stretches`."""
        if len(self.school.stretches) == 1:
            return self
        if stretch not in self._terms:
            term = copy(self)
            term.__dict__.pop("_index", None)
            term.stretch = stretch
            term.entries = [one for one in entries(self.school, self.timetable) if stretch.has(one.course)]
            self._terms[stretch] = term
        return self._terms[stretch]

    def showing(self, given: Given, names: Names | None = None) -> "Layout":
        one = copy(self)
        one.given, one.entries, one.names = given, list(given.entries), names or self.names
        one._terms, one._words = {}, {}
        return one

    @property
    def terms(self) -> list["Layout"]:
        """One for each stretch that it shows."""
        return [self] if self.stretch else list(map(self.during, self.school.stretches))

    def shows(self, course: Course) -> bool:
        return self.stretch is None or self.stretch.has(course)

    def bells_of(self, entry: Entry) -> Sequence[Period]:
        """The periods of its day, with the times that it keeps."""
        return self.school.clock.of_course(entry.course)[entry.day]

    def common_times(self, lessons: Sequence[Entry]) -> Times:
        """What a heading over these lessons can say."""
        clock = self.school.clock
        return agreed([clock.of_course(entry.course) for entry in lessons] or [clock.of_group()])

    @cached_property
    def parts(self) -> list[Part]:
        cycle, parts = self.school.cycle, []
        for days in cycle.weeks():
            width = ceil(len(days) / ceil(len(days) / MOST_COLUMNS))
            parts += [Part(cycle.days[days[0]].week, days[at : at + width]) for at in range(0, len(days), width)]
        return parts

    def known(self, kind: Kind) -> Mapping[str, Owner]:
        """All who can have a grid, years and groups included."""
        if self.given:
            return {self.given.owner.key: self.given.owner}
        return self.school.group if kind == "class" else self.school.teacher if kind == "teacher" else self.school.room

    def owners(self, kind: Kind) -> list[Owner]:
        """Those whose grids make a full set. A year or group is among them if no class holds its students."""
        if kind != "class":
            return [one for one in self.known(kind).values() if not (isinstance(one, Room) and one.parts)]
        cohorts = self.school.cohorts
        chosen = [group for group in self.school.groups if group.level == "class"]
        covered = set(cohorts.within(group.key for group in chosen))
        for group in sorted(self.school.groups, key=lambda group: group.level == "group"):
            if covered.isdisjoint(cohorts.of[group.key]):
                chosen.append(group)
                covered |= cohorts.of[group.key]
        return [*chosen, *(group for group in self.school.groups if not cohorts.of[group.key] <= covered)]

    def lessons_of(self, kind: Kind, key: str, without: Set[str] = frozenset()) -> list[Entry]:
        """A class has the lessons of everyone who shares a student with it: its year's, and its groups'.

        `without` are courses to leave out, as for one pupil.
        """
        if self.given:
            return list(self.given.entries)
        members: Sequence[object] = sorted(self.school.cohorts.of[key]) if kind == "class" else [key]
        numbers = {number for member in members for number in self._index.get((kind, member), ())}
        return [entry for number in sorted(numbers) if (entry := self.entries[number]).course.key not in without]

    def duties_of(self, kind: Kind, key: str) -> list[Meeting]:
        if self.given:
            return list(self.given.duties)
        return [one for one in self._duties if key in one.teachers] if kind == "teacher" else []

    def blocks_of(self, key: str, without: Set[str] = frozenset()) -> dict[str, list[Course]]:
        """The blocks in which a class has several sets, with those sets."""
        cohorts, found = self.school.cohorts.of, {}
        for block, courses in self.school.sets.of.items():
            sets = [one for one in courses if any(not cohorts[key].isdisjoint(cohorts[group]) for group in one.groups)]
            if len(sets := [one for one in sets if one.active and self.shows(one) and one.key not in without]) > 1:
                found[block] = sets
        return found

    def grid(self, kind: Kind, key: str, without: Set[str] = frozenset(), heading: Times | None = None) -> Grid:
        """`heading` has the times under which it is drawn, if it is one row among others."""
        lessons = self.lessons_of(kind, key, without)
        times = self.school.clock.of_group(key) if kind == "class" else self.common_times(lessons)
        usual = Counter(times).most_common(1)[0][0]
        blocks = self.blocks_of(key, without) if kind == "class" and self.school.profile.taught else {}
        by_day = defaultdict(list)
        together = defaultdict(list)
        for entry in lessons:
            block = "" if self._remark(entry) else entry.course.block
            together[(block, entry.day, entry.period) if block in blocks else entry.lesson.key].append(entry)
        for some in together.values():
            sets = None if self._remark(some[0]) else blocks.get(some[0].course.block)
            card = self._block_card(sets, some) if sets else self._card(some[0], kind, key)
            entry = card.entry
            own, headed = self.bells_of(entry), heading[entry.day] if heading else usual
            if own is not headed and (clock := text_in(own, entry)) != text_in(headed, entry):
                card = card._replace(clock=clock)
            by_day[entry.day].append(card)
        pauses = {}
        if self._has_pauses and (kind == "class" or (kind == "teacher" and key in self.school.teacher)):
            busy = {slot for entry in lessons for slot in entry.slots}
            pauses = lunches(self.school, "students" if kind == "class" else "teachers", key, busy)

        def told(cell: Cell) -> Cell:
            if cell.lanes:
                return cell
            own, headed = (span_text(day[cell.period].start, day[cell.period].end) for day in (times[cell.day], usual))
            clock = "" if heading or cell.closed or own == headed else own
            return cell._replace(pause=pauses.get((cell.day, cell.period), ""), clock=clock)

        days = [list(self._cells(day, by_day[day])) for day in range(len(self.day_names))]
        if pauses or not heading:
            days = [list(map(told, day)) for day in days]
        if duties := self.duties_of(kind, key):
            days = [[with_duties(self.school, cell, duties) for cell in day] for day in days]
        return Grid(self.known(kind)[key], days, usual, times)

    def periods_of(self, entry: Entry) -> str:
        """The name of its period, or of its first and last."""
        ends = dict.fromkeys((entry.period, entry.period + entry.lesson.length - 1))
        return "–".join(self.school.cycle.periods[period].name for period in ends)

    @cached_property
    def _duties(self) -> list[Meeting]:
        return [post.meeting for post in duties_of(self.school, self.timetable)]

    @cached_property
    def _has_pauses(self) -> bool:
        return any(isinstance(rule, FreePeriod) and rule.pause for rule in self.school.rules)

    @cached_property
    def _free(self) -> list[list[Cell]]:
        """Most cells of a large school's teachers and rooms are free, so all grids share these."""
        cycle = self.school.cycle
        periods, days = range(len(cycle.periods)), range(len(cycle.days))
        return [[Cell(day, period, 1, (), (day, period) in cycle.closed) for period in periods] for day in days]

    @cached_property
    def _index(self) -> dict[tuple[Kind, object], list[int]]:
        found: dict[tuple[Kind, object], list[int]] = defaultdict(list)
        for number, entry in enumerate(self.entries):
            cohorts = self.school.cohorts.within(self._groups_of(entry))
            for kind, members in zip(KINDS, (cohorts, entry.teachers, entry.rooms), strict=True):
                for member in members:
                    found[kind, member].append(number)
        return found

    def _groups_of(self, entry: Entry) -> Sequence[str]:
        """An exam is in the grid of each class that has a candidate for it. Its annexes are only in their rooms'."""
        if self.school.profile.taught or isinstance(entry.course, Annex):
            return entry.course.groups
        return [batch.group for batch in self.school.candidates.of(entry.course) if batch.group]

    def _card(self, entry: Entry, kind: Kind, owner: str) -> Card:
        if (key := (entry.course.key, entry.teachers, entry.rooms, kind, owner)) not in self._words:
            self._words[key] = self.names.on_card(entry.course), self._details(entry, kind, owner)
        return self.card(entry, *self._words[key])

    def _details(self, entry: Entry, kind: Kind, owner: str) -> tuple[Name, ...]:
        if isinstance(entry.course, Annex):
            count = len(entry.course.students)
            return (Name(ngettext("%d candidate", "%d candidates", count) % count),)
        names, own = self.names, self.names.of(self.known(kind)[owner])
        lines = zip(KINDS, (names.classes(entry.course), names.teachers(entry), names.rooms(entry)), strict=True)
        # A pupil knows a set or an exam by its name, and gains nothing from the other classes in it.
        named = bool(entry.course.block) or self.school.profile.seated
        in_set = kind == "class" and named and owner in entry.course.groups
        return tuple(name for each, name in lines if name and not (each == kind and (in_set or name == own)))

    def card(self, entry: Entry, title: Name, details: tuple[Name, ...]) -> Card:
        colour = self.colours[entry.course.subject]
        return Card(
            entry, title, colour, details, (), *self._marks(entry), terms=self._only(entry), remark=self._remark(entry)
        )

    def _remark(self, entry: Entry) -> Remark | None:
        return self.given.remarks.get(entry.lesson.key) if self.given else None

    def _only(self, entry: Entry) -> str:
        return _("%s only") % terms if (terms := terms_of(self.school, entry.course)) else ""

    def _block_card(self, sets: list[Course], meeting: list[Entry]) -> Card:
        names, meeting = self.names, sorted(meeting, key=self._set_order)
        lists: list[SetList] = []
        for _order, some in groupby(meeting, self._set_order):
            rows = [SetRow(one, names.title(one.course), names.teachers(one), names.rooms(one)) for one in some]
            first, length = rows[0].entry, rows[0].entry.lesson.length
            periods = ngettext("Period %s only", "Periods %s only", length) % self.periods_of(first)
            when = (self._only(first), periods if length < meeting[0].lesson.length else "")
            lists.append(SetList(" · ".join(filter(None, when)), rows))
        title = names.block([entry.course for entry in meeting])
        return Card(meeting[0], title, self.colours[sets[0].subject], (), tuple(lists), *self._marks(*meeting))

    def _set_order(self, entry: Entry) -> tuple[int, list[bool]]:
        return -entry.lesson.length, self._term_order(entry)

    def _term_order(self, entry: Entry) -> list[bool]:
        return [not stretch.has(entry.course) for stretch in self.school.stretches]

    def _marks(self, *shown: Entry) -> tuple[bool, bool]:
        keys = {entry.lesson.key for entry in shown}
        return bool(keys & self.timetable.pinned), bool(keys & self.timetable.overridden)

    def _cells(self, day: int, cards: list[Card]) -> Iterator[Cell]:
        free = self._free[day]
        waiting = sorted(cards, key=lambda card: (card.entry.period, self._term_order(card.entry)))
        end = 0
        while waiting:
            start = waiting[0].entry.period
            yield from free[end:start]
            end, together = start + 1, []
            while waiting and waiting[0].entry.period < end:
                together.append(card := waiting.pop(0))
                end = max(end, card.entry.period + card.entry.lesson.length)
            yield Cell(day, start, end - start, _lanes(together, start, end), free[start].closed)
        yield from free[end:]


def _lanes(cards: list[Card], start: int, end: int) -> tuple[tuple[Piece, ...], ...]:
    """Each card goes in the first lane that is free by then."""
    if len(cards) == 1:
        return ((Piece(cards[0], end - start),),)
    lanes: list[list[Piece]] = []

    def reach(lane: list[Piece]) -> int:
        return start + sum(piece.length for piece in lane)

    def pad(lane: list[Piece], period: int) -> list[Piece]:
        if reach(lane) < period:
            lane.append(Piece(None, period - reach(lane)))
        return lane

    for card in cards:
        lane = next((lane for lane in lanes if reach(lane) <= card.entry.period), None)
        if lane is None:
            lanes.append(lane := [])
        pad(lane, card.entry.period).append(Piece(card, card.entry.lesson.length))
    return tuple(tuple(pad(lane, end)) for lane in lanes)

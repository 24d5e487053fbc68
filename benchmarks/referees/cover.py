"""Judges arranged cover: python benchmarks/referees/cover.py YEAR.json

The file has a `school` and a `timetable` as Belltime's JSON has them, and `days`. Each of those has its `week`, its
`day` of the cycle, who is `away`, the `supply` teachers and the `changes`. Every day is laid out again from the
timetable. It knows schools with one set of bells, whole classes, one teacher a course, and duties in breaks.
"""

import json
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any

Plain = dict[str, Any]
USUAL_LIMITS = {"day": 2, "week": 4}


@dataclass
class Event:
    key: str
    at: float
    """A period's number, or half-way between two for a break."""
    own: str
    classes: list[str]
    rooms: list[str]
    site: str = ""
    teacher: str = ""
    """Who takes it in the end."""
    off: bool = False
    stand_in: bool = False
    moved: bool = False

    @property
    def is_lesson(self) -> bool:
        return self.at == int(self.at)


class Referee:
    def __init__(self, school: Plain, timetable: Plain) -> None:
        self.school, self.timetable = school, timetable
        self.periods = school["cycle"]["periods"]
        self.teachers = {one["key"]: one for one in school["teachers"]}
        self.building = {one["key"]: one.get("building", "") for one in school["rooms"]}
        self.in_week = Counter()
        self.counters, self.totals, self.faults = Counter(), Counter(), []

    def rules(self, kind: str, teacher: str) -> list[Plain]:
        found = (one for one in self.school["rules"] if one["kind"] == kind)
        return [one for one in found if teacher in one.get("who", {}).get("only", self.teachers)]

    def marked(self, kind: str, teacher: str, day: int, at: float) -> bool:
        return any([day, at] in one["times"] for one in self.rules(kind, teacher))

    def sides(self, at: float) -> set[int]:
        return {period for period in range(len(self.periods)) if abs(period - at) < 1}

    def within(self, entry: Plain, at: float) -> bool:
        return not entry.get("periods") or self.sides(at) <= set(entry["periods"])

    def is_away(self, date: Plain, kind: str, key: str, at: float) -> bool:
        return any((one["kind"], one["key"]) == (kind, key) and self.within(one, at) for one in date["away"])

    def planned(self, day: int) -> Iterator[Event]:
        for course in self.school["courses"]:
            for lesson in course["lessons"]:
                place = self.timetable["placements"][lesson["key"]]
                for n in range(lesson.get("length", 1) if place["day"] == day else 0):
                    key, at = f"{lesson['key']}@{n}", place["period"] + n
                    yield Event(key, at, course["teachers"][0], course["groups"], place["rooms"])
        sites = {one["place"]: one.get("building", "") for one in self.school["rules"] if one["kind"] == "break_duty"}
        for key, teacher in self.timetable.get("rota", {}).items():
            on, period, when, place, _number = key.split("/")
            if int(on) == day:
                yield Event(key, int(period) + {"before": -0.5, "after": 0.5}[when], teacher, [], [], sites[place])

    def fault(self, date: Plain, kind: str, who: str, where: object) -> None:
        self.faults.append({"kind": kind, "week": date["week"], "day": date["day"], "who": who, "where": where})

    def judge(self, date: Plain) -> None:
        events = {one.key: one for one in self.planned(date["day"])}
        for key in date["changes"].keys() - events.keys():
            self.fault(date, "no such lesson", "", key)
        for one in events.values():
            self.apply(date, one, date["changes"].get(one.key, {}))
        self.judge_places(date, events)
        taken = defaultdict(list)
        for one in events.values():
            taken[one.teacher].append(one)
        for teacher in filter(None, taken):
            self.judge_day(date, teacher, taken[teacher])
            self.judge_cover(date, teacher, taken[teacher], [one for one in events.values() if one.own == teacher])

    def apply(self, date: Plain, one: Event, change: Plain) -> None:
        one.moved, one.at, one.rooms = "period" in change, change.get("period", one.at), change.get("rooms", one.rooms)
        one.site = self.building[one.rooms[0]] if one.rooms else one.site
        gone = bool(one.classes) and all(self.is_away(date, "group", key, one.at) for key in one.classes)
        one.off = gone or change.get("outcome") in {"cancelled", "merged"}
        wanted, absent = not (one.off or change.get("outcome")), self.is_away(date, "teacher", one.own, one.at)
        one.teacher = one.own if wanted and not absent else ""
        for teacher in change.get("cover", {}).values():
            if not (wanted and absent):
                self.fault(date, "needless", teacher, one.key)
            one.teacher, one.stand_in = teacher, True
        if wanted and absent:
            kind = "lessons" if one.is_lesson else "duties"
            self.totals.update({kind: 1, f"uncovered {kind}": not one.teacher})

    def judge_places(self, date: Plain, events: dict[str, Event]) -> None:
        used = Counter()
        for one in events.values():
            change = date["changes"].get(one.key, {})
            if change.get("outcome") == "merged":
                host = events.get(change["into"])
                if host is None or host.off or host.at != one.at:
                    self.fault(date, "merged into nothing", "", one.key)
                used.update(("class", key, one.at) for key in one.classes)
            elif not one.off:
                used.update(("class", key, one.at) for key in one.classes)
                used.update(("room", key, one.at) for key in one.rooms)
                for room in (key for key in change.get("rooms", ()) if self.is_away(date, "room", key, one.at)):
                    self.fault(date, "away", room, one.key)
        for (kind, key, at), count in used.items():
            if count > 1:
                self.fault(date, f"{kind} twice", key, at)

    def judge_day(self, date: Plain, teacher: str, taken: list[Event]) -> None:
        """What holds for anyone, since the timetable itself keeps it."""
        day = date["day"]
        for one, other in combinations(sorted(taken, key=lambda one: one.at), 2):
            if one.at == other.at:
                self.fault(date, "teacher twice", teacher, one.at)
            elif one.site and other.site and one.site != other.site:
                for rule in self.rules("travel_time", teacher):
                    free = sum(one.at < at < other.at for at in range(len(self.periods)))
                    breaks = sum(
                        one.at < at + 0.5 < other.at for at, p in enumerate(self.periods) if "break_after" in p
                    )
                    if free + breaks * rule.get("breaks", False) < rule.get("least", 1):
                        self.fault(date, "travel", teacher, other.at)
        for rule in self.rules("free_period", teacher):
            times = {period for on, period in rule["times"] if on == day}
            if times and len(times - {one.at for one in taken}) < rule.get("free", 1):
                self.fault(date, "lunch", teacher, "")
        never = self.teachers.get(teacher, {}).get("availability", {}).get("unavailable", [])
        for one in taken:
            if all([day, period] in never for period in self.sides(one.at)):
                self.fault(date, "day off", teacher, one.at)
            if self.is_away(date, "teacher", teacher, one.at):
                self.fault(date, "away", teacher, one.at)
            if (one.stand_in or one.moved) and self.marked("protected", teacher, day, one.at):
                self.fault(date, "protected", teacher, one.at)

    def judge_cover(self, date: Plain, teacher: str, taken: list[Event], own: list[Event]) -> None:
        covers = [one for one in taken if one.stand_in]
        if teacher not in self.teachers:
            supply = next((one for one in date["supply"] if one["key"] == teacher), None)
            for one in covers:
                self.totals["supply periods"] += one.is_lesson
                if supply is None or not self.within(supply, one.at):
                    self.fault(date, "supply not there", teacher, one.at)
            return
        for one in covers:
            if not own and not all(self.marked("standby", teacher, date["day"], at) for at in self.sides(one.at)):
                self.fault(date, "not in school", teacher, one.at)
        # Cover in place of one's own lesson is not counted.
        count = sum(one.is_lesson and all(mine.at != one.at for mine in own) for one in covers)
        self.counters[teacher] += count
        self.in_week[teacher, date["week"]] += count
        stated = sorted(self.rules("cover_limits", teacher), key=lambda rule: "only" in rule.get("who", {}))
        limits = USUAL_LIMITS | (stated[-1] if stated else {})
        if count > limits["day"] or (covers and not limits["day"]):
            self.fault(date, "day's limit", teacher, count)
        if count and self.in_week[teacher, date["week"]] > limits["week"]:
            self.fault(date, "week's limit", teacher, self.in_week[teacher, date["week"]])


def verdict(year: Plain) -> Plain:
    referee = Referee(year["school"], year["timetable"])
    for date in year["days"]:
        referee.judge(date)
    return {"faults": referee.faults, "counters": dict(referee.counters), "totals": referee.totals}


if __name__ == "__main__":
    found = verdict(json.loads(Path(sys.argv[1]).read_text()))
    print(json.dumps(found))
    sys.exit(bool(found["faults"]))

"""Check an exam season from its exported files: exam_office.py PLAN.xlsx EXAMS.csv SEATS.csv ROTA.csv

It needs dated days, timed sittings and numbered students. Prints one JSON line; exits 1 on a hard violation.
`soft` counts rooms whose chief lacks the tag, where that rule is only a wish.
"""

import csv
import json
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations
from math import ceil
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

Row = dict[str, str]
Stay = tuple[str, str, str]
"""A date, a sitting's number and a room."""
SMALL_ROOM = 15


def read_workbook(path: str) -> dict[str, list[Row]]:
    with ZipFile(path) as book:
        parts = {name: ElementTree.fromstring(book.read(name)) for name in book.namelist() if name.endswith(".xml")}
    texts = ["".join(one.itertext()) for one in parts.get("xl/sharedStrings.xml", ())]
    sheets = {}
    for number, sheet in enumerate(parts["xl/workbook.xml"].iterfind(".//{*}sheet"), 1):
        rows = []
        for row in parts[f"xl/worksheets/sheet{number}.xml"].iterfind(".//{*}row"):
            cells = ((cell.attrib["r"].rstrip("0123456789"), cell.get("t"), "".join(cell.itertext())) for cell in row)
            rows.append({column: texts[int(text)] if kind == "s" else text for column, kind, text in cells})
        named = ({rows[0][column]: text for column, text in row.items()} for row in rows[1:])
        sheets[sheet.attrib["name"]] = [defaultdict(str, row) for row in named]
    return sheets


def read_csv(path: str) -> list[Row]:
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def listed(cell: str) -> list[str]:
    return [name.strip() for name in next(csv.reader([cell], delimiter=";", skipinitialspace=True), [])]


def tags(cell: str) -> set[str]:
    return {tag.casefold() for tag in listed(cell)}


def clock(text: str) -> int:
    return int(text[:2]) * 60 + int(text[3:5])


def overlaps(rows: list[Row]) -> int:
    pairs = (pair for pair in combinations(rows, 2) if pair[0]["date"] == pair[1]["date"])
    return sum(one["starts"] < other["ends"] and other["starts"] < one["ends"] for one, other in pairs)


def grouped(rows: list[Row], *columns: str) -> dict[Any, list[Row]]:
    found = defaultdict(list)
    for row in rows:
        found[tuple(row[name] for name in columns)].append(row)
    return found


def usable(room: Row, seat: str) -> bool:
    if seat in re.split(r"[,\s]+", room["Blocked seats"]):
        return False
    if not room["Rows"]:
        return seat.isdecimal() and 1 <= int(seat) <= int(room["Seats"] or seat)
    if not (found := re.fullmatch(r"([A-Z]{1,2})([1-9]\d*)", seat)):
        return False
    column = sum(26**at * (ord(letter) - 64) for at, letter in enumerate(reversed(found[1]))) - 1
    row = int(found[2]) - 1
    skipped = {"": 0, "columns": column, "rows": row, "chequered": row + column}[room["Spacing"]] % 2
    return row < int(room["Rows"]) and column < int(room["Columns"]) and not skipped


class Season:
    def __init__(self, plan: dict[str, list[Row]], exams: list[Row], seats: list[Row], rota: list[Row]) -> None:
        self.plan, self.listed, self.seats, self.rota = plan, exams, seats, rota
        self.exams = {one["Exam code"] or one["Exam"]: one for one in plan["Exams"] if one["Active"] != "no"}
        self.students = {one["Student number"]: one for one in plan["Enrolments"]}
        self.rooms = {one["Room"]: one for one in plan["Rooms"]}
        self.staff = {one["Teacher"]: one for one in plan["Teachers"]}
        self.stays: dict[Stay, list[Row]] = grouped([one for one in seats if one["seat"]], "date", "period", "room")
        rules = (one for one in plan["Rules"] if one["Active"] != "no")
        self.rules = [json.loads(r["Belltime details"]) | {"must": not r["Weight (blank for Must)"]} for r in rules]

    def rule(self, kind: str) -> list[dict[str, Any]]:
        return [one for one in self.rules if one["kind"] == kind]

    def sitting(self, date: str, period: str) -> tuple[int, int]:
        """Its start and length."""
        usual = self.plan["Periods"][int(period) - 1]
        day = next(one["Day"] for one in self.plan["Days"] if one["Date"] == date)
        own = (one for one in self.plan["Sittings"] if (one["Day"], one["Sitting"]) == (day, usual["Period"]))
        other = next(own, defaultdict(str))
        length = int(other["Minutes"] or clock(usual["End"]) - clock(usual["Start"]))
        return clock(other["Start"] or usual["Start"]), length

    def entries(self) -> Iterator[tuple[str, int]]:
        names = {one["Exam"]: name for name, one in self.exams.items()} | {name: name for name in self.exams}
        whole = defaultdict(list)
        for name, exam in self.exams.items():
            for group in listed(exam["Class"]):
                whole[group].append(name)
        due = Counter(
            (number, exam)
            for number, one in self.students.items()
            for exam in {*whole[one["Class"]], *(names[name] for name in listed(one["Exams"]) if name in names)}
        )
        given = Counter((one["number"], one["code"] or one["exam"]) for one in self.seats if one["seat"])
        yield "entry without a seat", (due - given).total()
        yield "seat without an entry", (given - due).total()
        sizes = Counter(exam for _number, exam in due)
        stated = Counter((one["code"] or one["subject"], int(one["candidates"])) for one in self.listed)
        yield "list of exams", int(stated != Counter((name, sizes[name]) for name in self.exams))

    def times(self) -> Iterator[tuple[str, int]]:
        when = {one["code"] or one["subject"]: (one["date"], one["period"]) for one in self.listed}
        seated = [one for rows in self.stays.values() for one in rows]
        for (number, date, period), papers in grouped(seated, "number", "date", "period").items():
            (start, length), extra = self.sitting(date, period), int(self.students[number]["Extra time"] or 0)
            ids = {self.exams[one["code"] or one["exam"]]["Belltime id"] for one in papers}
            turns = [one for one in self.rule("in_turn") if ids & {*one["exams"]}]
            yield "two exams in a sitting", len(papers) > 1 and not ids <= {key for t in turns for key in t["exams"]}
            yield "moved between exams in turn", len({(one["room"], one["seat"]) for one in papers}) > 1
            for one in sorted(papers, key=lambda one: one["starts"]):
                minutes = int(self.exams[name := one["code"] or one["exam"]]["Minutes"] or length)
                yield "not in the exam's sitting", when.get(name) != (date, period)
                yield "exam longer than its sitting", minutes > length
                yield "start time", clock(one["starts"]) != start
                yield "end time", clock(one["ends"]) - clock(one["starts"]) != ceil(minutes * (100 + extra) / 100)
                start = clock(one["ends"]) + max((turn.get("rest", 10) for turn in turns), default=0)
        yield "student in two places", sum(map(overlaps, grouped(seated, "number").values()))

    def seating(self) -> Iterator[tuple[str, int]]:
        for (date, period, name), rows in self.stays.items():
            room, desks = self.rooms[name], {(one["number"], one["seat"]) for one in rows}
            present = [self.students[number] for number in {one["number"] for one in rows}]
            yield "seat given twice", len(desks) - len({seat for _number, seat in desks})
            yield "blocked or unknown seat", sum(not usable(room, seat) for _number, seat in desks)
            yield "room too full", len(present) > int(room["Seats"] or len(present))
            few = len(present) <= SMALL_ROOM or "small" in tags(room["Tags"])
            for one in present:
                yield "separate room", bool(one["Separate room"]) and len(present) > 1
                yield "small room", bool(one["Small room"]) and not few
                yield "tagged room", not tags(one["Room must have"]) <= tags(room["Tags"])
            for later in range(int(period) + 1, len(self.plan["Periods"]) + 1):
                begins = [one["starts"] for one in self.stays.get((date, str(later), name), ())]
                yield "room still in use", bool(begins) and max(one["ends"] for one in rows) > min(begins)

    def staffing(self) -> Iterator[tuple[str, int]]:
        held = [one for one in self.rota if one["who"] in self.staff]
        yield "invigilator in two places", sum(map(overlaps, grouped(held, "who").values()))
        duties = grouped(held, "date", "period", "room")
        for stay, rows in self.stays.items() if self.staff else ():
            key = self.rooms[stay[2]]["Belltime id"]
            if not (rules := [one for one in self.rule("invigilators") if key in one.get("rooms", [key])]):
                continue
            rule = max(rules, key=lambda one: ("rooms" in one, one["must"], one.get("count", 2)))
            people = grouped(rows, "number")
            needed = max(rule.get("count", 2), ceil(len(people) / rule.get("per", len(people))))
            needed = 1 if len(people) <= rule.get("one_for", 0) else needed
            watching = [one for one in duties[stay] if one["role"] != "assistant" and _covers(one, rows)]
            yield "too few invigilators", max(0, needed - len(watching))
            chiefs = [self.staff[one["who"]] for one in watching if one["role"] == "chief"]
            yield "no chief", needed > 1 and len(chiefs) != 1
            for rule in self.rule("chief_invigilator") if self._has_chiefs else ():
                untagged = sum("chief" not in tags(one["Tags"]) for one in chiefs)
                yield "chief without the tag" if rule["must"] else "wish", untagged
            for (number,), papers in people.items():
                own = (one for one in duties[stay] if (one["role"], one["candidate"]) == ("assistant", number))
                yield (
                    "no assistant",
                    bool(self.students[number]["Assistant"]) and not any(_covers(d, papers) for d in own),
                )

    @property
    def _has_chiefs(self) -> bool:
        return any("chief" in one["Tags"].casefold() for one in self.staff.values())


def _covers(duty: Row, papers: list[Row]) -> bool:
    return all(duty["starts"] <= one["starts"] and one["ends"] <= duty["ends"] for one in papers)


def judge(plan: dict[str, list[Row]], exams: list[Row], seats: list[Row], rota: list[Row]) -> dict[str, Any]:
    season, faults = Season(plan, exams, seats, rota), Counter[str]()
    for check in (season.entries, season.times, season.seating, season.staffing):
        for name, count in check():
            faults[name] += count
    soft, needs = faults.pop("wish", 0), ("Extra time", "Separate room", "Small room", "Assistant", "Room must have")
    arranged = sum(any(one[name] for name in needs) for one in season.students.values())
    counts = {"seats": len(seats), "duties": len(rota), "arranged": arranged}
    return {"hard": faults.total(), "soft": soft, "by_rule": dict(+faults), **counts}


if __name__ == "__main__":
    result = judge(read_workbook(sys.argv[1]), *map(read_csv, sys.argv[2:5]))
    print(json.dumps(result))
    sys.exit(result["hard"] > 0)

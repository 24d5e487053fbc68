"""The exams that each student sits: as a list, or with students down and exams across."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from solver.formats.sheets.access import Access
from solver.formats.sheets.cells import Sheet, one_line
from solver.formats.sheets.draft import Draft
from solver.formats.sheets.keys import digest
from solver.formats.sheets.kinds.access_columns import ACCESS, SURNAME, candidate_cells
from solver.formats.sheets.kinds.base import ID, NAME_PART, PAPER, YEAR, Column, Kind, Record
from solver.formats.sheets.kinds.exam_names import ExamNames
from solver.formats.sheets.kinds.exams import EXAM_CODE, MINUTES, for_exams, worded_rows
from solver.formats.sheets.kinds.pairs import pair_papers, pair_years
from solver.formats.sheets.kinds.students import NAME, NUMBER, WHO, StudentList, StudentMatrix
from solver.formats.sheets.lengths import minutes_in, minutes_meant, parse_minutes
from solver.formats.sheets.names import join_names
from solver.formats.sheets.numbered import BRACKETED, Numbered, name_and_surname, same_words
from solver.formats.sheets.outcome import Layout, Question
from solver.formats.sheets.ranks import tick_in
from solver.formats.sheets.spelling import Spelling, id_of
from solver.formats.sheets.table import SheetRow, Table
from solver.formats.sheets.words import ACCESS_WORDS, fold, heading_meanings, meanings, unnumbered_meanings
from solver.i18n import gettext as _
from solver.i18n import gettext_noop

CANDIDATE = (
    NAME._replace(words=(*NAME.words, "candidate")),
    NAME_PART,
    NUMBER,
    Column("group", gettext_noop("Class"), ("whole_class", "class", "year")),
    YEAR,
)
_PLAIN_CODE = re.compile(r"[A-Za-z]*\d[A-Za-z\d/-]*")


class Enrolments:
    """What one sheet says. A student has many rows, so each name is looked up once and stored once."""

    def __init__(self, table: Table, draft: Draft) -> None:
        self.table, self.draft = table, draft
        self.sits: dict[str, dict[str, None]] = defaultdict(dict)
        self._stated: dict[tuple[str, str], tuple[object, int]] = {}
        self._students: dict[tuple[str, str, str, str], str] = {}
        self._groups: dict[str, str] = {}
        self._numbered, self._access = Numbered(draft), Access(table, draft)
        self._seated = table.layout.kind in {"enrolments", "enrolment_matrix", "arrangements"}
        self._listed: set[str] = set()

    def rows(self) -> list[SheetRow]:
        rows = worded_rows(self.table)
        self._listed = {row.id for row in rows}
        return rows

    def student(self, row: SheetRow) -> str:
        """Empty if the row names none."""
        parts = (row.line(index) for index in self.table.columns.get("name_part", ()))
        name, number = row.line("name") or " ".join(filter(None, parts)), row.line("number")
        whole, surname = name_and_surname(row) if self._seated else (name, "")
        # Before it had candidate numbers, Belltime kept the parts of a name in the order of their columns.
        name = name if whole != name and not number and self.draft.students.knows(name) else whole
        if not (name or number):
            if not row.failed:
                row.fail(next(one for one in WHO if one in self.table.columns), _("The name is missing."))
            return ""
        if (text := row.line("group")) and text not in self._groups:
            self._groups[text] = self.draft.groups.key(text, row, "group")
        group = self._groups.get(text, "")
        if not (key := self._students.get(who := (name, number, row.id, group))):
            namesake = self._by_class(name, group, row) if group and not (number or row.id) else ""
            key = self._students[who] = namesake or self._find(name, number, row)
            self.draft.students.mentioned[key] = None
            if self._seated and (surname or row.complete or row.says("surname")):
                self.draft.students.update(key, surname=row.line("surname") or surname)
        if self._seated:
            self._access.read(key, row)
        message = _("Row {row} puts this student in another class. If they are two, add student numbers.")
        if row.says("group") and self._first_word(key, "group", group, row, message):
            self._move(key, group, row)
        return key

    def _by_class(self, name: str, group: str, row: SheetRow) -> str:
        """A name alone cannot tell a student who has changed class from a namesake. Empty if it needs no telling."""
        draft = self.draft
        named = [draft.students.items[key] for key in draft.students.named(name)]
        if len(there := [one for one in named if one.group == group]) == 1:
            return there[0].key
        known = draft.before.student.get(named[0].key) if len(named) == 1 else None
        if known is None or known.group in {"", group}:
            return ""
        words = {"name": name, "old": draft.groups.items[known.group].name, "new": draft.groups.items[group].name}
        text = _("In the plan, {name} is in {old}, and here in {new}. Is that the same student?").format(**words)
        yes = _("Such students have moved from {old} to {new}").format(**words)
        no = _("Such students in {new} are others of the same name").format(**words)
        asked = Question(
            digest("moved", known.group, group), "student", name, "", row.remark("group", text), yes=yes, no=no
        )
        return known.key if draft.ask(asked) else draft.students.create(name)

    def _move(self, key: str, group: str, row: SheetRow) -> None:
        """The sets that were the old class's, and are not the new one's, stay behind."""
        draft, student = self.draft, self.draft.students.items[key]
        courses = student.courses
        if group and student.group not in {"", group} and draft.setting != "exams":
            old, new = draft.within([student.group]), draft.within([group])
            drawn = {one: draft.within(draft.courses[one].groups) for one in courses}
            courses = tuple(one for one in courses if drawn[one] & new or not drawn[one] & old)
        if courses != student.courses:
            row.note(_("{name} leaves the sets of the old class.").format(name=student.name), "group")
        draft.students.update(key, group=group, courses=courses)

    def _find(self, name: str, number: str, row: SheetRow) -> str:
        register = self.draft.students
        if self._seated:
            whole, key = name, self._numbered.find(name, number, row, self._listed)
        else:
            whole = f"{name} ({number})" if name and number else name or number
            known = None if row.id or register.knows(whole) else self._numbered.keys.get(fold(number or name))
            key = known or register.declare(whole, row, self._listed)
        if number and not row.id:
            self._numbered.keys[fold(number)] = key
            message = _("Row {row} gives this student number to another name.")
            renamed = name and self._first_word(fold(number), "number", fold(name), row, message)
            if renamed and not same_words(old := register.items[key].name, whole):
                if self._seated and not (same_words(old, f"{name} {number}") or old == number):
                    message = _("Student {number} was called {old}, and is now {name}. Check the number.")
                    row.note(message.format(number=number, old=old, name=name), "number")
                register.rename(key, whole)
        return key

    def exam(self, name: str, row: SheetRow, column: int, student: str = "") -> str:
        """Kept as it was released. A reader of many rows keeps its own `ExamNames`."""
        return ExamNames(self.table, self.draft).exam(name, row, column, student)

    def set_minutes(self, exam: str, minutes: int | None, row: SheetRow, column: str | int) -> None:
        message = _("Row {row} gives this exam another length.")
        if minutes and self._first_word(exam, "minutes", minutes, row, message, column):
            self.draft.courses[exam] = self.draft.courses[exam].replace(minutes=minutes)

    def _first_word(
        self, key: str, field: str, value: object, row: SheetRow, message: str, column: str | int | None = None
    ) -> bool:
        """Whether this is the sheet's first word on the matter. A later one must agree with it."""
        earlier, index = self._stated.setdefault((key, field), (value, row.index))
        if earlier != value:
            row.fail(field if column is None else column, message.format(row=index + 1))
        return index == row.index

    def store(self) -> None:
        """An import's first sheet on a student replaces what the plan has, and later ones add to it."""
        draft, before = self.draft, self.draft.mentioned["sits"]
        for key, exams in self.sits.items():
            had = draft.students.items[key].courses
            now = tuple(dict.fromkeys((*(had if key in before else ()), *exams)))
            before[key] = None
            draft.students.update(key, courses=had if {*had} == {*now} else now)
        self._access.store()


def _about_exams(kind: Kind, sheet: Sheet, layout: Layout) -> bool:
    meant = frozenset().union(*map(unnumbered_meanings, sheet.rows[layout.header]))
    if not meant & {"student", "student_number", "candidate", "name", "name_part"} or "periods" in meant:
        return False
    titled = any("exam" in meanings(word) for word in re.split(r"[\s_.-]+", sheet.title))
    return bool(meant & {"exam", "candidate", *ACCESS_WORDS - {"assistant"}}) or (
        titled and bool(meant & {"student", "student_number"})
    )


def with_number(sheet: Sheet, header: int, names: tuple[str, ...]) -> tuple[str, ...]:
    """Of the two headings Student and Name, the first holds a number or code."""
    meant = [heading_meanings(sheet.cell(header, index)) for index in range(len(names))]
    named = [index for index, one in enumerate(meant) if "name" in one]
    who = [index for index, one in enumerate(meant) if one & {"student", "candidate"}]
    if named and who and "number" not in names:
        return tuple({who[0]: "number", named[0]: "name"}.get(index, name) for index, name in enumerate(names))
    return names


def _keep_title(sheet: Sheet, header: int, names: list[str]) -> None:
    """Of Course, Module code and Module title, the Course is what the student is enrolled on."""
    headings = [sheet.cell(header, index) for index in range(len(names))]
    codes = [fold(text).split()[0] for text in headings if "subject_code" in heading_meanings(text)]
    titles = [index for index, name in enumerate(names) if name == "exams"]
    own = [index for index in titles if fold(headings[index]).startswith(tuple(codes))]
    for index in titles if len(own) == 1 else ():
        if index not in own and "paper" not in heading_meanings(headings[index]):
            names[index] = "" if "group" in names else "group"


class EnrolmentList(StudentList):
    name = "enrolments"
    title = gettext_noop("Enrolments")
    columns = (
        *(one._replace(exported=True) if one is NUMBER else one for one in CANDIDATE),
        SURNAME,
        EXAM_CODE._replace(words=("",), exported=False),
        Column("exams", gettext_noop("Exams"), ("exam",), repeats=True),
        PAPER,
        MINUTES._replace(exported=False),
        Column("subjects", gettext_noop("May take"), ("",), rare=True),
        *ACCESS,
        ID,
    )
    needs = (WHO, ("exams", "group"))

    def score(self, sheet: Sheet, layout: Layout) -> float:
        sure = "exams" in layout.columns and _about_exams(self, sheet, layout)
        return Kind.score(self, sheet, layout) + 6 if sure else 0

    def _match(self, sheet: Sheet, header: int, width: int) -> tuple[str, ...]:
        """Also "Exam 1", "Exam 2" and so on. Without such a heading, subjects or their codes name the exams."""
        names = with_number(sheet, header, Kind._match(self, sheet, header, width))
        headings = [unnumbered_meanings(sheet.cell(header, index)) for index in range(width)]
        names = tuple("" if "subject_code" in meant else name for name, meant in zip(names, headings, strict=True))
        for word in ("exam", "subject", "courses", "subject_code"):
            if any(word in meant for meant in headings):
                names = tuple("exams" if word in meant else name for name, meant in zip(names, headings, strict=True))
                break
        paired = list(names)
        _keep_title(sheet, header, paired)
        pair_papers(sheet, header, paired, "exams")
        pair_years(sheet, header, paired, "group")
        spare = [(index, meant) for index, meant in enumerate(headings) if not paired[index]]
        for word, name in (("subject_code", "code"), ("programme", "group")):
            if name not in paired and "exams" in paired and (name == "group" or paired.count("exams") == 1):
                for index in [index for index, meant in spare if word in meant][:1]:
                    paired[index] = name
        return tuple(paired)

    def read(self, table: Table, draft: Draft) -> None:
        if not for_exams(table, draft):
            return
        found, known, columns = Enrolments(table, draft), ExamNames(table, draft), table.columns.get("exams", ())
        for row in found.rows():
            if not (student := found.student(row)):
                continue
            exams = [known.coded_exam(code, row.line("exams"), row)] if (code := row.line("code")) else []
            for index in () if code else columns:
                exams += [known.exam(name, row, index, student) for name in known.names(row, index)]
            if row.complete or exams or any(map(row.raw, columns)):
                found.sits[student].update(dict.fromkeys(exams))
            minutes = minutes_in(row, "minutes", draft)
            for exam in exams:
                found.set_minutes(exam, minutes, row, "minutes")
            if row.says("subjects"):
                self.enrol(draft, student, draft.subjects.keys(row, "subjects"))
        found.store()

    def write(self, spelling: Spelling) -> Iterator[Record]:
        school = spelling.school
        uses, names = Counter(course.subject for course in school.courses), {}
        codes = Counter(fold(one.code) for one in school.courses) + Counter(fold(one.name) for one in school.subjects)
        for course in school.courses:
            name = one_line(school.subject[course.subject].name)
            unique = uses[course.subject] == 1 and spelling.name("subject", course.subject) == name
            names[course.key] = name if unique else f"{name} [id {id_of(course.key)}]".lstrip()
            if _PLAIN_CODE.fullmatch(course.code) and codes[fold(course.code)] == 1:
                names[course.key] = course.code
        for student in school.students:
            yield {
                "name": student.name,
                "group": spelling.name("group", student.group) if student.group else "",
                "exams": join_names(names[key] for key in student.courses),
                "subjects": spelling.names("subject", student.may_take),
                "id": id_of(student.key),
                **candidate_cells(student),
            }


class EnrolmentMatrix(StudentMatrix):
    name = "enrolment_matrix"
    title = gettext_noop("Enrolments, with a column for each exam")
    columns = (*CANDIDATE, *ACCESS, Column("ticks", gettext_noop("Ticks for an exam"), ("",), repeats=True))

    def score(self, sheet: Sheet, layout: Layout) -> float:
        return 1.5 * super().score(sheet, layout)

    def looks_like(self, sheet: Sheet, layout: Layout) -> bool:
        below = sheet.rows[layout.header + 1 : layout.header + 2]
        timed = any(_heading(cell)[1] for cell in sheet.rows[layout.header])
        timed = timed or any("minutes" in meanings(cell) for row in below for cell in row)
        return _about_exams(self, sheet, layout) or (timed and super().looks_like(sheet, layout))

    def _match(self, sheet: Sheet, header: int, width: int) -> tuple[str, ...]:
        names = list(with_number(sheet, header, super()._match(sheet, header, width)))
        pair_years(sheet, header, names, "group")
        return tuple(names)

    def read(self, table: Table, draft: Draft) -> None:
        if not for_exams(table, draft):
            return
        found, header, exams = Enrolments(table, draft), SheetRow(table, table.layout.header), {}
        known = ExamNames(table, draft)
        for index in table.columns["ticks"]:
            name, length = _heading(header.required(index, _("The exam's name is missing.")))
            if name:
                exams[index] = known.exam(name, header, index)
                found.set_minutes(exams[index], minutes_meant(length, header, index, draft), header, index)
        for row in found.rows():
            if any("minutes" in meanings(row.raw(column)) for column in WHO):
                for index, exam in exams.items():
                    found.set_minutes(exam, minutes_in(row, index, draft), row, index)
            elif student := found.student(row):
                ticks = {index: tick_in(row.text(index)) for index in exams if row.raw(index)}
                for index in (index for index, tick in ticks.items() if tick is None):
                    message = _("“{text}” is not understood. Write x or 1 for an exam that the student sits.")
                    row.fail(index, message.format(text=row.raw(index)[:60]))
                found.sits[student].update(dict.fromkeys(exams[index] for index, tick in ticks.items() if tick))
        found.store()


def _heading(text: str) -> tuple[str, str]:
    """Reads "Biology (90 min)". A bare number in brackets may be the paper's code."""
    found = BRACKETED.fullmatch(text)
    minutes = parse_minutes(found[2]) if found and not found[2].isdigit() else None
    return (found[1], found[2]) if found and minutes else (text, "")

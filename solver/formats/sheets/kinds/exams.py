"""A list with a row for each exam: a course with one lesson, named by its subject."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from solver.formats.sheets.blocks import place_in_blocks
from solver.formats.sheets.cells import Sheet
from solver.formats.sheets.draft import Draft
from solver.formats.sheets.keys import digest, free_key
from solver.formats.sheets.kinds.base import PAPER, YEAR, Column, Kind, Record
from solver.formats.sheets.kinds.courses import JOINED, CourseList
from solver.formats.sheets.kinds.pairs import pair_papers, pair_years
from solver.formats.sheets.outcome import Layout
from solver.formats.sheets.spelling import Spelling
from solver.formats.sheets.table import SheetRow, Table
from solver.formats.sheets.teaching import Statement, settle
from solver.formats.sheets.words import fold, heading_meanings
from solver.i18n import gettext as _
from solver.i18n import gettext_noop
from solver.model.entities import Course, Lesson
from solver.model.validation import MAX_LESSONS

MINUTES = Column("minutes", gettext_noop("Minutes"))
EXAM_CODE = Column("code", gettext_noop("Exam code"), ("subject_code", "code"))
_OWN = (
    EXAM_CODE,
    Column("subject", gettext_noop("Exam"), ("exam", "subject", "name", "title")),
    Column("classes", gettext_noop("Class"), ("class", "year")),
    MINUTES,
    Column("size", gettext_noop("Candidates"), ("size", "candidates")),
    Column("exclusive", gettext_noop("Room to itself")),
    Column("may_split", gettext_noop("May be split")),
    Column("rooms", gettext_noop("Room"), ("room",)),
    Column("periods", gettext_noop("Sittings taken"), ("",), rare=True),
    # The teacher in an exam list set the paper, and need not be in the room.
    Column("teachers", gettext_noop("Teacher who must attend"), ("",), rare=True),
    Column("set_name", gettext_noop("Set name"), ("",), rare=True),
    PAPER,
    YEAR,
)
_ALWAYS = {"tags", "active", "note", "id", "details"}


def for_exams(table: Table, draft: Draft) -> bool:
    """Makes an empty plan one of exams. Lessons would all turn into exams, so a plan that has some is refused."""
    if draft.setting == "exams" or "id" in table.columns:
        return True
    if draft.courses:
        table.fail(_("This sheet is about exams, and the plan has lessons. Import it into a plan of exams."))
        return False
    draft.setting = "exams"
    table.note(_("The plan becomes a plan of exams."))
    return True


def new_exam(subject: str, row: SheetRow, column: str | int, draft: Draft) -> str:
    if len(draft.courses) == MAX_LESSONS:
        row.fail(column, _("Here the lessons pass the limit of {limit}.").format(limit=MAX_LESSONS))
    key = free_key(digest("exam", subject), draft.courses)
    lesson = Lesson(free_key(f"{key}.1", draft.lesson_keys), 1)
    draft.courses[key] = Course(key, subject, (lesson,))
    draft.lesson_keys.add(lesson.key)
    return key


def worded_rows(table: Table) -> list[SheetRow]:
    """Without lines of dashes or other marks."""
    return [row for row in table.rows() if any(map(str.isalnum, "".join(table.sheet.rows[row.index])))]


class ExamList(CourseList):
    name, word = "exams", "exam"
    title = gettext_noop("Exams")
    columns = (
        *_OWN,
        *(
            one._replace(rare=one.name not in _ALWAYS)
            for one in CourseList.columns
            if one not in JOINED and one.name not in {"terms", "weeks", *(own.name for own in _OWN)}
        ),
    )
    needs = (("subject",),)
    needs_people = False

    def guess(self, sheet: Sheet, header: int | None = None) -> tuple[float, Layout]:
        return Kind.guess(self, sheet, header)

    def _match(self, sheet: Sheet, header: int, width: int) -> tuple[str, ...]:
        names = list(Kind._match(self, sheet, header, width))
        if "subject" not in names:
            names = ["subject" if name == "code" else name for name in names]
        pair_papers(sheet, header, names, "subject")
        pair_years(sheet, header, names, "classes")
        return tuple(names)

    def score(self, sheet: Sheet, layout: Layout) -> float:
        meant = frozenset().union(*map(heading_meanings, sheet.rows[layout.header]))
        if meant & {"student", "student_number", "candidate"} or ("periods" in meant and "exam" not in meant):
            return 0
        sure = "exam" in heading_meanings(sheet.cell(layout.header, layout.columns.index("subject")))
        sure = sure or "paper" in layout.columns
        timed = "minutes" in layout.columns and (
            self.named(sheet) or "candidates" in meant or {"code", "title"} <= meant
        )
        return super().score(sheet, layout) + 3 if sure or timed else 0

    def read(self, table: Table, draft: Draft) -> None:
        if not for_exams(table, draft):
            return
        rows = worded_rows(table)
        # Their codes tell that two like titles are no slip of spelling.
        for name in (row.line("subject") for row in rows if row.raw("code") and not row.id):
            if name and not draft.subjects.knows(name):
                draft.subjects.create(name)
        statements = self._statements(table, rows, draft)
        for one in (one for one in statements if one.row.says("code")):
            one.fields["code"] = one.row.line("code")
        statements = _merged(statements)
        _by_code([one for one in statements if one.fields.get("code") and not one.id], draft)
        known = defaultdict(list)
        for course in draft.courses.values():
            known[course.subject].append(course)
        for one in (one for one in statements if not one.key):
            if not one.id and len(same := known[one.subject]) == 1:
                one.key = same[0].key
                one.groups = one.groups if one.row.says("classes") else same[0].groups
            elif not one.id and same and all({*course.groups} != {*one.groups} for course in same):
                message = _("{count} exams have this name. Give the classes of one of them, or another name.")
                one.row.fail("subject", message.format(count=len(same)))
            elif one.periods is None:
                one.periods = 1
        place_in_blocks(settle([one for one in statements if not one.row.failed], draft), draft)

    @staticmethod
    def _amounts(one: Statement, row: SheetRow) -> None:
        if row.raw("periods") or row.raw("split") or row.raw("doubles"):
            CourseList._amounts(one, row)

    def write(self, spelling: Spelling) -> Iterator[Record]:
        for course, record in zip(spelling.school.courses, super().write(spelling), strict=True):
            yield {**record, "code": course.code, "periods": None if record["periods"] == 1 else record["periods"]}


def _by_code(statements: list[Statement], draft: Draft) -> None:
    """An exam keeps its place under a new title. One title with two codes is two exams."""
    coded: dict[str, list[Course]] = defaultdict(list)
    uncoded: dict[str, list[Course]] = defaultdict(list)
    for course in draft.courses.values():
        (coded[fold(course.code)] if course.code else uncoded[course.subject]).append(course)
    uses = Counter(fold(one.fields["code"]) for one in statements)
    for one in statements:
        same = coded[code := fold(one.fields["code"])]
        renamed = same if len(same) == uses[code] == 1 and "paper" not in one.row.table.columns else []
        found = [course for course in same if course.subject == one.subject] or renamed or uncoded.pop(one.subject, [])
        one.key = found[0].key if len(found) == 1 else new_exam(one.subject, one.row, "code", draft)
        one.groups = one.groups if one.row.says("classes") else draft.courses[one.key].groups


def _merged(statements: list[Statement]) -> list[Statement]:
    """Everyone sits a paper at one time, so its rows for several classes are one exam."""
    first: dict[tuple[str, str], Statement] = {}
    kept = []
    for one in statements:
        if one.id or (earlier := first.setdefault((one.subject, fold(one.fields.get("code", ""))), one)) is one:
            kept.append(one)
            continue
        more = not {*one.groups} <= {*earlier.groups}
        if more and earlier.fields.get("size") is not None and one.fields.get("size") is not None:
            earlier.fields["size"] += one.fields.pop("size")
        for mine, theirs in ((one.fields, earlier.fields), (one.choices, earlier.choices)):
            for name in (name for name, value in mine.items() if theirs.setdefault(name, value) != value):
                message = _("Row {row} has the same name and says otherwise.")
                one.row.fail(name, message.format(row=earlier.row.index + 1))
        earlier.block = earlier.block or one.block
        earlier.groups = tuple(dict.fromkeys(earlier.groups + one.groups))
    return kept

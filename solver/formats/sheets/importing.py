"""Guess how to read sheets, and apply them to a school."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from solver.errors import InputError
from solver.formats.sheets.access import access_changes
from solver.formats.sheets.cells import Sheet, column_letter
from solver.formats.sheets.columns.enrolled import exams_or_subjects
from solver.formats.sheets.columns.shaping import plain_tables
from solver.formats.sheets.doubts import odd_names, only_names, unread_rows, unrecognised
from solver.formats.sheets.draft import Draft
from solver.formats.sheets.in_view import in_view
from solver.formats.sheets.kinds import KINDS
from solver.formats.sheets.kinds.course_columns import HOURS
from solver.formats.sheets.kinds.student_sets import with_blocks
from solver.formats.sheets.outcome import Change, Layout, Outcome, Remark
from solver.formats.sheets.rival_kinds import by_known_names, of_chosen_kind
from solver.formats.sheets.rival_sheets import without_rivals
from solver.formats.sheets.rival_students import OnOffer
from solver.formats.sheets.table import Table
from solver.formats.sheets.words import heading_meanings
from solver.i18n import gettext as _
from solver.i18n import gettext_noop, listing
from solver.model.profile import PROFILES
from solver.model.references import without
from solver.model.school import School
from solver.model.validation import validate

TITLES = {
    "teacher": gettext_noop("Teachers"),
    "group": gettext_noop("Classes"),
    "room": gettext_noop("Rooms"),
    "subject": gettext_noop("Subjects"),
    "term": gettext_noop("Terms"),
    "block": gettext_noop("Blocks"),
    "course": gettext_noop("Courses"),
    "student": gettext_noop("Students"),
}
LEVELS = {"year": gettext_noop("Years"), "class": gettext_noop("Classes"), "group": gettext_noop("Groups")}
AS_EXAMS = {
    "student_sets": ("enrolments",),
    "students": ("enrolments",),
    "student_matrix": ("enrolment_matrix",),
    "courses": ("enrolments", "exams"),
    "classes": ("enrolments",),
    "subjects": ("exams",),
}


def guess(sheet: Sheet, kind: str = "", header: int | None = None) -> Layout:
    """The likeliest layout. Give the kind or header row that the user chose to have the rest guessed again."""
    if kind:
        return KINDS[kind].guess(sheet, header)[1]
    score, layout = max((one.guess(sheet, header) for one in KINDS.values()), key=lambda found: found[0])
    return layout if score > 0 and not sheet.hidden else Layout()


def guess_all(sheets: Sequence[Sheet], setting: str = "school", school: School | None = None) -> list[Layout]:
    """For a plan of this setting. In one of exams, or beside a sheet of exams, subjects are exams.

    The courses of `school`, and those in the sheets, tell whether a list of students holds choices or sets.
    """
    layouts = [guess(sheet) for sheet in sheets]
    if school:
        layouts = [by_known_names(sheet, layout, school) for sheet, layout in zip(sheets, layouts, strict=True)]
    if PROFILES[setting].taught and all(
        one.kind not in {"exams", "arrangements"} or "id" in one.columns for one in layouts
    ):
        offer = OnOffer(sheets, layouts, school)
        layouts = [offer.settled(sheet, layout) for sheet, layout in zip(sheets, layouts, strict=True)]
        return [
            with_blocks(sheet, layout, offer.block_words) if layout.kind == "student_sets" else layout
            for sheet, layout in zip(sheets, layouts, strict=True)
        ]
    return [_as_exams(sheet, layout) for sheet, layout in zip(sheets, layouts, strict=True)]


def _as_exams(sheet: Sheet, layout: Layout) -> Layout:
    if "id" in layout.columns or sheet.hidden or {"periods", "split", *HOURS} & {*layout.columns}:
        return layout
    for kind in AS_EXAMS.get(layout.kind, ()):
        other = guess(sheet, kind)
        headings = frozenset().union(*map(heading_meanings, sheet.rows[other.header]))
        if (
            kind == "enrolments"
            and layout.kind not in {"students", "student_sets"}
            and not headings & {"student", "student_number"}
        ):
            continue
        if not any(KINDS[kind].faults(other)) and (layout.kind != "subjects" or "minutes" in other.columns):
            return other.replace(fill_down=layout.fill_down if kind == "enrolments" else ())
    return layout


def apply(
    school: School,
    sheets: Sequence[Sheet],
    layouts: Sequence[Layout] | None = None,
    answers: Mapping[str, bool] | None = None,
) -> Outcome:
    """Add the sheets to a school, with one layout for each (by default, the guess). Nothing is stored or raised.

    `answers` says, by `Question.id`, whether its first reading holds. The same input always gives the same school.
    """
    errors: list[Remark] = []
    notes: list[Remark] = []
    draft = Draft(school, answers or {})
    layouts = guess_all(sheets, school.setting, school) if layouts is None else layouts
    layouts = [of_chosen_kind(sheet, layout, draft) for sheet, layout in zip(sheets, layouts, strict=True)]
    if school.setting == "school" and not (school.courses or school.students):
        layouts, asked = exams_or_subjects(sheets, layouts, draft.answers)
        draft.questions |= {one.id: one for one in asked}
    if school.profile.taught and all(one.same is not None for one in draft.questions.values()):
        offer = OnOffer(sheets, layouts, school)
        layouts = [offer.answered(sheet, layout, draft) for sheet, layout in zip(sheets, layouts, strict=True)]
    chosen = [*zip(sheets, layouts, strict=True)]
    doubts = [one for sheet, layout in chosen if not (layout.kind or guess(sheet).kind) for one in unrecognised(sheet)]
    chosen = [in_view(sheet, layout, draft) for sheet, layout in without_rivals(chosen, draft)]
    tables = [Table(sheet, layout, errors, notes) for sheet, layout in chosen]
    if not any(table.layout.kind for table in tables):
        errors.append(Remark(_("No sheet was recognised. Courses need the headings Class, Subject, Teacher, Periods.")))
    usable = [table for table in tables if _usable(table)]
    plain = _declared(usable, draft)
    for register in draft.registers.values():
        register.learn(plain)
    for name, kind in KINDS.items():
        for table in plain:
            if table.layout.kind == name:
                kind.read(table, draft)
    summary = tuple(_summary(draft, draft.school()))
    result = _without_lost_lessons(draft, notes)
    if not errors:
        try:
            validate(result)
        except InputError as error:
            errors.append(Remark(str(error)))
    if not errors:
        doubts += [
            *(one for table in usable for one in (*unread_rows(table), *only_names(table))),
            *odd_names(draft, plain),
        ]
    order = {sheet.name: index for index, sheet in enumerate(sheets)}

    def in_order(remarks: list[Remark]) -> tuple[Remark, ...]:
        unique = dict.fromkeys(remarks)
        return tuple(sorted(unique, key=lambda one: (order.get(one.sheet, -1), one.row or 0, one.column or 0)))

    questions = tuple(draft.questions.values())
    left_out = frozenset(sheet.name for sheet, layout in chosen if not layout.kind)
    read = tuple(one.replace(columns=table.meant or one.columns) for one, table in zip(layouts, tables, strict=True))
    school = school if errors else result
    return Outcome(school, summary, in_order(errors), questions, in_order(notes), tuple(doubts), left_out, read)


def _usable(table: Table) -> bool:
    layout, sheet = table.layout, table.sheet
    if not layout.kind:
        if sheet.rows:
            table.note(_("This sheet was left out."))
        return False
    if layout.kind not in KINDS or layout.header < -1:
        table.fail(_("Choose what this sheet holds, and its row of headings."))
        return False
    faults = list(KINDS[layout.kind].faults(layout))
    for fault in faults:
        table.fail(fault)
    if layout.fill_down:
        table.note(_("Blank cells in the first column were read as repeating the cell above."))
    return not faults


def _declared(tables: list[Table], draft: Draft) -> list[Table]:
    """The plain tables in these. Lists of teachers and classes come first, since they explain the others' columns."""
    order, found = list(KINDS), []
    for table in sorted(tables, key=lambda one: order.index(one.layout.kind)):
        parts = plain_tables(table, draft)
        _note_unread(table, parts)
        for part in parts:
            KINDS[part.layout.kind].declare(part, draft)
        found += parts
    return found


def _note_unread(table: Table, parts: list[Table]) -> None:
    sheet, header = table.sheet, table.layout.header
    read = {index for part in parts for indexes in part.columns.values() for index in indexes}
    spare = [index for index in range(sheet.width) if index not in read]
    body = sheet.rows[header + 1 :]
    if unread := [index for index in spare if any(len(row) > index and row[index] for row in body)]:
        names = (sheet.cell(header, index) or column_letter(index) for index in unread)
        table.note(_("Columns left out: {names}.").format(names=listing(names, most=12)))


def _without_lost_lessons(draft: Draft, notes: list[Remark]) -> School:
    """A course that got shorter takes its last lessons out of the rules that name them."""
    school = draft.school()
    if not (gone := draft.before.lesson.keys() - school.lesson.keys()):
        return school
    rules = [without(rule, "lesson", gone) for rule in school.rules]
    for rule, kept in zip(school.rules, rules, strict=True):
        if kept is None:
            message = _("A rule “{title}” goes, because the lessons that it names are gone.")
            notes.append(Remark(message.format(title=_(rule.title))))
    return school.replace(rules=tuple(rule for rule in rules if rule is not None))


def _change(entity: str, title: str, keys: Iterable[str], before: School, after: School) -> Change:
    old, new = getattr(before, entity), getattr(after, entity)
    names: tuple[list[str], ...] = ([], [], [])
    for key in keys:
        same = old.get(key) == new[key] and (entity != "block" or before.sets.of[key] == after.sets.of[key])
        names[0 if key not in old else 2 if same else 1].append(_shown(entity, key, after))
    return Change(entity, title, *map(tuple, names))


def _shown(entity: str, key: str, school: School) -> str:
    item = getattr(school, entity)[key]
    if entity == "course":
        return school.course_name(item)
    if entity == "block":
        classes = listing((school.group[one].name for one in school.sets.classes(key)), most=4)
        return f"{item.name} ({classes})" if classes else str(item.name)
    return str(item.name) if entity in {"student", "term"} else school.label(item)


def _summary(draft: Draft, after: School) -> Iterator[Change]:
    before = draft.before
    if draft.mentioned["cycle"]:
        name = (after.profile.worded(_("Days and periods")),)
        same = before.cycle.replace(bells=()) == after.cycle.replace(bells=())
        yield Change(
            "cycle", after.profile.worded(_("Week")), updated=() if same else name, unchanged=name if same else ()
        )
    if draft.mentioned["calendar"]:
        fate = "unchanged" if before.calendar == after.calendar else "updated" if before.calendar else "created"
        yield Change("calendar", _("Calendar"), **{fate: (_("The year's dates"),)})
    if rung := [one for one in after.cycle.bells if one.key in draft.mentioned["bells"]]:
        old = {one.key: one for one in before.cycle.bells}
        states = [0 if one.key not in old else 1 if old[one.key] != one else 2 for one in rung]
        sorted_names = (tuple(one.name for one, own in zip(rung, states, strict=True) if own == n) for n in range(3))
        yield Change("bells", _("Bells"), *sorted_names)
    for entity, title in TITLES.items():
        keys = [key for key in draft.mentioned[entity] if key in getattr(after, entity)]
        if entity == "group":
            by_level = {
                name: [key for key in keys if after.group[key].level == level] for level, name in LEVELS.items()
            }
        else:
            by_level = {after.profile.courses if entity == "course" else title: keys}
        yield from (
            _change(entity, after.profile.worded(_(name)), found, before, after)
            for name, found in by_level.items()
            if found
        )
    if draft.mentioned["access"]:
        yield from access_changes(before, after, draft.mentioned["student"])
    names: tuple[list[str], ...] = ([], [], [])
    for index in map(int, draft.mentioned["rule"]):
        state = 0 if index >= len(before.rules) else 1 if before.rules[index] != after.rules[index] else 2
        names[state].append(_(after.rules[index].title))
    if any(names):
        yield Change("rule", _("Rules"), *map(tuple, names))

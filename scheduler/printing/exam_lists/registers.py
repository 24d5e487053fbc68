"""The lists that give access arrangements: the invigilators' attendance registers, and the office's own."""

from functools import partial

from django.utils.translation import gettext as _

from scheduler.printing.canvas import Page, lines_of
from scheduler.printing.document import Look, Table
from scheduler.printing.exam_lists.duty_lists import staff_of
from scheduler.printing.exam_lists.season import Cells, Lists, Season
from scheduler.printing.ledger import Ledger, columns_of, plain_list
from scheduler.printing.pdf import MARGIN
from scheduler.timetables.names import with_code
from scheduler.timetables.posts import Post
from solver.model.arrangements import Annex
from solver.model.candidates import filing
from solver.seating import Place

LINE = 27
"""The height of a line that is filled in by hand."""


def attendance(season: Season) -> Lists:
    columns = [_("Seat"), _("Candidate"), _("Number"), _("Class"), _("Exam"), _("Ends"), _("Arrangements")]
    columns += [_("Present"), _("Absent")]
    posts = {((post.day, post.period), post.room): post for post in season.posts}
    tables, drawings = [], []
    for (slot, room), some in season.rooms.items():
        post, rows = posts.get((slot, room)), list[Cells]()
        for one in some:
            student = one.candidate.student
            who = (student.code, season.group(student.group)) if student else ("", "")
            paper = season.exam(one.exam), season.end(one), "\n".join(_needs(season, one, post))
            rows.append([one.seat, season.name(one), *who, *paper, "", ""])
        tables.append(Table(season.room(room), columns, rows, subtitle=season.when(slot)))
        drawings.append(partial(_draw_register, season, some, post))
    return Lists(tables, (_("Room"), _("Sitting")), drawings=drawings)


def arrangements(season: Season) -> Lists:
    columns = [_("Candidate"), _("Number"), _("Exam"), _("Time"), _("Room"), _("Seat"), _("Arrangements")]
    posts = {((post.day, post.period), post.room): post for post in season.posts}
    tables = []
    for slot, some in season.sittings.items():
        rows: list[Cells] = []
        named = [(student, one) for one in some if (student := one.candidate.student)]
        for student, one in sorted(named, key=lambda pair: filing(pair[0])):
            if needs := _needs(season, one, posts.get((slot, one.room))):
                where = season.exam(one.exam), season.own_time(one), season.room(one.room), one.seat
                rows.append([season.name(one), student.code, *where, "\n".join(needs)])
        tables += [Table(_("Confidential"), columns, rows, subtitle=season.when(slot))] * bool(rows)
    return Lists(tables, (_("Handling"), _("Sitting")), drawings=[plain_list] * len(tables))


def _needs(season: Season, place: Place, post: Post | None) -> list[str]:
    if (student := place.candidate.student) is None:
        return []
    found = [_("%d%% extra time") % student.extra_time] if student.extra_time else []
    if student.room_need:
        found.append(_("Separate room") if student.room_need == "separate" else _("Small room"))
    found += [", ".join(student.room_tags)] * bool(student.room_tags)
    if student.assistant:
        helpers = (key for key, helped in (post.assistants if post else ()) if helped == student.key)
        names = [with_code(season.school, season.school.teacher[key]) for key in helpers]
        found.append(_("Assistant: %s") % names[0] if names else _("Needs an assistant"))
    if isinstance(place.entry.course, Annex) and place.entry.course.need.turn:
        found.append(_("Supervised sitting, %s") % season.own_time(place))
    return found


def _draw_register(season: Season, some: list[Place], post: Post | None, table: Table, look: Look) -> list[Page]:
    seat, name, number, group, exam, end, needs, *ticks = columns_of(table)
    ledger, exams = Ledger(table, look, _("Confidential") if any(needs.cells) else ""), season.exams_in(some)
    ledger.tabulate(exams, (9,))
    ledger.explain()
    codes = [exam._replace(cells=[season.short_exam(one.exam) for one in some])] * (len(exams[0].cells) > 1)
    filled = (seat._replace(bold=True), name, number, group, *codes, end, needs._replace(bold=True))
    ledger.tabulate([*(one for one in filled if any(one.cells)), *ticks], (9,), side_by_side=False, to_write_in=True)
    _sign(ledger, len({one.candidate.key for one in some}), staff_of(season, post) if post else [])
    return ledger.pages


def _sign(ledger: Ledger, count: int, staff: list[str]) -> None:
    names = _("Invigilators: %s") % "; ".join(staff)
    ledger.keep(3 * LINE + 12 * len(lines_of(names, ledger.width, 9)))
    if staff:
        ledger.say(names)
    totals = (_("Candidates: %d") % count, _("Present"), _("Absent"))
    signed = (_("Invigilator in charge"), _("Signature"))
    for labels in [totals, *[(_("Invigilators"),)] * (not staff), signed]:
        width = ledger.width / len(labels)
        for at, label in enumerate(labels):
            ledger.page.box((MARGIN + at * width, ledger.top, width, LINE), stroke="firm")
            ledger.page.write(MARGIN + at * width + 4, ledger.top + 2, [label], 9, True)
        ledger.top += LINE

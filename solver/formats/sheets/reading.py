"""A spreadsheet as a whole school, refused while a question about it is open."""

from collections.abc import Iterator, Sequence

from solver.errors import InputError
from solver.formats.document import Document, ReadOptions
from solver.formats.sheets.cells import Book
from solver.formats.sheets.doubts import odd_courses
from solver.formats.sheets.importing import guess_all
from solver.formats.sheets.loads import busiest
from solver.formats.sheets.new_school import new_school
from solver.formats.sheets.opening import open_book
from solver.formats.sheets.outcome import Question
from solver.i18n import gettext as _
from solver.model.school import School

REMARKS_LISTED = 200


def read(data: bytes, options: ReadOptions) -> Document:
    book = open_book(data, f"{options.name}.csv", options.encoding)
    check_encoding(book)
    layouts = guess_all(book.sheets)
    notes = []
    if book.guessed:
        message = _("The encoding was guessed to be {encoding}. Check that the names look right.")
        notes.append(message.format(encoding=book.encoding))
    outcome = new_school(options.name, book.sheets, layouts, options.answers, options.days, options.periods)
    unanswered = [one for one in outcome.questions if one.same is None]
    if refusals := [*_asked([one for one in unanswered if not one.slip]), *shortened([*map(str, outcome.errors)])]:
        raise InputError("\n".join(refusals + notes))
    apart = _("{question} They were kept apart. To join them, add --answer {id}=1.")
    slips = (apart.format(question=one.remark, id=one.id) for one in unanswered)
    remarks = shortened([*map(str, outcome.notes), *slips])
    unused = _("No question has the id {id}, so its answer was not used.")
    notes += [unused.format(id=key) for key in sorted(options.answers.keys() - {one.id for one in outcome.questions})]
    if not (outcome.school.courses or any(student.choices for student in outcome.school.students)):
        message = _("No courses were found. A list needs the headings Class, Subject, Teacher and Periods.")
        raise InputError("\n".join([message, *remarks, *notes]))
    notes += _assumptions(outcome.school, {layout.kind for layout in outcome.layouts}, options)
    doubts = (*outcome.doubts, *odd_courses(None, outcome.school))
    return Document(outcome.school, notes=(*notes, *remarks), doubts=tuple(shortened([*map(str, doubts)])))


def check_encoding(book: Book) -> None:
    if book.readings:
        text = _("The file does not say how its letters are stored. Run the command again with the flag that fits.")
        raise InputError("\n".join([text, *(f"  --encoding {name}  {words}" for name, words in book.readings.items())]))


def _asked(questions: Sequence[Question]) -> list[str]:
    """Each question with its two readings, and the flag that chooses each."""
    lines = [
        f"{one.remark}\n  --answer {one.id}=1  {one.readings[0]}\n  --answer {one.id}=2  {one.readings[1]}"
        for one in questions
    ]
    advice = _("Belltime does not guess. Run the command again with one --answer for each question.")
    return [advice, *shortened(lines)] if lines else []


def _assumptions(school: School, kinds: set[str], options: ReadOptions) -> Iterator[str]:
    days, periods = max(map(len, school.cycle.weeks())), len(school.cycle.periods)
    if not ((options.periods or "periods" in kinds) and (options.days or "days" in kinds)):
        week = _("The week was taken to have {days} days of {periods} periods.")
        season = _("The season was taken to have {days} days of {periods} sittings.")
        yield (season if school.profile.seated else week).format(days=days, periods=periods)
    name, load = max(busiest(school, "group"), busiest(school, "teacher"), key=lambda one: one[1])
    if load > days * periods:
        message = _("{name} has {load} periods of lessons, and {days} days of {periods} periods hold only {slots}.")
        yield message.format(name=name, load=load, days=days, periods=periods, slots=days * periods)
    if (options.days and "days" in kinds) or (options.periods and "periods" in kinds):
        yield _("The workbook's own days and periods were used.")
    if school.profile.seated and not school.rooms:
        yield _("No rooms are listed, so the exams get times only. A workbook can add a Rooms sheet.")


def shortened(lines: list[str]) -> list[str]:
    if len(lines) <= REMARKS_LISTED:
        return lines
    return [*lines[:REMARKS_LISTED], _("… and {count} more.").format(count=len(lines) - REMARKS_LISTED)]

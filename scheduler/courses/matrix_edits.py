"""The cells that someone has changed in the matrix, judged against the plan as it is now, and stored together."""

from collections.abc import Iterable
from contextlib import suppress

import msgspec
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.courses.matrix import Matrix, cell_text
from scheduler.courses.matrix_reading import CellReader
from scheduler.courses.splits import lengths_of, resplit
from scheduler.models import Plan
from scheduler.plans.changes import changing
from scheduler.plans.removal import Effect, effects_of_removing, remove
from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import update_items
from solver import Course, InputError, School
from solver.i18n import listing
from solver.model.validation import MAX_LESSONS


class CellEdit(msgspec.Struct):
    """The page posts the first five fields, and gets them back with the others filled in."""

    group: str
    subject: str
    shown: str
    typed: str
    earlier: tuple[str, ...] = ()
    """What was typed there before, unsaved: periods pasted over pasted teachers keep those teachers."""
    text: str = ""
    """What the cell would read once saved."""
    teachers: str = ""
    error: str = ""
    theirs: str | None = None
    """What a colleague has made of the cell since it was shown."""


class MatrixEdits:
    def __init__(self, school: School, edits: Iterable[CellEdit]) -> None:
        self.before, self._matrix, self._reader = school, Matrix(school), CellReader(school)
        self._classes = {one.key for one in self._matrix.classes}
        self.stored: dict[str, Course] = {}
        """New and changed courses."""
        self.deleted: set[str] = set()
        self.cells = [self._judged(edit) for edit in {(one.group, one.subject): one for one in edits}.values()]
        self.after = self._applied(school)

    @property
    def fault(self) -> str:
        """Why nothing can be saved, if so."""
        if count := sum(bool(cell.error) for cell in self.cells):
            message = ngettext("Correct {count} cell before saving.", "Correct {count} cells before saving.", count)
            return message.format(count=count)
        if len(self.after.lesson) > MAX_LESSONS:
            message = _("The plan would have {count} lessons; the limit is {limit}.")
            return message.format(count=len(self.after.lesson), limit=MAX_LESSONS)
        return ""

    @property
    def summary(self) -> str:
        """Empty if nothing would change."""
        added = len(self.stored.keys() - self.before.course.keys())
        changed, deleted = len(self.stored) - added, len(self.deleted)
        sentences = (
            (added, ngettext("Added {count} course.", "Added {count} courses.", added)),
            (changed, ngettext("Changed {count} course.", "Changed {count} courses.", changed)),
            (deleted, ngettext("Deleted {count} course.", "Deleted {count} courses.", deleted)),
        )
        return " ".join(sentence.format(count=count) for count, sentence in sentences if count)

    def effects(self) -> list[Effect]:
        """What would go with the deleted courses and lessons."""
        lessons = self._lessons_gone()
        return effects_of_removing(self.before, "course", self.deleted, lessons=lessons) if lessons else []

    def store(self, plan: Plan) -> None:
        with changing(plan, self.summary):
            if (lessons := self._lessons_gone()) or self.deleted:
                remove(plan, "course", self.deleted, lessons=lessons)
            left = snapshot(plan)
            update_items(plan, left, self._applied(left))

    def _lessons_gone(self) -> set[str]:
        return self.before.lesson.keys() - self.after.lesson.keys()

    def _applied(self, school: School) -> School:
        courses = {one.key: one for one in school.courses} | self.stored
        return school.replace(courses=tuple(one for key, one in courses.items() if key not in self.deleted))

    def _read(self, edit: CellEdit, old: Course | None) -> Course | None:
        place, course = (edit.group, edit.subject), old
        for text in edit.earlier:
            with suppress(InputError):
                course = self._reader.course(place, course, text) or old
        course = self._reader.course(place, course, edit.typed)
        if course and not course.lessons:
            raise InputError(_("Give the periods too, as in “4 {teacher}”.").format(teacher=edit.typed.strip()))
        if not (course and old):
            return course
        # A lesson that was typed away and back again keeps its key.
        same = sorted(lengths_of(course)) == sorted(lengths_of(old))
        return course.replace(lessons=old.lessons if same else resplit(old.key, old.lessons, lengths_of(course)))

    def _judged(self, edit: CellEdit) -> CellEdit:
        cell, place = CellEdit(edit.group, edit.subject, edit.shown, edit.typed), (edit.group, edit.subject)
        if edit.group not in self._classes or edit.subject not in self.before.subject:
            cell.error, cell.theirs = _("A colleague has deleted this class or subject."), ""
            return cell
        now, old = self._matrix.text(place), next(iter(self._matrix.courses(place)), None)
        course = old
        try:
            if self._matrix.lock(place):
                raise InputError(_("This is not one plain course, so it is changed in its own form."))
            course = self._read(edit, old)
        except InputError as error:
            cell.error = str(error)
        if now != edit.shown and (cell.error or course != old):
            message = _("A colleague has changed this from “{shown}” to “{theirs}”. You typed “{typed}”.")
            cell.error = message.format(shown=edit.shown or "–", theirs=now or "–", typed=edit.typed or "–")
            cell.theirs = now
        elif course and not cell.error:
            cell.text = cell_text(self.before, course)
            cell.teachers = listing(self.before.teacher[key].name for key in course.teachers)
            if course != old:
                self.stored[course.key] = course
        elif old and not cell.error:
            self.deleted.add(old.key)
        return cell

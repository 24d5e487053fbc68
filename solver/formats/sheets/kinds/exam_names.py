"""The exam that a cell of enrolments means, by its title, its code or both."""

from collections import defaultdict
from urllib.parse import unquote

from solver.formats.sheets.draft import Draft
from solver.formats.sheets.keys import WITH_ID
from solver.formats.sheets.kinds.exams import new_exam
from solver.formats.sheets.table import SheetRow, Table
from solver.formats.sheets.words import fold
from solver.i18n import gettext as _


class ExamNames:
    def __init__(self, table: Table, draft: Draft) -> None:
        self.table, self.draft = table, draft
        self._subjects: dict[str, str] = {}
        self._exams: dict[str, list[str]] = defaultdict(list)
        self._coded: dict[str, list[str]] = defaultdict(list)
        self._titled: dict[tuple[str, str], str] = {}
        for course in draft.courses.values():
            self._exams[course.subject].append(course.key)
            self._coded[fold(course.code)] += [course.key] * bool(course.code)

    def coded_exam(self, code: str, title: str, row: SheetRow) -> str:
        """Exams with one title and different codes are different exams. So are the papers of one code."""
        if key := self._titled.get((code, title)):
            return key
        draft, keys = self.draft, self._coded[fold(code)]
        subjects = draft.subjects.named(title or code)
        same = [key for key in keys if draft.courses[key].subject in subjects]
        uncoded = [key for subject in subjects for key in self._exams[subject] if not draft.courses[key].code]
        if not same and len(keys) == 1 and not (title and "paper" in self.table.columns):
            same, known = keys, draft.subjects.items[draft.courses[keys[0]].subject].name
            if title:
                message = _("{code} is called “{known}” elsewhere, and keeps that title.")
                row.note(message.format(code=code, known=known), "exams")
        elif not same and keys and not title:
            message = _("{count} exams have the code {code}. Give the title too.")
            row.fail("code", message.format(count=len(keys), code=code))
            same = keys
        if not same:
            subject = subjects[0] if subjects else draft.subjects.create(title or code)
            draft.subjects.mentioned[subject] = None
            same = uncoded if len(uncoded) == 1 else [new_exam(subject, row, "code", draft)]
            draft.courses[same[0]] = draft.courses[same[0]].replace(code=code)
            keys.append(same[0])
            self._exams[subject] = [*dict.fromkeys([*self._exams[subject], same[0]])]
        draft.mentioned["course"][same[0]] = None
        return self._titled.setdefault((code, title), same[0])

    def names(self, row: SheetRow, column: int) -> list[str]:
        """A code such as 8300/1H stays whole."""
        if self._coded.get(fold(row.raw(column))):
            return [row.line(column)]
        return self.draft.subjects.names(row, column)

    def exam(self, name: str, row: SheetRow, column: int, student: str = "") -> str:
        """Created if it is new. Of several with one name, the one for the student's class."""
        draft = self.draft
        if (tagged := WITH_ID.fullmatch(name)) and (key := draft.keys_for("course", [unquote(tagged[2])])[0]):
            if key in draft.courses:
                return key
            name = tagged[1]
        if self._coded.get(fold(name)) and not draft.subjects.named(name):
            return self.coded_exam(name, "", row)
        if not (subject := self._subjects.get(name)):
            subject = self._subjects[name] = draft.subjects.key_in_list(name, row, column)
        keys = self._exams[subject]
        if not keys:
            keys.append(new_exam(subject, row, column, draft))
        elif len(keys) > 1:
            group = draft.students.items[student].group if student else ""
            if len(keys := [key for key in keys if group in draft.courses[key].groups] or keys) > 1:
                message = _("{count} are called “{name}”. Give them different names first.")
                row.fail(column, message.format(count=len(keys), name=name))
        draft.mentioned["course"][keys[0]] = None
        return keys[0]

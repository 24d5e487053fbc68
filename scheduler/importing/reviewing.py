"""What an upload would do, given the choices on the review page. The form holds them all: none is stored."""

import hashlib
from collections.abc import Mapping
from functools import cached_property
from pathlib import PurePath
from typing import Any

from django.utils.translation import gettext as _

from scheduler.importing.books import book_of
from scheduler.importing.forms import EncodingForm
from scheduler.importing.layouts import SheetCard
from scheduler.importing.needed_rules import with_needed_rules
from scheduler.importing.plan_updates import differences
from scheduler.importing.result import Result
from scheduler.models import Upload
from scheduler.plans.forms import NewPlanForm
from solver import InputError, School
from solver.formats.sheets import ENCODINGS, Book, Outcome, Question, Remark, apply, guess_all, new_school
from solver.formats.sheets.doubts import odd_courses
from solver.formats.sheets.new_school import usual_days

SLIPS_SHOWN = 200
ANSWER = "same-"


class Review:
    """`school` is the plan to import into, or None for a new one. `posted` is empty on the first visit."""

    def __init__(self, upload: Upload, school: School | None, posted: Mapping[str, Any]) -> None:
        self.upload, self.before = upload, school
        self.encoding_form: EncodingForm | None = None
        self.plan_form: NewPlanForm | None = None
        self.offered_week = self.reading = ""
        self.readings: list[tuple[str, str, str]] = []
        """Each encoding that makes sense, with some words in it and its label. `reading` is the one chosen."""
        self.book = self._book(posted)
        # Under another encoding the headings are other words, so earlier choices of columns no longer hold.
        choices = posted if posted.get("shown-encoding", "") == self.book.encoding else {}
        guessed = guess_all(self.book.sheets, school.setting if school else "school", school)
        self.cards = [SheetCard(at, sheet, choices, guessed[at]) for at, sheet in enumerate(self.book.sheets)]
        self.kinds = {card.layout.kind for card in self.cards}
        self.rest_differ = "rest-differ" in posted
        self._answers = {key.removeprefix(ANSWER): posted[key] == "yes" for key in posted if key.startswith(ANSWER)}
        self.outcome = self._as_new_plan(posted) if school is None else self._applied(school)
        for card, layout in zip(self.cards, self.outcome.layouts, strict=True):
            card.shown = layout
        self.school = self.outcome.school.replace(name=self._name())
        self.errors = self.outcome.errors or self._unusable()

    def _book(self, posted: Mapping[str, Any]) -> Book:
        data, name = bytes(self.upload.data), self.upload.name
        book = book_of(data, name, "")
        if book.guessed:
            # The question and the list of encodings set the same thing, so the one that changed counts.
            chosen, answer = posted.get("encoding", book.encoding), posted.get("reading", "")
            changed = chosen != posted.get("shown-encoding", chosen)
            chosen = answer if answer in book.readings and not changed else chosen
            self.readings = [(one, words, _(ENCODINGS[one])) for one, words in book.readings.items()]
            self.reading = chosen if answer or changed or chosen != book.encoding else ""
            form = self.encoding_form = EncodingForm({"encoding": chosen})
            try:
                if form.is_valid() and form.cleaned_data["encoding"] != book.encoding:
                    return book_of(data, name, form.cleaned_data["encoding"])
            except InputError as error:
                form.add_error("encoding", str(error))
        return book

    def _applied(self, school: School) -> Outcome:
        outcome = apply(school, self.book.sheets, [card.layout for card in self.cards], self._answers)
        return outcome if outcome.errors or "rules" in self.kinds else with_needed_rules(school, outcome)

    def _as_new_plan(self, posted: Mapping[str, Any]) -> Outcome:
        """The week that was offered follows corrections of the columns, until the user changes it or imports."""
        sheets, layouts = self.book.sheets, [card.layout for card in self.cards]
        name, form = PurePath(self.upload.name).stem, NewPlanForm(posted)
        untouched = posted.get("offered-week") == f"{posted.get('days')}x{posted.get('periods')}"
        if not posted or (untouched and "import" not in posted):
            outcome = new_school(name, sheets, layouts, self._answers)
            days, periods = usual_days(outcome.layouts), len(outcome.school.cycle.periods)
            self.offered_week = f"{days}x{periods}"
            form = NewPlanForm(
                {"name": posted.get("name", outcome.school.name[:200]), "days": days, "periods": periods}
            )
        else:
            week = (form.cleaned_data["days"], form.cleaned_data["periods"]) if form.is_valid() else ()
            outcome = new_school(name, sheets, layouts, self._answers, *week)
        if outcome.school.profile.seated:
            form["days"].label, form["periods"].label = _("Days of exams"), _("Sittings a day")
        self.plan_form = form
        del form.fields["name"].widget.attrs["autofocus"]
        return outcome

    def _name(self) -> str:
        """A workbook that came from another plan does not rename this one."""
        if self.before is not None:
            return self.before.name
        return str(self.plan_form.cleaned_data["name"]) if self.plan_form and self.plan_form.is_valid() else ""

    def _unusable(self) -> tuple[Remark, ...]:
        try:
            len(self.school.cohorts)
        except InputError as error:
            return (Remark(str(error)),)
        return () if self.outcome.summary else (Remark(_("There are no rows below the headings.")),)

    @property
    def questions(self) -> tuple[Question, ...]:
        """Slips come last, since they alone can be answered unseen."""
        asked = self.outcome.questions
        return (*(one for one in asked if not one.slip), *self.slips[:SLIPS_SHOWN])

    @property
    def slips(self) -> list[Question]:
        return [one for one in self.outcome.questions if one.slip]

    @property
    def unanswered(self) -> int:
        asked = sum(one.same is None and not (one.slip and self.rest_differ) for one in self.outcome.questions)
        return asked + bool(self.readings and not self.reading)

    @property
    def forms_valid(self) -> bool:
        return all(form.is_valid() for form in (self.plan_form, self.encoding_form) if form)

    @property
    def ready(self) -> bool:
        return self.forms_valid and not self.errors and not self.unanswered

    @cached_property
    def digest(self) -> str:
        """Stays the same while the import would replace the same things by the same things."""
        return hashlib.sha256(differences(self.before, self.school)).hexdigest() if self.before else ""

    @cached_property
    def doubts(self) -> tuple[Remark, ...]:
        return () if self.errors else (*self.outcome.doubts, *odd_courses(self.before, self.school))

    @cached_property
    def result(self) -> Result | None:
        return None if self.errors else Result(self.before, self.school, self.outcome.summary)

from collections.abc import Sequence
from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduler.calendar.year import every_date, spelt
from scheduler.cover.diary import Diary
from scheduler.cover.span_form import SpanForm
from scheduler.models import Absence
from scheduler.plans.choices import KeysField, named_choices
from scheduler.plans.merging.form import Bundle
from scheduler.publishing.timeline import Timeline

KINDS = ("teacher", "group", "room")


class AbsenceForm(SpanForm):
    """For a new absence on `when`, or for the rows of one party."""

    bundles = (Bundle("last|open_ended"),)

    teacher = KeysField(label=gettext_lazy("Teachers"), required=False)
    group = KeysField(label=gettext_lazy("Classes"), required=False)
    room = KeysField(label=gettext_lazy("Rooms"), required=False)
    open_ended = forms.BooleanField(label=gettext_lazy("Until further notice"), required=False)
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        help_text=gettext_lazy("Only those who arrange cover see it."),
        required=False,
        max_length=200,
        widget=forms.TextInput({"dir": "auto", "autocomplete": "off"}),
    )

    def __init__(self, data: Any, diary: Diary, when: date, rows: Sequence[Absence] = ()) -> None:
        assert diary.timeline
        initial: dict[str, Any] = {kind: [one.key for one in rows if one.kind == kind] for kind in KINDS}
        initial["first"], row = when, rows[0] if rows else None
        if row:
            # One day has no last day, so that moving it takes one change.
            last = None if row.last == row.first else row.last
            initial |= {"first": row.first, "last": last, "open_ended": row.last is None, "reason": row.reason}
        super().__init__(data, diary.cycle_on(when), row, initial)
        self.timeline, self.when = diary.timeline, when
        self.names = {kind: {one.key: one.name for one in rows if one.kind == kind} for kind in KINDS}
        for kind in KINDS:
            known = known_names(diary, kind)
            self.names[kind] = known | {key: name for key, name in self.names[kind].items() if key not in known}
            self.offer(kind, list(self.names[kind].items()))
        self.fields["last"].help_text = _("Empty for one day.")

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if all(data.get(kind) == () for kind in KINDS):
            self.add_error("teacher", _("Choose who is away: a teacher, a class or a room."))
        if data.get("open_ended") and data.get("last") and "last" in self.changed_data:
            if "open_ended" in self.changed_data:
                self.add_error("last", _("Give a last day or tick “Until further notice”, not both."))
            data["open_ended"] = False
        for name in {"first", "last"}.intersection(data if self.adds else self.changed_data):
            if data.get(name) and (fault := outside(self.timeline, data[name])):
                self.add_error(name, fault)
        if "first" in data and "last" in data:
            data["last"] = None if data["open_ended"] else data["last"] or data["first"]
            dates = every_date(data["first"], self.timeline.within(data["last"] or date.max))
            if self.adds and all(self.timeline.on(one).dated.day is None for one in dates):
                self.add_error("first", _("There are no lessons then. Check the dates."))
        return data

    def absences(self) -> list[Absence]:
        """Not yet saved."""
        data = self.cleaned_data
        return [
            Absence(kind=kind, key=key, name=str(self.names[kind][key]), reason=data["reason"], **self.span())
            for kind in KINDS
            for key in data[kind]
        ]


def known_names(diary: Diary, kind: str) -> dict[str, str]:
    """Someone who has left the plan can still be away, for as long as a published timetable has their lessons."""
    found: dict[str, str] = {}
    for school in (diary.school, *(one.copy.school for one in (diary.timeline.current if diary.timeline else ()))):
        found |= named_choices(school, (one for key, one in getattr(school, kind).items() if key not in found))
    return found | {one.key: one.name for one in diary.supply if kind == "teacher"}


def outside(timeline: Timeline, when: date) -> str:
    """What to say of a date that is not in the published year."""
    if timeline.within(when) == when:
        return ""
    first, last = (spelt(timeline.within(end)) for end in (date.min, date.max))
    return _("Choose a date in the published year, from {first} to {last}.").format(first=first, last=last)

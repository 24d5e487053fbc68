import pytest
from django import forms
from django.core.exceptions import ValidationError

from scheduler.plans.picker import PickerField
from scheduler.plans.slot_field import AvailabilityField, SlotsField
from solver import Availability, Cycle

CYCLE = Cycle.regular(2, 3)


def test_painted_times_come_back_as_they_were_shown():
    times = frozenset({(0, 0), (1, 2)})
    for field, value in ((SlotsField(CYCLE), times), (AvailabilityField(CYCLE), Availability(avoid=times))):
        shown = field.widget.get_context("times", field.prepare_value(value), {})["widget"]["value"]
        assert field.clean(shown) == value
        assert not field.has_changed(value, shown)


def test_required_times_need_a_period():
    with pytest.raises(ValidationError, match="at least one"):
        SlotsField(CYCLE).clean("")
    assert SlotsField(CYCLE, required=False).clean("") == frozenset()


@pytest.mark.parametrize("posted", ["2-0", "0-3", "-1-0", "0-0:avoid", "Monday", "٠-٠", "9" * 5000 + "-0"], ids=len)
def test_times_that_the_grid_does_not_have_are_refused(posted):
    with pytest.raises(ValidationError):
        SlotsField(CYCLE).clean(posted)


def test_a_painting_made_for_another_order_of_days_is_refused():
    form = forms.Form({"times": "0-0", "times_shape": SlotsField(CYCLE).widget.shape})
    form.fields["times"] = SlotsField(CYCLE.replace(days=CYCLE.days[::-1]))
    assert "have changed" in form.errors["times"][0]


def test_the_picker_escapes_and_keeps_the_order_of_choosing():
    html = PickerField(choices=[("a", "<A>"), ('"b', "B")]).widget.render("rooms", ['"b', "a"])
    assert '<option value="a" selected data-place="1">&lt;A&gt;</option>' in html
    assert '<option value="&quot;b" selected data-place="0">B</option>' in html

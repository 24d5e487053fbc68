"""The parts of cover that other pages show."""

from datetime import date

from django import template

from scheduler.cover.absence_form import AbsenceForm
from scheduler.cover.diary import Diary
from scheduler.models import Plan

register = template.Library()


@register.simple_tag
def new_absence(plan: Plan, when: date) -> AbsenceForm:
    return AbsenceForm(None, Diary(plan), when)


@register.simple_tag
def cover_misfits(plan: Plan) -> dict[date, int]:
    return Diary(plan).misfits() if plan.may_cover and plan.cover_days.exists() else {}

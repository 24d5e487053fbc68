"""Writing a School to the database."""

from typing import Any

from django.db import transaction

from scheduler.models import Course, Group, Plan, Room, StoredRule, Subject, Teacher
from solver import School, to_plain, validate

# Each is named as both School and Plan name it.
TABLES: dict[str, Any] = {
    "teachers": Teacher,
    "groups": Group,
    "rooms": Room,
    "subjects": Subject,
    "courses": Course,
    "rules": StoredRule,
}


def create_plan(school: School, user: Any) -> Plan:
    """A new plan whose snapshot equals the school. Raises InputError if the school is not well formed."""
    validate(school)
    with transaction.atomic():
        plan = Plan.objects.create(
            name=school.name, cycle=to_plain(school.cycle), cost_unit=school.cost_unit, created_by=user
        )
        for name, model in TABLES.items():
            model.objects.bulk_create([model.from_data(plan, item) for item in getattr(school, name)], batch_size=500)
    return plan

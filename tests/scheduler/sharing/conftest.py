import pytest
from django.test import Client

from scheduler.plans.store import create_plan


@pytest.fixture
def account(django_user_model):
    return lambda name: django_user_model.objects.get_or_create(username=name)[0]


@pytest.fixture
def client_of(account):
    def signed_in(name, **options):
        client = Client(**options)
        client.force_login(account(name))
        return client

    return signed_in


@pytest.fixture
def plan(school, account):
    """Made by `owner`, and shared with `editor` and `viewer`. None of them is an administrator."""
    plan = create_plan(school, account("owner"))
    for name in ("editor", "viewer"):
        plan.members.create(user=account(name), access=name)
    return plan

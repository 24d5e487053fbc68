"""A Belltime of its own for a benchmark that uses the pages."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import django


@contextmanager
def empty_home() -> Iterator[Any]:
    """Sets Django up on a temporary SQLite database, and gives its administrator."""
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(BELLTIME_HOME=home, DJANGO_SETTINGS_MODULE="config.settings")
        for name in ("DATABASE_URL", "REDIS_URL", "BELLTIME_URL"):
            os.environ.pop(name, None)
        django.setup()
        from django.contrib.auth.models import User
        from django.core.management import call_command

        call_command("migrate", verbosity=0)
        yield User.objects.create_superuser("benchmark")

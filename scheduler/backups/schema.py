"""The tables as a set of migrations leaves them, which may be older than today's models."""

from collections.abc import Collection

from django.core.management import CommandError
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

Migration = tuple[str, str]


def applied() -> list[Migration]:
    loader = MigrationLoader(connection)
    return sorted(key for key in loader.applied_migrations if key[0] in loader.migrated_apps)


def known() -> set[Migration]:
    return set(MigrationLoader(None).graph.nodes)


def tables(migrations: Collection[Migration]) -> dict[str, type[Model]]:
    if not known().issuperset(migrations):
        raise CommandError("This data is from a newer release of Belltime. Upgrade Belltime, then try again.")
    models = MigrationLoader(None).project_state(list(migrations)).apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if model._meta.managed and not model._meta.proxy}

"""Reading a backup into an empty database. Making the tables, filling them and migrating are one transaction."""

import tempfile
import zlib
from pathlib import Path
from zipfile import BadZipFile, ZipFile

import msgspec
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import CommandError
from django.core.management.color import no_style
from django.core.management.sql import emit_post_migrate_signal
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model

from scheduler.backups import archive, schema
from scheduler.serving.lock import exclusive_use

# RuntimeError is what zipfile raises for an encrypted file or an unknown compression.
_DAMAGE = (BadZipFile, EOFError, KeyError, RuntimeError, TypeError, ValidationError, ValueError, zlib.error)


def restore(path: Path) -> None:
    home = settings.BELLTIME_HOME
    try:
        with exclusive_use(home), ZipFile(path) as zipped, tempfile.TemporaryDirectory(dir=home) as folder:
            manifest = _manifest(zipped)
            key = Path(folder) / "secret-key"
            key.touch(mode=0o600)
            key.write_bytes(zipped.read(archive.SECRET_KEY))
            # SQLite changes tables inside a transaction only if its checks were switched off beforehand.
            with connection.constraint_checks_disabled(), transaction.atomic():
                _load(zipped, manifest)
            key.replace(home / "secret-key")
    except _DAMAGE as error:
        raise CommandError(f"{path} is damaged or is not a Belltime backup ({error}). Nothing was restored.") from error
    except OSError as error:
        raise CommandError(f"Belltime cannot restore {path}: {error.strerror}.") from error
    except DatabaseError as error:
        raise CommandError(f"Nothing was restored from {path}. The database says: {error}") from error


def _manifest(zipped: ZipFile) -> archive.Manifest:
    plain = msgspec.json.decode(zipped.read(archive.MANIFEST), type=dict)
    if plain["format"] != archive.FORMAT:
        raise ValueError("its manifest names another format")
    if plain["version"] > archive.VERSION:
        raise CommandError("This backup is from a newer release of Belltime. Upgrade Belltime, then try again.")
    return msgspec.convert(plain, archive.Manifest)


def _load(zipped: ZipFile, manifest: archive.Manifest) -> None:
    tables = schema.tables(manifest.migrations)
    if not tables or tables.keys() != manifest.tables.keys():
        raise ValueError("its tables are not those of its release")
    _drop_unused_tables()
    _migrate(set(manifest.migrations))
    for name, model in tables.items():
        _fill(zipped, model, manifest.tables[name])
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
    _migrate(schema.known())
    emit_post_migrate_signal(verbosity=0, interactive=False, db=connection.alias)


def _drop_unused_tables() -> None:
    """A `serve` that nobody used leaves tables, perhaps newer than the backup's."""
    tables = schema.tables(schema.applied())
    if any(tables[name]._base_manager.exists() for name in ("auth_user", "scheduler_plan") if name in tables):
        raise CommandError(
            "This Belltime already has accounts or plans, so nothing was restored. "
            "Set BELLTIME_HOME to a new folder and, with PostgreSQL, DATABASE_URL to an empty database."
        )
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for name in tables:
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(name)}{cascade}")
    recorder = MigrationExecutor(connection).recorder
    for app, name in schema.applied():
        recorder.record_unapplied(app, name)


def _migrate(wanted: set[schema.Migration]) -> None:
    def settle(action: str, *_: object) -> None:
        if action == "apply_success":
            connection.check_constraints()  # PostgreSQL will not alter a table that has checks pending.

    executor = MigrationExecutor(connection, settle)
    leaves = executor.loader.graph.leaf_nodes()
    plan = [step for step in executor.migration_plan(leaves) if (step[0].app_label, step[0].name) in wanted]
    executor.migrate(leaves, plan)


def _fill(zipped: ZipFile, model: type[Model], table: archive.Table) -> None:
    """In plain SQL, because saving a model would set its dates to now."""
    name, quote = model._meta.db_table, connection.ops.quote_name
    by_column = {field.column: field for field in model._meta.local_concrete_fields}
    fields = [by_column[column] for column in table.columns]
    columns, marks = ", ".join(map(quote, table.columns)), ", ".join(["%s"] * len(fields))
    rows = (
        [field.get_db_prep_save(field.to_python(value), connection) for field, value in zip(fields, row, strict=True)]
        for row in archive.read_rows(zipped, name)
    )
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {quote(name)}")  # A migration may have put in first rows.
        cursor.executemany(f"INSERT INTO {quote(name)} ({columns}) VALUES ({marks})", rows)  # type: ignore[arg-type]
    if model._base_manager.count() != table.rows:
        raise ValueError(f"{name} should have {table.rows} rows")

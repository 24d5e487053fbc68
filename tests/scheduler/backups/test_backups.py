"""The real commands on real data folders. On PostgreSQL if the suite is."""

import json
import stat
from zipfile import ZipFile

import pytest

from tests.live import Server
from tests.postgres import settings_for

FILL = """
from django.contrib.auth.models import User
from scheduler.models import Logo, Upload
from scheduler.plans.store import create_plan
from tests.stored.make import small_school
user = User.objects.create_superuser("deputy")
plan = create_plan(small_school(), user)
Logo.objects.create(plan=plan, png="cGljdHVyZQ==")
plan.absences.create(kind="teacher", key="t", name="Ada", first="2030-01-07", periods=[1], reason="Flu")
plan.supply_teachers.create(name="Sue", first="2030-01-07", last="2030-01-08")
plan.cover_days.create(date="2030-01-07")
Upload.objects.create(user=user, name="bytes", data=bytes(range(256)))
"""
OLD_PLAN = """
from scheduler.backups import schema
tables = schema.tables(schema.applied())
user = tables["auth_user"].objects.create(username="deputy")
tables["scheduler_plan"].objects.create(name="Old plan", cycle={}, created_by=user)
"""
TABLE_NAMES = "from django.db import connection; print(connection.introspection.table_names())"


def belltime(home):
    return Server(home, **settings_for(home))


def succeeds(home, *arguments):
    done = home.manage(*arguments)
    assert done.returncode == 0, done.stderr
    return done.stdout


def contents(path):
    with ZipFile(path) as zipped:
        tables = {name: zipped.read(name).splitlines() for name in zipped.namelist() if name.startswith("tables/")}
        return {name: list(map(json.loads, rows)) for name, rows in tables.items()}, zipped.read("secret-key")


def altered(backup, path, name, change):
    with ZipFile(backup) as old, ZipFile(path, "w") as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return path


@pytest.fixture(scope="module")
def backup(tmp_path_factory):
    """Taken while serving."""
    path = tmp_path_factory.mktemp("backup") / "school.zip"
    with belltime(tmp_path_factory.mktemp("home")) as server:
        server.python(FILL)
        succeeds(server, "backup", path)
        assert "already running" in server.manage("restore", path).stderr
    assert not (server.home / "backups").exists(), "a new database has nothing to save before its migrations"
    return path


def test_a_backup_is_private_and_holds_the_rows(backup):
    tables, _key = contents(backup)
    assert len(tables["tables/scheduler_course.jsonl"]) == 6
    assert "cGljdHVyZQ==" in tables["tables/scheduler_logo.jsonl"][0]
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600


@pytest.mark.postgres
def test_everything_comes_back_through_postgresql_and_sqlite(backup, postgres_url, tmp_path):
    source = backup
    for name, url in {"postgres": postgres_url, "sqlite": ""}.items():
        home = Server(tmp_path / name, DATABASE_URL=url)
        succeeds(home, "restore", source)
        succeeds(home, "backup", source := tmp_path / f"{name}.zip")
        assert contents(source) == contents(backup)
        home.python(FILL.replace("deputy", "head"))  # New rows get new ids.


def test_restore_fills_an_unused_home_but_refuses_one_with_data(backup, tmp_path):
    home = belltime(tmp_path / "home")
    succeeds(home, "migrate")
    succeeds(home, "restore", backup)
    refused = home.manage("restore", backup)
    assert refused.returncode == 1
    assert "already has accounts or plans" in refused.stderr
    succeeds(home, "backup", tmp_path / "again.zip")
    assert contents(tmp_path / "again.zip") == contents(backup)


def test_a_bad_file_is_refused_and_leaves_nothing(backup, tmp_path):
    (tmp_path / "cut.zip").write_bytes(backup.read_bytes()[:-200])
    short = altered(backup, tmp_path / "short.zip", "tables/scheduler_upload.jsonl", lambda _: b"")
    newer = altered(backup, tmp_path / "migrated.zip", "manifest.json", lambda data: data.replace(b"0004_step", b"9_x"))
    later = altered(
        backup, tmp_path / "later.zip", "manifest.json", lambda data: json.dumps(json.loads(data) | {"version": 999})
    )
    home = belltime(tmp_path / "home")
    reasons = {tmp_path / "cut.zip": "is damaged", short: "should have 1 rows", newer: "newer", later: "newer"}
    for path, reason in reasons.items():
        done = home.manage("restore", path)
        assert (done.returncode, "Traceback" in done.stderr) == (1, False)
        assert reason in done.stderr
    assert home.python(TABLE_NAMES) == "[]"
    assert (home.home / "secret-key").read_bytes() != contents(backup)[1]


@pytest.mark.parametrize("name", ["notes.txt", "notes.zip"])
def test_backup_does_not_replace_another_kind_of_file(tmp_path, name):
    (tmp_path / "notes.txt").write_text("mine")
    with ZipFile(tmp_path / "notes.zip", "w") as zipped:
        zipped.writestr("notes.txt", "mine")
    before = (tmp_path / name).read_bytes()
    assert "is not a backup" in belltime(tmp_path / "home").manage("backup", tmp_path / name).stderr
    assert (tmp_path / name).read_bytes() == before


def test_an_old_database_is_backed_up_before_migrating_and_that_backup_restores(tmp_path):
    old, new = belltime(tmp_path / "old"), belltime(tmp_path / "new")
    succeeds(old, "migrate", "scheduler", "0004")
    old.python(OLD_PLAN)
    with old:
        (saved,) = (old.home / "backups").iterdir()
    assert "tables/scheduler_publication.jsonl" not in contents(saved)[0]
    succeeds(new, "restore", saved)
    assert new.python("from scheduler.models import Plan; print(Plan.objects.get().name)") == "Old plan"
    assert "backup" not in succeeds(new, "migrate")

"""What every release stored still opens. See make.py."""

import gzip
import json
from pathlib import Path

import pytest

from solver import score
from solver.formats.registry import read
from tests.live import Server
from tests.stored.make import PASSWORD

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/backup.zip"))
SETTINGS = ["school", "faculty", "exams"]
pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)

OPEN_PLANS = f"""
import json
from django.contrib.auth.models import User
from django.test import Client
from scheduler.models import Plan
from scheduler.plans.snapshot import snapshot
from solver import score
user, client, found = User.objects.get(), Client(headers={{"Host": "localhost"}}), {{}}
assert user.check_password({PASSWORD!r})
client.force_login(user, "django.contrib.auth.backends.ModelBackend")
for plan in Plan.objects.all():
    assert client.get(f"/plans/{{plan.pk}}/timetable/", follow=True).status_code == 200
    found[plan.setting] = score(snapshot(plan), plan.timetables.get().get_timetable()).complete
print(json.dumps(found))
"""


@pytest.mark.parametrize("setting", SETTINGS)
def test_a_json_file_opens(release, setting):
    document = read("plan.json", gzip.decompress((release / f"{setting}.json.gz").read_bytes()))
    assert document.school.setting == setting
    assert score(document.school, document.timetable).complete


def test_a_database_opens(release, tmp_path):
    (tmp_path / "belltime.sqlite3").write_bytes(gzip.decompress((release / "belltime.sqlite3.gz").read_bytes()))
    home = Server(tmp_path, DATABASE_URL="")
    assert home.manage("migrate").returncode == 0
    assert json.loads(home.python(OPEN_PLANS)) == dict.fromkeys(SETTINGS, True)


def test_a_backup_opens(release, tmp_path):
    home = Server(tmp_path)
    done = home.manage("restore", release / "backup.zip")
    assert done.returncode == 0, done.stderr
    assert json.loads(home.python(OPEN_PLANS)) == dict.fromkeys(SETTINGS, True)

import os
import subprocess
import sys

import pytest

from tests.live import ROOT


def manage(*arguments, python=(), **environment):
    command = [sys.executable, *python, ROOT / "manage.py", *arguments]
    environment = {**os.environ, **{name: str(value) for name, value in environment.items()}}
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)


@pytest.mark.parametrize("arguments", [[], ["--help"], ["help"]])
def test_help_lists_the_commands(arguments):
    done = manage(*arguments)
    assert done.returncode == 0
    assert all(f"  {name} " in done.stdout for name in ["serve", "solve", "check-school", "test"])


def test_an_unknown_command_is_named_and_the_real_ones_are_listed():
    done = manage("sevre")
    assert done.returncode == 2
    assert "Unknown command: sevre" in done.stderr
    assert "check-school" in done.stderr


@pytest.mark.parametrize("command", ["solve", "check-school"])
def test_solver_commands_need_neither_django_nor_a_data_folder(command, tmp_path):
    done = manage(command, "--help", python=["-X", "importtime"], BELLTIME_HOME=tmp_path / "home")
    assert done.returncode == 0
    assert "| django" not in " ".join(done.stderr.split())
    assert not (tmp_path / "home").exists()


def test_an_unusable_data_folder_is_explained(tmp_path):
    (tmp_path / "file").touch()
    done = manage("check", BELLTIME_HOME=tmp_path / "file")
    assert done.returncode == 2
    assert done.stderr.startswith(f"Belltime cannot keep its data in {tmp_path / 'file'}")


@pytest.mark.parametrize(
    ("name", "value"), [("BELLTIME_URL", "school.example"), ("DATABASE_URL", "nonsense"), ("REDIS_URL", "nonsense")]
)
def test_a_malformed_setting_is_named(name, value):
    done = manage("check", **{name: value})
    assert done.returncode == 2
    assert done.stderr.startswith(name)

import subprocess
import sys

import pytest

import manage


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A checkout whose .venv has pip. Returns the commands that manage.py runs in it."""
    (tmp_path / "pyproject.toml").write_text('[project]\ndependencies=["a"]\noptional-dependencies={test=["b"]}')
    (tmp_path / "constraints.txt").write_text("a==1")
    for name in ("python", "pip"):
        (tmp_path / name).touch()
    monkeypatch.setattr(manage, "ROOT", tmp_path)
    monkeypatch.setattr(manage, "VENV", tmp_path)
    monkeypatch.setattr(manage, "PYTHON", tmp_path / "python")
    commands = []
    monkeypatch.setattr(subprocess, "call", lambda command, **_: commands.append(command) or 0)
    return commands


def test_packages_are_installed_again_only_when_their_list_changes(checkout, tmp_path):
    manage.install(["required"])
    manage.install(["required"])
    assert len(checkout) == 1
    (tmp_path / "constraints.txt").write_text("a==2")
    manage.install(["required"])
    assert len(checkout) == 2


def test_a_failed_install_is_tried_again_next_time(checkout, monkeypatch):
    monkeypatch.setattr(subprocess, "call", lambda *_, **__: 1)
    with pytest.raises(SystemExit, match="could not install"):
        manage.install(["required"])
    assert not manage.is_installed("required")


@pytest.mark.parametrize(("command", "packages"), [("serve", ["a"]), ("test", ["a", "b"])])
def test_only_the_test_command_installs_test_tools(checkout, monkeypatch, command, packages):
    monkeypatch.setattr(sys, "argv", ["manage.py", command])
    monkeypatch.delenv("DATABASE_URL", raising=False)
    manage.install(manage.wanted_groups())
    assert [part for part in checkout[0] if part in {"a", "b"}] == packages

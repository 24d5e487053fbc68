"""Belltime as pip installs it. The new environment borrows this one's packages, so nothing is downloaded."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from config import cli
from solver import compile_kernel
from tests.live import ROOT, Server

PIP = ("-m", "pip", "--quiet", "--disable-pip-version-check")
OFFLINE = ("--no-deps", "--no-index", "--no-build-isolation")
SOURCES = ("config", "scheduler", "solver", "static", "templates")


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def wheel(folder):
    run(sys.executable, *PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git_url(folder):
    """Of a repository with the files as they are now, committed or not."""
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "tests", "docs"))
    git = ("git", "-C", folder, "-c", "user.name=Test", "-c", "user.email=test@example.org")
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--message", "All"]):
        run(*git, *step)
    return f"git+{folder.as_uri()}"


def lend_compiled_kernel(packages):
    compile_kernel()
    shutil.copystat(ROOT / "solver/kernel/entry.py", packages / "solver/kernel/entry.py")
    (cache := packages / "solver/kernel/__pycache__").mkdir(exist_ok=True)
    for path in (ROOT / "solver/kernel/__pycache__").glob("*.nb?"):
        shutil.copy(path, cache)


def files(folder):
    return {
        path.relative_to(folder) for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts
    }


@pytest.mark.parametrize("source", [wheel, git_url])
def test_the_installed_command_serves_and_solves_from_any_folder(source, tmp_path, monkeypatch):
    venv = tmp_path / "venv"
    run(sys.executable, "-m", "venv", "--without-pip", venv)
    packages = Path(sysconfig.get_path("purelib", vars={"base": venv}))
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    run(venv / "bin/python", *PIP, "install", *OFFLINE, "--no-compile", source(tmp_path / "source"))
    for name in SOURCES:
        place = packages / ("scheduler" if name in {"static", "templates"} else "") / name
        assert files(ROOT / name) <= files(place)
    lend_compiled_kernel(packages)
    installed = files(packages)

    (tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(tmp_path / "elsewhere")
    monkeypatch.delenv("PYTHONPATH", raising=False)
    monkeypatch.setattr(sys, "executable", str(venv / "bin/python"))
    command = venv / "bin/belltime"
    solved = run(command, "solve", "example:junior-high", "--first-feasible", "--output", "out.csv")
    assert json.loads(solved.splitlines()[-1])["hard"] == 0
    with Server(tmp_path / "home", launcher=[command]) as server:
        assert server.status("/") == 200
        assert server.status(f"/static/{min(files(ROOT / 'static'))}") == 200
    assert files(packages) == installed


def test_a_read_only_package_keeps_the_kernel_in_the_data_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "environ", {"BELLTIME_HOME": str(tmp_path)})
    cli.place_kernel_cache()
    assert "NUMBA_CACHE_DIR" not in os.environ
    monkeypatch.setattr(os, "access", lambda *_: False)  # Root may write anywhere.
    cli.place_kernel_cache()
    assert os.environ["NUMBA_CACHE_DIR"] == str(tmp_path / "kernel-cache")


@pytest.mark.postgres
def test_the_deployment_check_is_clean_in_the_set_up_of_the_manual(tmp_path, postgres_url):
    settings = {"BELLTIME_URL": "https://timetable.example.org", "REDIS_URL": f"unix://{tmp_path}/redis.sock"}
    home = Server(tmp_path / "home", DATABASE_URL=postgres_url, **settings)
    done = home.manage("check", "--deploy", "--database", "default", "--fail-level", "WARNING")
    assert done.returncode == 0, done.stderr
    assert "no issues" in done.stdout

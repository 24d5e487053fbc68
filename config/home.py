"""The data folder, BELLTIME_HOME, and the secret key kept in it."""

import os
import secrets
import sys
import tempfile
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured


def default_home() -> Path:
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or Path.home()) / "Belltime"
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/Belltime"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "belltime"


def prepare_home() -> Path:
    home = Path(os.environ.get("BELLTIME_HOME") or default_home()).expanduser().resolve()
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not (home / "secret-key").exists():
            _write_secret_key(home / "secret-key")
    except OSError as error:
        raise ImproperlyConfigured(
            f"Belltime cannot keep its data in {home}: {error.strerror}. Set BELLTIME_HOME to a writable folder."
        ) from error
    return home


def secret_key(home: Path) -> str:
    return (home / "secret-key").read_text().strip()


def _write_secret_key(path: Path) -> None:
    # A temporary file is private from the start, and renaming it means that nobody reads half a key.
    with tempfile.NamedTemporaryFile("w", dir=path.parent, delete=False) as file:
        file.write(secrets.token_urlsafe(50))
    Path(file.name).replace(path)

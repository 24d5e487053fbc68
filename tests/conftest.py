from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def shared():
    """The folder of real schools and referees beside the checkout."""
    folder = ROOT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("there is no ../shared folder beside the checkout")
    return folder


@pytest.fixture(scope="session")
def fet_examples():
    """The example schools of Debian's fet-data package."""
    folder = Path("/usr/share/doc/fet-data/examples")
    if not folder.is_dir():
        pytest.skip("Debian's fet-data package is not installed")
    return folder

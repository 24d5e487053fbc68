"""The real schools that Debian's fet-data package holds."""

from pathlib import Path

EXAMPLES = Path("/usr/share/doc/fet-data/examples")


def fet_files() -> list[Path]:
    """Every school of Official mode, without the copies that hold a finished timetable."""
    found = EXAMPLES.glob("FET-[56]-official/**/*.fet")
    return sorted(path for path in found if "data_and_timetable" not in path.name)

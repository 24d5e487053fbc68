from tests.scheduler.runs.conftest import sent
from tests.scheduler.timetables.conftest import stored, timetable, url

__all__ = ["sent", "stored", "timetable", "url"]

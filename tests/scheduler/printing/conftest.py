from tests.scheduler.timetables.conftest import stored, timetable

__all__ = ["stored", "timetable"]

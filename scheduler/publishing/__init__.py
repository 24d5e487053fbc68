"""A timetable at a public link, with calendar feeds."""

"""Changing a stored timetable by hand."""

"""Timetable file formats. A reader translates and does nothing else."""

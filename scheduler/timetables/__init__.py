"""Stored timetables: their grids, what they leave unmet, moves by hand, printing and downloads."""

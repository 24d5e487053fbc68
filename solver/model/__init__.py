"""A school and its timetables as plain, frozen data."""

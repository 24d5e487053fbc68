"""Editing a timetable by hand. Every verdict comes from the plain measures, so nothing here waits for the kernel."""

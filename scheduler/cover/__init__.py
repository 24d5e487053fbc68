"""Absences, the day's cover, and what is published and counted of it."""

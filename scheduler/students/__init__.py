"""Students who choose their subjects, and what a timetable lets them register for."""

"""Who sits at which desk in an exam timetable, and whose slip has changed."""

"""Whole labels and sentences that every plan shares, each with what an exam plan says instead."""

from solver.i18n import gettext_noop

EXAM_WORDS = {
    gettext_noop("Teachers"): gettext_noop("Staff"),
    gettext_noop("Teacher"): gettext_noop("Member of staff"),
    gettext_noop("every teacher"): gettext_noop("every member of staff"),
    gettext_noop("Every teacher"): gettext_noop("All staff"),
    gettext_noop("Only some teachers"): gettext_noop("Only some staff"),
    gettext_noop("Named teachers"): gettext_noop("Named staff"),
    gettext_noop("Courses"): gettext_noop("Exams"),
    gettext_noop("Except these courses"): gettext_noop("Except these exams"),
    gettext_noop("Named lessons"): gettext_noop("Named exams"),
    gettext_noop("Which lessons"): gettext_noop("Which exams"),
    gettext_noop("These lessons"): gettext_noop("These exams"),
    gettext_noop("The earlier lessons"): gettext_noop("The earlier exams"),
    gettext_noop("The later lessons"): gettext_noop("The later exams"),
    gettext_noop("Leave everything empty for all lessons. Each thing you fill in narrows them down."): gettext_noop(
        "Leave everything empty for all exams. Each thing you fill in narrows them down."
    ),
    gettext_noop("More ways to choose lessons"): gettext_noop("More ways to choose exams"),
    gettext_noop("Otherwise the weight counts for each period or day too many or too few."): gettext_noop(
        "Otherwise the weight counts for each sitting or day too many or too few."
    ),
    gettext_noop("The Week page says when the afternoon starts."): gettext_noop(
        "The times of the sittings say which are in the afternoon."
    ),
    gettext_noop("Count their students, not the lessons"): gettext_noop("Count their candidates, not the exams"),
    gettext_noop("among all these lessons"): gettext_noop("among all these exams"),
    gettext_noop("start in the same period, on any day"): gettext_noop(
        "are in the same sitting of the day, on any day"
    ),
    gettext_noop("{lessons} start in the same period {within}."): gettext_noop(
        "{lessons} are in the same sitting of the day {within}."
    ),
    gettext_noop("The day and week of teachers and classes"): gettext_noop("Times that are kept free"),
    gettext_noop("When lessons take place"): gettext_noop("When exams take place"),
    gettext_noop("How lessons spread over the week"): gettext_noop("How exams spread over the season"),
    gettext_noop("Lessons together or apart"): gettext_noop("Exams together or apart"),
    gettext_noop("Limit lessons at the same time"): gettext_noop("Limit exams at the same time"),
    gettext_noop("Days between lessons"): gettext_noop("Days between exams"),
    gettext_noop("Same time, day or period"): gettext_noop("Same sitting or day"),
    gettext_noop("One kind of lesson never during another"): gettext_noop("One kind of exam never during another"),
    gettext_noop("Every teacher in Science is free on Thursday in period 5."): gettext_noop(
        "Every room is free in the evening."
    ),
    gettext_noop("Lessons of Mathematics do not take place in period 5."): gettext_noop(
        "Exams of Mathematics take place only in the morning."
    ),
    gettext_noop("At most 2 lessons of Physical Education take place at once."): gettext_noop(
        "At most 2 exams tagged Practical take place at once."
    ),
    gettext_noop("Lessons of History are at least 2 days apart within each course."): gettext_noop(
        "Exams of History are at least 2 days apart for each class."
    ),
    gettext_noop("Lessons of French and German for Year 9 start at the same time."): gettext_noop(
        "Exams of French and German for Year 9 start at the same time."
    ),
    gettext_noop("Lessons of Music and Drama never overlap."): gettext_noop("Exams of Music and Drama never overlap."),
    gettext_noop("Lessons of Music never overlap lessons tagged Test."): gettext_noop(
        "Exams of Music never overlap exams tagged Listening."
    ),
    gettext_noop(
        "Lessons of Chemistry Theory come before lessons of Chemistry Practical for each class."
    ): gettext_noop("Exams tagged Paper 1 come before exams tagged Paper 2 for each class."),
    gettext_noop("Lessons of Chemistry take place in Lab 1 or Lab 2."): gettext_noop(
        "Exams of Chemistry take place in Lab 1 or Lab 2."
    ),
    gettext_noop("Days and periods"): gettext_noop("Sittings"),
    gettext_noop("Week"): gettext_noop("Sittings"),
    gettext_noop("Periods a day"): gettext_noop("Sittings a day"),
    gettext_noop("Periods"): gettext_noop("Sittings"),
    gettext_noop("Period"): gettext_noop("Sitting"),
    gettext_noop("Period by period"): gettext_noop("Sitting by sitting"),
    gettext_noop("Name of the set"): gettext_noop("Paper"),
    gettext_noop("Rooms and teachers to choose from"): gettext_noop("Rooms to choose from"),
    gettext_noop("Lessons"): gettext_noop("Sittings taken"),
    gettext_noop("days periods breaks"): gettext_noop("days dates times"),
    gettext_noop("A teacher, class, room, rule or page"): gettext_noop("An exam, student, room, rule or page"),
    gettext_noop("Classes that share a group never have lessons at once."): gettext_noop(
        "Classes that share a group never have exams at once."
    ),
    gettext_noop("A year lets one course or rule cover all of its classes."): gettext_noop(
        "A year lets one exam or rule cover all of its classes."
    ),
    gettext_noop(
        "Groups on one line share no student, so they can have lessons at the same time. "
        "Groups on different lines may share students, so they cannot."
    ): gettext_noop(
        "Groups on one line share no student, so they can sit exams at the same time. "
        "Groups on different lines may share students, so they cannot."
    ),
    gettext_noop(
        "In these timetables, the successor takes the lessons and duties for which they were chosen."
    ): gettext_noop("In these timetables, the successor takes their duties."),
    gettext_noop(
        "In these timetables, the lessons and duties for which they were chosen are left with nobody."
    ): gettext_noop("In these timetables, their duties are left with nobody."),
    gettext_noop("These courses ask for a type of room of which none is left."): gettext_noop(
        "These exams ask for a type of room of which none is left."
    ),
}

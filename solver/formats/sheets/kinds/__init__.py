"""Every kind of sheet, in the order in which they are applied."""

from solver.formats.sheets.kinds import (
    allocation,
    arrangements,
    availability,
    bells,
    calendar,
    choices,
    courses,
    enrolments,
    exams,
    matrix,
    people,
    rooms,
    rules,
    student_sets,
    students,
    teachers,
    terms,
    week,
)
from solver.formats.sheets.kinds.base import Kind

KINDS: dict[str, Kind] = {
    kind.name: kind
    for kind in (
        week.SchoolName(),
        week.Periods(),
        week.Days(),
        week.Sittings(),
        terms.Terms(),
        rooms.Rooms(),
        teachers.Teachers(),
        people.Classes(),
        people.Subjects(),
        courses.CourseList(),
        matrix.Matrix(),
        allocation.Allocation(),
        exams.ExamList(),
        students.StudentList(),
        students.StudentMatrix(),
        student_sets.StudentSets(),
        choices.ChoiceList(),
        choices.ChoiceMatrix(),
        enrolments.EnrolmentList(),
        enrolments.EnrolmentMatrix(),
        arrangements.ArrangementList(),
        bells.BellTimes(),
        calendar.CalendarSheet(),
        availability.Times(),
        rules.Rules(),
    )
}
EXAM_KINDS = frozenset({"exams", "enrolments", "enrolment_matrix", "arrangements"})

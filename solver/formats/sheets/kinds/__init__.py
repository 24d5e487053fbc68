"""Every kind of sheet, in the order in which they are applied."""

from solver.formats.sheets.kinds import availability, courses, enrolments, exams, matrix, people, rules, students, week
from solver.formats.sheets.kinds.base import Kind

KINDS: dict[str, Kind] = {
    kind.name: kind
    for kind in (
        week.SchoolName(),
        week.Periods(),
        week.Days(),
        week.Sittings(),
        people.Rooms(),
        people.Teachers(),
        people.Classes(),
        people.Subjects(),
        courses.CourseList(),
        matrix.Matrix(),
        exams.ExamList(),
        students.StudentList(),
        students.StudentMatrix(),
        enrolments.EnrolmentList(),
        enrolments.EnrolmentMatrix(),
        availability.Times(),
        rules.Rules(),
    )
}
EXAM_KINDS = frozenset({"exams", "enrolments", "enrolment_matrix"})

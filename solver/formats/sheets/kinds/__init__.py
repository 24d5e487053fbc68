"""Every kind of sheet, in the order in which they are applied."""

from solver.formats.sheets.kinds import availability, courses, matrix, people, rules, students, week
from solver.formats.sheets.kinds.base import Kind

KINDS: dict[str, Kind] = {
    kind.name: kind
    for kind in (
        week.SchoolName(),
        week.Periods(),
        week.Days(),
        people.Rooms(),
        people.Teachers(),
        people.Classes(),
        people.Subjects(),
        courses.CourseList(),
        matrix.Matrix(),
        students.StudentList(),
        students.StudentMatrix(),
        availability.Times(),
        rules.Rules(),
    )
}

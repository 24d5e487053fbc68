"""A school while sheets are applied to it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from solver.formats.sheets.outcome import Question
from solver.formats.sheets.register import Register
from solver.model.cycle import Bells, Period
from solver.model.entities import Group, Room, Student, Subject, Teacher
from solver.model.school import School
from solver.model.settling import with_members
from solver.model.terms import Term


class Draft:
    def __init__(self, school: School, answers: Mapping[str, bool]) -> None:
        self.before, self.answers = school, answers
        self.name, self.cycle, self.cost_unit = school.name, school.cycle, school.cost_unit
        self.setting, self.calendar = school.setting, school.calendar
        self.questions: dict[str, Question] = {}
        self.mentioned: dict[str, dict[str, None]] = defaultdict(dict)
        """By entity, the keys that the sheets speak of, in order."""
        self.teachers = Register(self, "teacher", Teacher, school.teachers)
        self.groups = Register(self, "group", Group, school.groups)
        self.rooms = Register(self, "room", Room, school.rooms)
        self.subjects = Register(self, "subject", Subject, school.subjects)
        self.students = Register(self, "student", Student, school.students)
        self.terms = Register(self, "term", lambda key, name: Term(key, name, 1, 1), school.terms)
        self.bells = Register(self, "bells", lambda key, name: Bells(key, name, ()), school.cycle.bells)
        registers = (self.teachers, self.groups, self.rooms, self.subjects, self.students, self.terms)
        self.registers = {one.entity: one for one in registers}
        self.courses = {course.key: course for course in school.courses}
        self.blocks = {block.key: block for block in school.blocks}
        self.lesson_keys = set(school.lesson)
        self.ids = {entity: register.ids for entity, register in self.registers.items()}
        """By entity, the key here of each id in an exported workbook, which may come from another plan."""
        self.ids.update(course={}, lesson={})
        self.rules = list(school.rules)

    def keys_for(self, entity: str, ids: Iterable[str]) -> tuple[str, ...]:
        return tuple(self.ids[entity].get(one, one) for one in ids)

    def ask(self, question: Question) -> bool:
        """Whether it was answered with yes."""
        answer = self.answers.get(question.id)
        self.questions.setdefault(question.id, replace(question, same=answer))
        return bool(answer)

    def block_name(self, key: str) -> str:
        return self.blocks[key].name if key in self.blocks else key

    def within(self, groups: Iterable[str]) -> set[str]:
        """These groups and all their parts. Those that have one of them in common share students."""
        found = set(groups)
        parted = [group for group in self.groups.items.values() if group.parents]
        while more := {one.key for one in parted if one.key not in found and not found.isdisjoint(one.parents)}:
            found |= more
        return found

    def _fitted_bells(self) -> Iterator[Bells]:
        """Sheets replace days and periods by position. Bells with no day left are refused, not made daily."""
        count = len(self.cycle.periods)
        for one in self.bells.items.values():
            days = frozenset(day for day in one.days if day < len(self.cycle.days))
            yield one.replace(times=(*one.times, *[Period("")] * count)[:count], days=days or one.days)

    def school(self) -> School:
        used = {course.block for course in self.courses.values()}
        school = self.before.replace(
            name=self.name,
            cycle=self.cycle.replace(bells=tuple(self._fitted_bells())),
            cost_unit=self.cost_unit,
            setting=self.setting,
            calendar=self.calendar,
            courses=tuple(self.courses.values()),
            blocks=tuple(block for key, block in self.blocks.items() if key in used),
            rules=tuple(self.rules),
            **{f"{entity}s": tuple(register.items.values()) for entity, register in self.registers.items()},
        )
        return with_members(school)

"""Deleting something from a plan, and what else goes with it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from scheduler.models import Plan
from scheduler.plans.block_names import block_name
from scheduler.plans.colours import colour_numbers
from scheduler.plans.snapshot import snapshot
from scheduler.plans.store import update_items, update_rules
from scheduler.profiles import PROFILES
from solver import Course, Role, Rule, School, Student, Teacher
from solver.model.fields import Entity
from solver.model.references import without


class Effect(NamedTuple):
    """A sentence, and the things that it counts. `plans/effects.html` shows a list of these."""

    sentence: str
    items: list[str]


def effects_of_removing(
    school: School, entity: Entity, keys: Collection[str], *, lessons: Collection[str] = ()
) -> list[Effect]:
    """What else would go or change. `lessons` go at the same time."""
    return [effect for effect in _Removal(school, entity, keys, lessons).effects() if effect.items]


def remove(plan: Plan, entity: Entity, keys: Collection[str], *, lessons: Collection[str] = ()) -> None:
    """Delete them, and all that cannot stay without them. Call it inside `changing`."""
    removal = _Removal(snapshot(plan), entity, keys, lessons)
    update_items(plan, removal.before, removal.after)
    update_rules(plan, removal.rule_after)


class _Removal:
    def __init__(self, school: School, entity: Entity, keys: Collection[str], lessons: Collection[str]) -> None:
        self.before, self.entity, self.keys = school, entity, keys
        self.gone: dict[Entity, set[str]] = defaultdict(set, {entity: set(keys)})
        self.gone["lesson"].update(lessons)
        self._spread()
        self.after = self._what_is_left()

    def rule_after(self, rule: Rule) -> Rule | None:
        left: Rule | None = rule
        for entity, keys in self.gone.items():
            if left is not None and keys:
                left = without(left, entity, keys)
        return left

    def _spread(self) -> None:
        school, gone = self.before, self.gone
        while parts := {one.key for one in school.groups if self._emptied(one.parents, "group")} - gone["group"]:
            gone["group"] |= parts
        gone["room"] |= {room.key for room in school.rooms if any(self._emptied(part, "room") for part in room.parts)}
        enrolled = {key for student in school.students for key in student.courses}
        for course in school.courses:
            # A set that is open to no class would be open to all.
            deserted = self._emptied(course.groups or course.open_to, "group") and course.key not in enrolled
            if course.subject in gone["subject"] or deserted:
                gone["course"].add(course.key)
            if course.key in gone["course"]:
                gone["lesson"].update(lesson.key for lesson in course.lessons)

    def _emptied(self, keys: Collection[str], entity: Entity) -> bool:
        return bool(keys) and self.gone[entity].issuperset(keys)

    def _kept(self, keys: Iterable[str], entity: Entity) -> tuple[str, ...]:
        return tuple(key for key in keys if key not in self.gone[entity])

    def _left(self, entity: Entity) -> list[Any]:
        return [one for key, one in getattr(self.before, entity).items() if key not in self.gone[entity]]

    def _what_is_left(self) -> School:
        kept, colours = self._kept, colour_numbers(self.before)
        return self.before.replace(
            teachers=tuple(map(self._teacher_after, self._left("teacher"))),
            groups=tuple(
                one.replace(home_rooms=kept(one.home_rooms, "room"), parents=kept(one.parents, "group"))
                for one in self._left("group")
            ),
            rooms=tuple(
                one.replace(parts=tuple(kept(part, "room") for part in one.parts)) for one in self._left("room")
            ),
            # A colour that follows from a subject's place would change as the subjects close ranks.
            subjects=tuple(
                one.replace(colour=colours[one.key], prerequisites=kept(one.prerequisites, "subject"))
                if self.gone["subject"]
                else one
                for one in self._left("subject")
            ),
            students=tuple(map(self._student_after, self._left("student"))),
            courses=tuple(map(self._course_after, self._left("course"))),
        )

    def _teacher_after(self, teacher: Teacher) -> Teacher:
        tutor_of = "" if teacher.tutor_of in self.gone["group"] else teacher.tutor_of
        return teacher.replace(home_rooms=self._kept(teacher.home_rooms, "room"), tutor_of=tutor_of)

    def _student_after(self, student: Student) -> Student:
        return student.replace(
            may_take=self._kept(student.may_take, "subject"),
            choices=self._kept(student.choices, "subject"),
            reserves=self._kept(student.reserves, "subject"),
            courses=self._kept(student.courses, "course"),
            group="" if student.group in self.gone["group"] else student.group,
        )

    def _course_after(self, course: Course) -> Course:
        return course.replace(
            lessons=tuple(lesson for lesson in course.lessons if lesson.key not in self.gone["lesson"]),
            groups=self._kept(course.groups, "group"),
            open_to=self._kept(course.open_to, "group"),
            teachers=self._kept(course.teachers, "teacher"),
            # A role with no candidates left would mean "any".
            roles=tuple(
                self._role_after(role)
                for role in course.roles
                if role.room_type or not self._emptied(role.candidates, role.kind)
            ),
        )

    def _role_after(self, role: Role) -> Role:
        costs = (
            cost for key, cost in zip(role.candidates, role.costs, strict=False) if key not in self.gone[role.kind]
        )
        return role.replace(candidates=self._kept(role.candidates, role.kind), costs=tuple(costs))

    def _also_gone(self, entity: Entity) -> list[Any]:
        asked = self.keys if entity == self.entity else ()
        return [
            one for key, one in getattr(self.before, entity).items() if key in self.gone[entity] and key not in asked
        ]

    def _changed(self, entity: Entity) -> list[Any]:
        return [one for key, one in getattr(self.after, entity).items() if one != getattr(self.before, entity)[key]]

    def _course_effects(self) -> Iterator[Effect]:
        school, profile = self.before, PROFILES[self.before.setting]
        gone = self._also_gone("course")
        # Whoever takes a lesson away knows that its course changes.
        changed = [] if self.entity in {"course", "lesson"} else self._changed("course")
        names = [school.course_name(course) for course in gone if not course.block]
        yield Effect(profile.courses_deleted % {"count": len(names)}, names)
        plain = [school.course[course.key] for course in changed if not (course.block or course.departments)]
        yield Effect(profile.courses_changed % {"count": len(plain)}, list(map(school.course_name, plain)))
        yield from self._block_effects([one for one in gone if one.block], [one for one in changed if one.block])
        meetings = [course for course in changed if course.departments and not course.block]
        names = [school.course_name(school.course[course.key]) for course in meetings if course.teachers]
        yield effect(
            ngettext(
                "{count} meeting goes on without what you delete.",
                "{count} meetings go on without what you delete.",
                len(names),
            ),
            names,
        )
        names = [school.course_name(school.course[course.key]) for course in meetings if not course.teachers]
        yield Effect(_("These meetings stay, with nobody left in their departments."), names)

    def _block_effects(self, gone: list[Course], changed: list[Course]) -> Iterator[Effect]:
        school, left = self.before, self.after.sets.of

        def set_name(course: Course) -> str:
            return _("{set} in {block}").format(set=school.title(course), block=block_name(school, course.block))

        names = [block_name(school, key) for key in dict.fromkeys(one.block for one in gone) if key not in left]
        yield effect(
            ngettext(
                "{count} block is deleted too, with its sets.",
                "{count} blocks are deleted too, with their sets.",
                len(names),
            ),
            names,
        )
        names = [set_name(course) for course in gone if course.block in left]
        yield effect(
            ngettext(
                "{count} set is deleted, and its block stays.",
                "{count} sets are deleted, and their blocks stay.",
                len(names),
            ),
            names,
        )
        unstaffed = [one for one in changed if school.course[one.key].teachers and not one.teachers]
        names = [set_name(course) for course in changed if course not in unstaffed]
        yield effect(
            ngettext(
                "{count} set stays, without what you delete.", "{count} sets stay, without what you delete.", len(names)
            ),
            names,
        )
        names = list(map(set_name, unstaffed))
        yield effect(
            ngettext("{count} set stays, with no teacher.", "{count} sets stay, with no teacher.", len(names)), names
        )
        if self.entity != "course":
            names = [block_name(school, key) for key, sets in left.items() if len(sets) == 1 < len(school.sets.of[key])]
            yield Effect(_("These blocks are left with one set, which takes all its classes' students."), names)

    def effects(self) -> Iterator[Effect]:
        school = self.before
        names = [group.name for group in self._also_gone("group")]
        yield effect(
            ngettext("{count} group inside is deleted too.", "{count} groups inside are deleted too.", len(names)),
            names,
        )
        names = [room.name for room in self._also_gone("room")]
        yield Effect(_("These combined rooms lose a part, and are deleted too."), names)
        yield from self._course_effects()
        names = [school.label(one) for one in self._changed("teacher") + self._changed("group") + self._changed("room")]
        if self.entity == "room":
            yield Effect(_("These lose a home room or a part."), names)
        else:
            yield Effect(
                _("These groups lose a class of which they were a part."), [one.name for one in self._changed("group")]
            )
            yield Effect(_("These teachers lose their tutor group."), list(map(school.label, self._changed("teacher"))))
        names = [one.name for one in self._left("subject") if self.gone["subject"].intersection(one.prerequisites)]
        yield Effect(_("These subjects lose a prerequisite."), names)
        names = [
            one.name for one in school.students if self.gone["subject"] & {*one.may_take, *one.choices, *one.reserves}
        ]
        yield effect(
            ngettext(
                "{count} student loses a subject to choose.", "{count} students lose a subject to choose.", len(names)
            ),
            names,
        )
        names = [one.name for one in school.students if self.gone["course"].intersection(one.courses)]
        yield effect(
            ngettext("{count} student loses an enrolment.", "{count} students lose an enrolment.", len(names)), names
        )
        names = [one.name for one in school.students if one.group in self.gone["group"]]
        yield effect(
            ngettext("{count} student stays, with no class.", "{count} students stay, with no class.", len(names)),
            names,
        )
        types = {room.type for room in school.rooms} - {room.type for room in self.after.rooms} - {""}
        names = [school.course_name(one) for one in self.after.courses if any(r.room_type in types for r in one.roles)]
        yield Effect(school.profile.worded(_("These courses ask for a type of room of which none is left.")), names)
        fates = [(rule, self.rule_after(rule)) for rule in school.rules]
        names = [rule.sentence(school) for rule, left in fates if left is None]
        yield effect(ngettext("{count} rule is deleted too.", "{count} rules are deleted too.", len(names)), names)
        names = [rule.sentence(school) for rule, left in fates if left not in (None, rule)]
        yield effect(
            ngettext(
                "{count} rule stays, without what you delete.",
                "{count} rules stay, without what you delete.",
                len(names),
            ),
            names,
        )


def effect(pattern: str, items: list[str]) -> Effect:
    return Effect(pattern.format(count=len(items)), items)

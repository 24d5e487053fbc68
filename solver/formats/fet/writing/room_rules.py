"""Open roles and rules on rooms as FET constraints."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element

from solver.formats.fet.writing.draft import Constraints, Draft, InexpressibleError, Translations, require_hard
from solver.formats.fet.writing.elements import constraint, counted
from solver.i18n import gettext as _
from solver.measures import NONE, ChoiceCost
from solver.rules import implied, rooms


def roles(draft: Draft) -> None:
    """State the rooms that courses ask for."""
    context = draft.context
    for lesson, slots in enumerate(context.roles.of):
        if any(slot.kind == "teacher" for slot in slots):
            why = _("FET cannot choose teachers, so the file has only those that the timetable chose.")
            draft.lose(_("Lessons with a choice of teachers"), why)
        stated = [
            [context.resource_keys[room] for room in slot.candidates]
            for slot in slots
            if slot.kind == "room" and slot.head == NONE and NONE not in slot.candidates
        ]
        if stated:
            names = [draft.room[key] for key in stated[0]] if len(stated) == 1 else [_virtual(draft, lesson, stated)]
            if names:
                draft.keep(implied.RolesFilled(), [_of_activity(draft, lesson, names)])


def _virtual(draft: Draft, lesson: int, stated: list[list[str]]) -> str:
    """FET gives a lesson several rooms through a virtual room, whose sets can hold only real ones."""
    school, key = draft.school, draft.context.lessons[lesson].key
    size = school.size_of(school.course_of[key])
    for rule in draft.rules:
        if isinstance(rule, rooms.LessonRooms) and rule.hard and rule.active and lesson in draft.selected(rule.lessons):
            stated[0] = [room for room in stated[0] if room in rule.rooms] or stated[0]
    stated[0] = [room for room in stated[0] if (seats := school.room[room].seats) is None or seats >= size] or stated[0]
    if any(school.room[room].parts for candidates in stated for room in candidates):
        draft.lose(_("Lessons with a combined room among several rooms"), _("FET keeps only one of the choices."))
    placed = draft.placements[key].rooms if key in draft.placements else ()
    own: list[tuple[str, ...]] = []
    parts: list[tuple[str, ...]] = []
    for position, candidates in enumerate(stated):
        plain = tuple(room for room in candidates if not school.room[room].parts)
        chosen = next((room for room in placed[position : position + 1] if room in candidates), None)
        combined = chosen or (None if plain else next(iter(candidates), None))
        if combined and school.room[combined].parts:
            parts += school.room[combined].parts
        else:
            own.append(plain)
    sets = (*own, *parts)
    if sets not in draft.virtual_rooms:
        draft.virtual_rooms[sets] = draft.room_names.new(_("Several rooms"))
    draft.virtual_room_of[key] = draft.virtual_rooms[sets]
    return draft.virtual_rooms[sets]


def _preferring(kind: str, names: Sequence[str], **values: object) -> Element:
    if len(names) == 1:
        return constraint(kind, **values, Room=names[0])
    return constraint(kind + "s", *counted("Number_of_Preferred_Rooms", "Preferred_Room", names), **values)


def _of_activity(draft: Draft, lesson: int, names: Sequence[str]) -> Element:
    locked = {"Permanently_Locked": True} if len(names) == 1 else {}
    return _preferring("ActivityPreferredRoom", names, Activity_Id=draft.activity(lesson), **locked)


def _lesson_rooms(rule: rooms.LessonRooms, draft: Draft) -> Constraints:
    which, lessons = rule.lessons, draft.context.select(rule.lessons)
    names = [draft.room[key] for key in dict.fromkeys(rule.rooms)]
    # For a lesson with several rooms, a requirement has already narrowed its virtual room.
    kept = [lesson for lesson in lessons if draft.context.lessons[lesson].key not in draft.virtual_room_of]
    if not names:
        raise InexpressibleError
    if rule.parts or not rule.hard:
        draft.require_single_rooms(lessons)
    if rule.parts:
        yield from _with_parts(rule, draft, lessons)
        return
    simple = len(which.subjects) <= 1 >= len(which.tags) and which == type(which)(which.subjects, tags=which.tags)
    if kept and kept == lessons and simple and (which.subjects or which.tags):
        kind = "Subject" * len(which.subjects) + "ActivityTag" * len(which.tags) + "PreferredRoom"
        subjects, tags = [draft.subject[key] for key in which.subjects], [draft.tag[tag] for tag in which.tags]
        yield _preferring(kind, names, Subject=subjects, Activity_Tag=tags)
    else:
        yield from (_of_activity(draft, lesson, names) for lesson in kept)


def _with_parts(rule: rooms.LessonRooms, draft: Draft, lessons: Sequence[int]) -> Constraints:
    room, *others = (draft.school.room[key] for key in rule.rooms)
    if others or len(rule.parts) != len(room.parts) or not rule.hard:
        raise InexpressibleError(_("FET can only require all the parts of one combined room."))
    for lesson in lessons:
        node = _of_activity(draft, lesson, [draft.room[room.key]])
        node.extend(counted("Number_of_Real_Rooms", "Real_Room", (draft.room[key] for key in rule.parts)))
        yield node


def _home_rooms(rule: rooms.HomeRooms, draft: Draft) -> Constraints:
    names = [draft.room[key] for key in dict.fromkeys(rule.rooms)]
    if not names:
        raise InexpressibleError
    if rule.active and not draft.plain_homes:
        for measure in rule.lower(draft.context):
            if isinstance(measure, ChoiceCost):
                allowed = [draft.room[draft.context.resource_keys[room]] for room in sorted(measure.amounts)]
                yield from (_of_activity(draft, lesson, allowed) for lesson in measure.lessons)
        return
    for key in dict.fromkeys(rule.who.named(draft.school)):
        if key in rule.who.exclude:
            continue
        if rule.who.kind == "teachers":
            yield _preferring("TeacherHomeRoom", names, Teacher=draft.teacher[key])
        else:
            yield _preferring("StudentsSetHomeRoom", names, Students=draft.students.name[key])


def homes_are_plain(draft: Draft) -> bool:
    """FET takes one home for each teacher or class, and refuses a lesson whose two homes share no room."""
    homes: dict[tuple[str, str], set[str]] = {}
    for rule in draft.rules:
        if isinstance(rule, rooms.HomeRooms) and rule.active:
            for key in set(rule.who.named(draft.school)).difference(rule.who.exclude):
                if (rule.who.kind, key) in homes:
                    return False
                homes[rule.who.kind, key] = set(rule.rooms)
    for lesson, course in enumerate(draft.context.courses):
        if len(course.teachers) == len(course.groups) == 1:
            first, second = homes.get(("teachers", course.teachers[0])), homes.get(("students", course.groups[0]))
            if first and second and not first & second and draft.context.roles.goes_home(lesson, "students"):
                return False
    return not draft.chooses_teachers


def _few_rooms(rule: rooms.FewRooms, draft: Draft) -> Constraints:
    require_hard(rule)
    for lessons in draft.sets(rule.lessons, rule.each, rule.most + 1):
        draft.require_single_rooms(lessons)
        ids = draft.activities(lessons)
        yield constraint("ActivitiesOccupyMaxDifferentRooms", *ids, Max_Number_of_Different_Rooms=rule.most)


def _stay_in_room(rule: rooms.StayInRoom, draft: Draft) -> Constraints:
    require_hard(rule)
    for lessons in draft.sets(rule.lessons, rule.each):
        draft.require_single_rooms(lessons)
        yield constraint("ActivitiesSameRoomIfConsecutive", *draft.activities(lessons))


TRANSLATIONS: Translations = {
    rooms.LessonRooms: _lesson_rooms,
    rooms.HomeRooms: _home_rooms,
    rooms.FewRooms: _few_rooms,
    rooms.StayInRoom: _stay_in_room,
}

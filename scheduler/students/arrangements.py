"""A student's access arrangements in words, for planners only."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from solver import Student

ROOM_NEEDS = {
    "": gettext_lazy("With the other candidates"),
    "small": gettext_lazy("Small room"),
    "separate": gettext_lazy("Separate room"),
}
ARRANGEMENTS = ("extra_time", "room_need", "room_tags", "assistant")


def arrangements_of(student: Student) -> list[str]:
    found = [_("{count}% extra time").format(count=student.extra_time)] if student.extra_time else []
    found += [str(ROOM_NEEDS[student.room_need])] if student.room_need else []
    return [*found, *student.room_tags, *([_("Assistant")] if student.assistant else [])]

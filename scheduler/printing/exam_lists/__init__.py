"""An exam timetable as lists: for the notice board, the candidates, the doors, the desks and the invigilators."""

from scheduler.printing.exam_lists import desk_cards, door_lists, duty_lists, registers, room_pictures, timetables
from scheduler.printing.exam_lists.season import Lists, Season

__all__ = ["ExamLists", "Lists"]


class ExamLists(Season):
    """Each list, under the name by which it is ordered."""

    by_day = timetables.by_day
    by_class = timetables.by_class
    by_student = timetables.by_student
    student_slips = timetables.student_slips
    doors = door_lists.by_room
    sitting_doors = door_lists.by_sitting
    plans = room_pictures.pictures
    cards = desk_cards.cards
    seats = registers.attendance
    arrangements = registers.arrangements
    rota = duty_lists.by_day
    duty_slips = duty_lists.duty_slips

"""The chromosome: a cell for each room in each open period, holding a course's number or FREE. And its repairs."""

import random
from collections import defaultdict

import numpy as np

from solver.measures import NONE
from solver.methods.genome import Genes, Genome
from solver.methods.rivals import track_bits

FREE = NONE


class Cells:
    """Cells run period by period. The repairs change a list of them in place."""

    def __init__(self, genome: Genome, chance: random.Random) -> None:
        self._genome, self._chance, context = genome, chance, genome.problem.context
        rooms = list(context.room_number.values())
        self._slots = [slot for slot in sorted(context.open_slots) for _ in rooms]
        self._days = [slot // genome.grid.periods for slot in self._slots]
        self._rooms = rooms * len(context.open_slots)
        self.size = len(self._slots)
        by_course = defaultdict(list)
        for lesson, course in enumerate(context.courses):
            by_course[course.key].append(lesson)
        self.lessons = list(by_course.values())
        """By course."""
        bits, firsts = track_bits(genome.problem), [lessons[0] for lessons in self.lessons]
        self._bits = [bits[lesson] for lesson in firsts]
        self._offers = [{room: n for n, room in enumerate(context.roles.of[one][0].candidates)} for one in firsts]

    def space(self, cells: list[int]) -> None:
        """A course's second lesson of a day changes places with a cell whose course is not on that day."""
        for cell, (day, seen) in enumerate(self._by_day()):
            if cells[cell] in seen:
                others = [one for one, course in enumerate(cells) if self._days[one] != day and course not in seen]
                if others:
                    other = self._chance.choice(others)
                    cells[cell], cells[other] = cells[other], cells[cell]
            if cells[cell] != FREE:
                seen.add(cells[cell])

    def remove_clashes(self, cells: list[int]) -> None:
        """Frees the later of two cells that share a lecturer or students, and a cell whose room does not suit."""
        busy: dict[int, int] = defaultdict(int)
        for cell, course in enumerate(cells):
            if course == FREE:
                continue
            if busy[self._slots[cell]] & self._bits[course] or self._rooms[cell] not in self._offers[course]:
                cells[cell] = FREE
            else:
                busy[self._slots[cell]] |= self._bits[course]

    def restore_hours(self, cells: list[int]) -> None:
        """Frees a course's surplus, and puts what it lacks in free cells at random, where it may clash again."""
        held = self._held(cells)
        for course, lessons in enumerate(self.lessons):
            for cell in self._chance.sample(held[course], max(0, len(held[course]) - len(lessons))):
                cells[cell] = FREE
        free = [cell for cell, course in enumerate(cells) if course == FREE]
        self._chance.shuffle(free)
        for course, lessons in enumerate(self.lessons):
            for _ in range(len(lessons) - len(held[course])):
                place = next((one for one in free if self._rooms[one] in self._offers[course]), None)
                if place is not None:
                    free.remove(place)
                    cells[place] = course

    def expressed(self, cells: list[int]) -> Genes:
        """A course's lessons take its first cells. Those left without one are unplaced."""
        genes, count = np.zeros(self._genome.size, np.int32), self._genome.lessons
        genes[:count] = NONE
        for course, held in self._held(cells).items():
            offers = self._offers[course]
            suitable = (cell for cell in held if self._rooms[cell] in offers)
            for lesson, cell in zip(self.lessons[course], suitable, strict=False):
                genes[lesson], genes[count + lesson] = self._slots[cell], offers[self._rooms[cell]]
        return genes

    def _by_day(self) -> list[tuple[int, set[int]]]:
        """For each cell, its day and an empty set that the day's cells share."""
        sets: dict[int, set[int]] = defaultdict(set)
        return [(day, sets[day]) for day in self._days]

    def _held(self, cells: list[int]) -> dict[int, list[int]]:
        held = defaultdict(list)
        for cell, course in enumerate(cells):
            if course != FREE:
                held[course].append(cell)
        return held

"""The first timetables: exams in a random order, each in the first sitting with its students free and rooms enough."""

import numpy as np

from solver.measures import NONE, Seating
from solver.methods.genome import Genes, Genome
from solver.methods.rivals import track_bits


class Packer:
    def __init__(self, genome: Genome) -> None:
        self._genome, self._bits = genome, track_bits(genome.problem)
        self._roles = genome.problem.context.roles
        self._alone = next((one.alone for one in genome.problem.measures if isinstance(one, Seating)), frozenset())
        self._slots = sorted(genome.problem.context.open_slots)

    def pack(self, random: np.random.Generator) -> Genes:
        """An exam that fits nowhere stays unplaced."""
        genome = self._genome
        row = np.zeros(genome.size, np.int32)
        row[: genome.lessons] = NONE
        slots = random.permutation(self._slots).tolist()
        busy, free = dict.fromkeys(slots, 0), {slot: dict(self._roles.seats) for slot in slots}
        for exam in random.permutation(genome.lessons).tolist():
            for slot in slots:
                if busy[slot] & self._bits[exam] or not genome.allowed[exam, slot]:
                    continue
                if (seated := self._seat(exam, free[slot])) is not None:
                    row[exam], busy[slot], rooms = slot, busy[slot] | self._bits[exam], iter(seated)
                    for gene, role in enumerate(self._roles.of[exam], genome.first_role[exam]):
                        room = next(rooms, NONE)
                        row[gene] = role.candidates.index(room) if room in role.candidates else 0
                    free[slot] |= seated
                    break
        return row

    def _seat(self, exam: int, free: dict[int, int]) -> dict[int, int] | None:
        """Its rooms in order, each with the seats then left: the largest empty ones, then the tightest for the rest."""
        seats, standing, alone = self._roles.seats, self._roles.sizes.get(exam, 0), exam in self._alone
        taken: dict[int, int] = {}
        for role in self._roles.of[exam]:
            offers = [room for room in role.candidates if free.get(room) and room not in taken]
            empty = [room for room in offers if free[room] == seats[room]]
            if enough := [room for room in (empty if alone else offers) if free[room] >= standing]:
                room = min(enough, key=free.__getitem__)
                return taken | {room: 0 if alone else free[room] - standing}
            if not empty:
                return None
            room = max(empty, key=free.__getitem__)
            taken[room], standing = 0, standing - seats[room]
        return None if standing else taken

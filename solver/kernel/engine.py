"""The kernel's typed face: one Engine holds one timetable and works on it in one thread."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.kernel import entry
from solver.kernel.annealing import SAMPLES
from solver.kernel.bits import WORD
from solver.kernel.layout import BASE_WEIGHT, Kernel
from solver.kernel.moves import MAX_MOVED
from solver.kernel.native import Struct
from solver.kernel.packing.pack import Packed
from solver.measures import NONE, Assignment

Numbers = NDArray[np.int32]


class Cost(NamedTuple):
    unplaced: int
    hard: int
    soft: int

    @property
    def rank(self) -> tuple[int, int]:
        """Lower is better."""
        return self.unplaced + self.hard, self.soft


class Weighting(NamedTuple):
    """How `repair` weighs a broken measure against an unplaced unit."""

    measure_weight: int = BASE_WEIGHT
    measure_rate: int = 100
    """How fast a measure's weight rises, in percent of a unit's."""
    strict: bool = False
    """Unplaced lessons excuse nothing, so `cost.hard` may be above the plain scorer's."""
    graded: bool = False
    """A day too many counts as its periods, with the same effect."""


class Genes(NamedTuple):
    """A timetable as the search passes it around."""

    starts: Numbers
    """[unit]"""
    choices: Numbers
    """[role]"""
    sets: Numbers = np.zeros(0, np.int32)
    """[need], or empty if nobody has a set yet."""


def encode(packed: Packed, state: Assignment) -> Genes:
    """A unit starts where most of its lessons say. Choices that are not on offer are made afresh."""
    values = packed.values
    starts = np.full(len(packed.units), NONE, np.int32)
    for number, unit in enumerate(packed.units):
        said = [state.start[one] - offset for one, offset in unit.offsets.items() if state.start[one] >= offset]
        starts[number] = max(said, key=said.count, default=NONE)
    choices = values["roles"]["candidates"].copy()
    roles, offers = values["roles"].tolist(), values["candidates"][["resource", "under"]].tolist()
    for lesson, first in zip(packed.order, values["lessons"]["roles"].tolist(), strict=True):
        for number, role in enumerate(packed.problem.context.roles.of[lesson], first):
            under = NONE if role.head == NONE else state.choice(lesson, role.kind, role.head)
            wanted, (_, begin, end, *_) = (state.choice(lesson, role.kind, role.position), under), roles[number]
            if wanted in offers[begin:end]:
                choices[number] = offers.index(wanted, begin, end)
    sets = [next((one for one in part if one in state.sets[student]), NONE) for student, part in packed.needs]
    return Genes(starts, choices, np.array(sets, np.int32))


def decode(packed: Packed, genes: Genes) -> Assignment:
    context, lessons = packed.problem.context, packed.values["lessons"]
    state = context.empty()
    starts, resources = genes.starts.tolist(), packed.values["candidates"]["resource"][genes.choices].tolist()
    for lesson, (unit, offset, first) in zip(packed.order, lessons[["unit", "offset", "roles"]].tolist(), strict=True):
        if starts[unit] != NONE:
            roles = context.roles.of[lesson]
            rooms = first + sum(role.kind == "room" for role in roles)
            teachers = resources[rooms : first + len(roles)]
            state.put(lesson, starts[unit] + offset, tuple(resources[first:rooms]), tuple(teachers))
    sets: list[set[int]] = [set() for _ in state.sets]
    for (student, _part), one in zip(packed.needs, genes.sets.tolist(), strict=False):
        sets[student].add(one)
    state.sort([frozenset(own - {NONE}) for own in sets])
    return state


def only_pins(packed: Packed, genes: Genes) -> Genes:
    return genes._replace(starts=np.where(packed.values["units"]["pinned"], genes.starts, NONE))


class Engine:
    def __init__(self, packed: Packed, seed: int) -> None:
        entry.load()
        self.packed = packed
        self._k = Struct(Kernel, packed.values | fresh_state(packed))
        self._arrays = self._k.arrays
        self._k["seed"] = seed
        self.adopt(Weighting())

    def load(self, genes: Genes | None, order: NDArray[Any], *, wishes: bool) -> None:
        """Place units in this order as the genes say. One that would clash stays unplaced."""
        arrays, values = self._arrays, self.packed.values
        for name in ("live", "holder"):
            arrays[name][:] = values[name]
        for name in ("unit_start", "start", "was_start", "best_unit_start"):
            arrays[name][:] = NONE
        arrays["running"][:] = arrays["taken"][:] = arrays["moved_at"][:] = 0
        for name in ("choice", "was_choice", "best_choice"):
            arrays[name][:] = values["roles"]["candidates"] if genes is None else genes.choices
        arrays["dormant"][:] = arrays["was_dormant"][:] = values["units"]["pool"] != NONE
        arrays["target"][:] = NONE if genes is None else genes.starts
        arrays["wanted_set"][:] = genes.sets if genes is not None and len(genes.sets) else NONE
        arrays["order"][:] = order[np.argsort(-values["units"]["pinned"][order], kind="stable")]
        self._k["wishes"] = wishes
        self.focus(None)
        self._run(entry.LOAD)

    def focus(self, units: NDArray[np.bool_] | None) -> None:
        """Until the next `load`, moves start only from these units, though they may displace any."""
        movable = self.packed.values["movable"][: self.packed.values["movable_count"]]
        if units is not None and units[movable].any():
            movable = movable[units[movable]]
        self._arrays["movable"][: len(movable)] = movable
        self._k["movable_count"], self._k["next_review"] = len(movable), 0

    def construct(self) -> None:
        self._run(entry.CONSTRUCT)

    def repair(self, work: int) -> None:
        self._run(entry.REPAIR, work)

    def anneal(
        self, work: int, temperature: float, fault_cost: float = 0, *, ejecting: bool = False, oscillating: bool = False
    ) -> float:
        """Return the share of moves after which no more was broken than in the best timetable.

        With a `fault_cost`, a requirement may be broken for a while at about that price; with `ejecting`, a lesson
        may be left out too. Such an excursion is taken back unless it is soon mended. With `oscillating` it may last
        for any time and break more meanwhile.
        """
        k, moves = self._k, self.moves
        k["temperature"], k["exchange"], k["sound_moves"] = temperature, fault_cost / BASE_WEIGHT, 0
        k["ejecting"], k["oscillating"] = ejecting, oscillating
        self._run(entry.ANNEAL, work)
        return float(k["sound_moves"] / max(1, self.moves - moves))

    def roll_back(self) -> None:
        """Take back the excursion that `anneal` was in the middle of, if any."""
        self._run(entry.ROLL_BACK)

    def adopt(self, weighting: Weighting, weights: NDArray[np.int64] | None = None) -> None:
        """Learn in this way which requirements are stubborn, anew or from these `weights`. Follow with `load`."""
        self._k["strict"], self._k["graded"] = weighting.strict, weighting.graded
        self._k["measure_weight"], self._k["measure_rate"] = weighting.measure_weight, weighting.measure_rate
        self._arrays["weight"][:] = weighting.measure_weight
        self._arrays["weight"][: len(self.packed.units)] = BASE_WEIGHT
        if weights is not None:
            self._arrays["weight"][:] = weights

    def cross(self, donor: Genes, order: NDArray[Any]) -> None:
        """Take over what is no worse of another timetable, trying neighbours in `order` together."""
        self._arrays["donor_start"][:], self._arrays["donor_choice"][:] = donor.starts, donor.choices
        self._arrays["order"][:] = order
        self._run(entry.CROSS)

    def shed(self) -> None:
        self._run(entry.SHED)

    @property
    def cost(self) -> Cost:
        return Cost(self._k["unplaced"], self._k["hard"], self._k["soft"])

    @property
    def saved_rank(self) -> tuple[int, int]:
        """The rank of the cost, leaving aside an excursion that is under way."""
        k = self._k
        return (k["saved_faults"], k["saved_soft"]) if k["altered_count"] else self.cost.rank

    @property
    def genes(self) -> Genes:
        sets = self._arrays["live"][self._k["seat_cells"] :][: self._k["need_count"]]
        return Genes(self._arrays["unit_start"].copy(), self._arrays["choice"].copy(), self._sets(sets))

    @property
    def best_cost(self) -> Cost:
        """The best since `load`."""
        return Cost(self._k["best_unplaced"], self._k["best_hard"], self._k["best_soft"])

    @property
    def best_genes(self) -> Genes:
        arrays = self._arrays
        return Genes(arrays["best_unit_start"].copy(), arrays["best_choice"].copy(), self._sets(arrays["best_set"]))

    def _sets(self, held: NDArray[Any]) -> Numbers:
        """While students are left out of account, their sets pass through as they were loaded."""
        return np.array(held if self._k["sorting"] else self._arrays["wanted_set"], np.int32)

    @property
    def moves(self) -> int:
        return int(self._k["moves"])

    @property
    def work(self) -> int:
        return int(self._k["work"])

    @property
    def weights(self) -> NDArray[np.int64]:
        """What `repair` has learnt of each fault: the units, then `Packed.hard_measures`. Stubborn ones weigh more."""
        return np.array(self._arrays["weight"])

    @property
    def worsenings(self) -> NDArray[np.int64]:
        """What the latest worsening moves of `anneal` would have cost."""
        return np.array(self._arrays["samples"][: self._k["sample_count"]])

    def _run(self, task: int, work: int = 0) -> None:
        entry.run(self._k.address, task, self.work + work)


def fresh_state(packed: Packed) -> dict[str, Any]:
    values = packed.values
    state = {name: np.zeros(size) for size, names in _sizes(packed) for name in names.split()}
    return state | {
        "live": values["live"].copy(),
        "movable": values["movable"].copy(),
        "holder": values["holder"].astype(np.int32),
    }


def _sizes(packed: Packed) -> list[tuple[int, str]]:
    values = packed.values
    depth = 2 + values["enrolments"]["enough"].max(initial=0)
    return [
        (len(packed.units), "unit_start dormant was_dormant moved_at moved target found_at found"),
        (len(packed.units), "best_unit_start stale is_stale order violating donor_start"),
        (len(packed.units), "saved_start saved_dormant altered is_altered"),
        (len(packed.order), "start was_start"),
        (len(values["roles"]), "choice was_choice pick best_choice donor_choice saved_choice"),
        (values["fault_count"], "broken broken_place weight"),
        (values["track_count"], "dirty dirty_days"),
        (values["slots"] * values["words"], "running"),
        (len(values["holder"]), "taken"),
        (values["enrolment_count"], "waiting is_waiting"),
        (depth, "trail"),
        (depth * values["slot_words"], "busy"),
        (values["need_count"], "wanted_set best_set"),
        (values["set_count"], "shifted shifted_at resized resized_at"),
        (values["student_count"], "unsettled is_unsettled"),
        (len(values["requests"]), "urgent_at"),
        (values["time_words"], "new_times fixed_times"),
        (WORD, "node_need node_times node_parent node_via node_path node_cost"),
        (SAMPLES, "samples"),
        (2 * (_most_writes(values) + _most_student_writes(values)) + values["journal_room"], "journal"),
    ]


def _most_student_writes(values: dict[str, Any]) -> int:
    """Once the journal's room is used up, one path may still end, and everyone lose their sets and be judged."""

    def longest(array: str, field: str) -> int:
        return int((values[array][f"{field}_end"] - values[array][field]).max(initial=0))

    seat = 2 + 3 * longest("sets", "sizings") + longest("needs", "bonds")
    judging = 3 * longest("students", "wants") * (3 + longest("students", "requests"))
    seats = (values["need_count"] + 3 * WORD) * seat if values["need_count"] else 0
    return int(seats + 2 * values["student_count"] * judging + values["set_count"] * (1 + values["time_words"]))


def _most_writes(values: dict[str, Any]) -> int:
    """A bound on the writes to `live` in one move: those of its lessons, and then of every pattern."""
    lessons, offers = values["lessons"], values["candidates"]

    def memberships(rows: Any) -> Any:
        return rows["joins_end"].astype(int) - rows["joins"] + rows["counts_end"] - rows["counts"]

    chosen = (lessons["roles_end"] - lessons["roles"]) * memberships(offers).max(initial=0)
    writes = (
        1
        + values["slot_words"]
        + lessons["pairs_end"]
        - lessons["pairs"]
        + 10 * lessons["length"] * (memberships(lessons) + chosen)
    )
    judged = len(values["patterns"]) + values["track_count"] + values["enrolment_count"]
    by_unit = np.sort(np.bincount(lessons["unit"], writes))
    return int(by_unit[-MAX_MOVED:].sum()) + judged * (values["days"] + 3)

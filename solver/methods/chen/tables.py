"""A problem as Chen's operators read it."""

from typing import Any

import numpy as np

from solver.kernel.native import Struct, dtype_of
from solver.measures import NONE, Clash
from solver.methods.chen.operators import LessonRow, RoleRow, Week
from solver.methods.genome import Genome


def week_of(genome: Genome, *, inherits: bool) -> Struct:
    context, slots, count = genome.problem.context, genome.grid.size, genome.lessons
    clashes = [measure for measure in genome.problem.measures if isinstance(measure, Clash)]
    # Classes come first, because a full week rules out most starts.
    clashes.sort(key=lambda clash: clash.track.resource != NONE)
    track_of = {clash.track.resource: n for n, clash in enumerate(clashes) if clash.track.resource != NONE}
    tracks: list[list[int]] = [[] for _ in range(count)]
    loads = np.zeros(count, int)
    for number, clash in enumerate(clashes):
        members = list(clash.track.lessons)
        for lesson in members:
            tracks[lesson].append(number)
        if clash.track.resource != NONE:
            loads[members] = np.maximum(loads[members], genome.lengths[members].sum())

    starts = [np.flatnonzero(row).tolist() for row in genome.allowed]
    stages = np.where(genome.allowed.sum(axis=1) <= 1, 0, np.where(genome.lengths > 1, 1, 2))
    offers = [[track_of.get(one, NONE) for one in role.candidates or (NONE,)] for _, role in genome.roles]
    names, classes = np.unique([course.groups[0] for course in context.courses], return_inverse=True)
    roles = genome.first_role - count
    lessons = zip(genome.lengths, stages, *_ranges(tracks), *_ranges(starts), roles, roles[1:], strict=False)
    values = {
        "slots": slots,
        "lesson_count": count,
        "class_count": len(names),
        "track_count": len(clashes),
        "size": genome.size,
        "inherits": inherits,
        "lessons": np.array(list(lessons), dtype_of(LessonRow)),
        "tracks": _flat(tracks),
        "starts": _flat(starts),
        "allowed": genome.allowed,
        "roles": np.array(list(zip(_ranges(offers)[0], map(len, offers), strict=True)), dtype_of(RoleRow)),
        "offers": _flat(offers),
        "order": np.lexsort((-loads, stages)),
        "members": np.lexsort((stages, classes)),
        "first_member": np.cumsum([0, *np.bincount(classes)]),
    }
    scratch = {"row": genome.size, "busy": len(clashes) * slots, "open": slots, "holder": slots, "waiting": count}
    return Struct(Week, values | {name: np.zeros(size) for name, size in scratch.items()})


def _ranges(lists: list[list[int]]) -> tuple[Any, Any]:
    edges = np.cumsum([0, *map(len, lists)])
    return edges[:-1], edges[1:]


def _flat(lists: list[list[int]]) -> list[int]:
    return [item for items in lists for item in items]

"""Lessons with no time left: by their own rules, or through lessons that they are tied to or clash with."""

from collections import defaultdict, deque
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from solver.checks.facts import Ban, Facts
from solver.checks.masks import bits, mask_of, touching
from solver.checks.proofs import Proof, course_names, lesson_names, names
from solver.i18n import gettext as _
from solver.measures import NONE, Clash, Grid, Pairs
from solver.measures.relations import Relation, table
from solver.rules.vocabulary import say


def no_time(facts: Facts) -> Iterator[Proof]:
    alike = defaultdict(list)
    for lesson, starts in enumerate(facts.starts):
        if not starts:
            bans = _emptying(facts, lesson)
            alike[tuple(rule for ban in bans for rule in ban.rules)].append(lesson)
    for rules, lessons in alike.items():
        length = min(facts.lengths[lesson] for lesson in lessons)
        problem, remedy = _("No time is left for {courses}."), _("Loosen one of these rules.")
        if length > 1:
            problem = _("A lesson of {length} periods in a row fits nowhere for {courses}.")
            remedy = _("Free {length} periods in a row for it, or split it.").format(length=length)
        problem = say(problem, courses=course_names(facts, lessons), length=length)
        yield Proof("no_time", problem, remedy, lessons, rules=rules)


def _emptying(facts: Facts, lesson: int) -> list[Ban]:
    return facts.blame([lesson], lambda starts: not starts[lesson])


def knock_on(facts: Facts) -> Iterator[Proof]:
    """Narrow each lesson's starts by those left to the others. It ends at the first lesson that has none."""
    related, tracks = defaultdict(list), defaultdict(list)
    for pairs in facts.hard(Pairs):
        for (first, second), count in () if pairs.if_rooms_differ else pairs.counted():
            if count and first != second:
                related[first].append((second, pairs, False))
                related[second].append((first, pairs, True))
    for members, clash in facts.clashes.items():
        for lesson in members:
            tracks[lesson].append((members, clash))

    def consequences(lesson: int) -> Iterator[tuple[int, int, Pairs | Clash]]:
        starts, lengths = facts.starts[lesson], facts.lengths
        for other, pairs, backwards in related[lesson]:
            allowed = _partners(pairs.relation, facts.grid, lengths[lesson], lengths[other], backwards, starts)
            yield other, facts.everything & ~allowed, pairs
        earliest, latest = next(bits(starts)), starts.bit_length() - 1
        if filled := mask_of(range(latest, earliest + lengths[lesson])):
            for members, clash in tracks[lesson]:
                yield from ((other, touching(filled, lengths[other]), clash) for other in members if other != lesson)

    queue = deque(sorted((n for n, left in enumerate(facts.starts) if left), key=lambda n: facts.starts[n].bit_count()))
    waiting = set(queue)
    while queue:
        waiting.remove(lesson := queue.popleft())
        for other, lost, measure in consequences(lesson):
            if lost & facts.starts[other]:
                forcing = facts.forcing(measure.track, (lesson, other)) if isinstance(measure, Clash) else ()
                facts.ban(other, Ban(lost, (measure.rule, *forcing), lesson, len(facts.bans[lesson])))
                if not facts.starts[other]:
                    yield _collision(facts, other, measure)
                    return
                if other not in waiting:
                    waiting.add(other)
                    queue.append(other)


def _collision(facts: Facts, lesson: int, last: Pairs | Clash) -> Proof:
    bans = _emptying(facts, lesson)
    others = list({ban.source: 0 for ban in bans if ban.source != NONE})
    about = last.about if isinstance(last, Clash) else ()
    if about and len(others) == 1 and facts.starts[others[0]].bit_count() == 1:
        start = divmod(facts.starts[others[0]].bit_length() - 1, facts.grid.periods)
        problem = say(
            _("{lessons} collide {when}: both need {who}, and neither has another time."),
            lessons=lesson_names(facts, [*others, lesson]),
            when=facts.school.cycle.describe([start]),
            who=names(facts, about),
        )
    else:
        problem = say(
            _("No time for {lesson} goes with the times left to {others}."),
            lesson=lesson_names(facts, [lesson]),
            others=lesson_names(facts, others),
        )
    return Proof("collision", problem, _("Allow one of them another time."), [lesson, *others], about, bans=bans)


@lru_cache(maxsize=4096)
def _partners(relation: Relation, grid: Grid, length: int, other_length: int, backwards: bool, starts: int) -> int:
    """The other lesson's starts that go with at least one of these."""
    amounts = (
        table(relation, grid, other_length, length).T if backwards else table(relation, grid, length, other_length)
    )
    return mask_of(np.flatnonzero(amounts[list(bits(starts))].min(axis=0) == 0).tolist())

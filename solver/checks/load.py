"""More lessons than periods, among lessons that all clash."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from solver.checks.facts import Facts, Starts
from solver.checks.masks import bits, covered, crowded, mask_of, spaced, union
from solver.checks.proofs import Proof, course_names, fit, names, periods
from solver.checks.ties import Ties
from solver.i18n import gettext as _
from solver.i18n import ngettext
from solver.measures import Clash
from solver.measures.relations import Same
from solver.rules.vocabulary import say


def crowded_tracks(facts: Facts) -> Iterator[Proof]:
    """Some of a teacher's, class's or room's lessons compete for too few periods."""
    for members, clash in facts.clashes.items():
        lessons = [lesson for lesson in members if facts.starts[lesson]]
        if len(lessons) > 1 and (proof := _crowd(facts, lessons, clash) or _long_lessons(facts, lessons, clash)):
            rules = (clash.rule, *facts.forcing(clash.track, proof.lessons))
            yield proof._replace(about=clash.about, rules=rules)


def _crowd(facts: Facts, members: Sequence[int], clash: Clash | None) -> Proof | None:
    lengths = facts.lengths
    found = crowded([(covered(facts.starts[lesson], lengths[lesson]), lengths[lesson]) for lesson in members])
    if not (lessons := [members[index] for index in found]):
        return None
    needed = facts.periods(lessons)
    bans = facts.blame(lessons, lambda starts: facts.usable(lessons, starts).bit_count() < needed)
    left = facts.usable(lessons, facts.under(lessons, bans)).bit_count()
    pattern = _("{courses} can never overlap and take {periods}, but only {fit} in the times allowed.")
    if clash and clash.about:
        pattern = _("{who} has {periods} of {courses}, but only {fit} in the times allowed.")
    who = names(facts, clash.about) if clash else ""
    problem = say(pattern, who=who, courses=course_names(facts, lessons), periods=periods(needed), fit=fit(left))
    remedy = _("Allow more times, or take away at least {periods}.").format(periods=periods(needed - left))
    return Proof("crowded", problem, remedy, lessons, bans=bans)


def _long_lessons(facts: Facts, members: Sequence[int], clash: Clash) -> Proof | None:
    def places(lessons: Sequence[int], length: int, starts: Starts) -> int:
        return spaced(bits(union(starts[lesson] for lesson in lessons)), length)

    def fails(lessons: Sequence[int], length: int, starts: Starts) -> bool:
        return places(lessons, length, starts) < len(lessons)

    for length in sorted({facts.lengths[lesson] for lesson in members} - {1}):
        lessons = [lesson for lesson in members if facts.lengths[lesson] >= length]
        if fails(lessons, length, facts.starts):
            bans = facts.blame(lessons, partial(fails, lessons, length))
            problem = say(
                ngettext(
                    "{who} has {count} lesson of {length} or more periods in a row, but only {fit}.",
                    "{who} has {count} lessons of {length} or more periods in a row, but only {fit}.",
                    len(lessons),
                ),
                who=names(facts, clash.about) or course_names(facts, lessons),
                count=len(lessons),
                length=length,
                fit=fit(places(lessons, length, facts.under(lessons, bans))),
            )
            return Proof("long_lessons", problem, _("Split some of them, or allow more times."), lessons, bans=bans)
    return None


def crowded_cliques(facts: Facts) -> Iterator[Proof]:
    """Lessons that clash two by two, though no one teacher or class has them all. The sets are grown greedily."""
    ties = Ties(facts, Same("start"))
    rivals = _rivals(facts, ties)
    rank = [(-length, -others.bit_count()) for length, others in zip(facts.lengths, rivals, strict=True)]
    seeds = [members for members in facts.clashes if len(members) > 2]
    seeds += {(lesson,): 0 for members in facts.clashes if len(members) == 2 for lesson in members}
    tried = set()
    for seed in seeds:
        common, clique = -1, list(seed)
        for lesson in seed:
            common &= rivals[lesson]
        for lesson in sorted(bits(common), key=rank.__getitem__):
            if common >> lesson & 1:
                clique.append(lesson)
                common &= rivals[lesson]
        if len(clique) > len(seed) and frozenset(clique) not in tried:
            tried.add(frozenset(clique))
            if proof := _crowd(facts, [lesson for lesson in clique if facts.starts[lesson]], None):
                yield _with_links(facts, ties, proof)


def _rivals(facts: Facts, ties: Ties) -> list[int]:
    """For each lesson, those that it can never overlap. It takes over the rivals of a tied lesson that outlasts it."""
    lengths, rivals = facts.lengths, [0] * len(facts.lengths)
    within = {n: [one for one in unit if lengths[one] <= lengths[n]] for n, unit in ties.unit.items()}
    for members in facts.clashes:
        lessons = [one for lesson in members for one in within.get(lesson, (lesson,))]
        mask = mask_of(lessons)
        for lesson in lessons:
            rivals[lesson] |= mask
    return [mask & ~mask_of(ties.unit.get(lesson, (lesson,))) for lesson, mask in enumerate(rivals)]


def _with_links(facts: Facts, ties: Ties, proof: Proof) -> Proof:
    """Add the clashes and ties through which the lessons meet, the widest first."""
    stands_for = {one: lesson for lesson in proof.lessons for one in ties.unit.get(lesson, (lesson,))}
    reached = [([one for one in members if one in stands_for], clash) for members, clash in facts.clashes.items()]
    linked: dict[int, int] = defaultdict(int)
    about, rules = list[tuple[str, str]](), []
    for members, clash in sorted(reached, key=lambda pair: -len(pair[0])):
        lessons = [stands_for[one] for one in members]
        mask = mask_of(lessons)
        if len(lessons) > 1 and any(mask & ~linked[lesson] for lesson in lessons):
            about += clash.about
            rules += [clash.rule, *facts.forcing(clash.track, members)]
            for one, lesson in zip(members, lessons, strict=True):
                linked[lesson] |= mask
                rules += ties.rules(one, lesson)
    shared = say(_("They meet through {who}."), who=names(facts, about)) if about else ""
    return proof._replace(problem=f"{proof.problem} {shared}".strip(), about=about, rules=rules)

"""A population that cools together. In each generation the worse half gives way to children of the better."""

from functools import partial

from solver.search.crew import Crew
from solver.search.developing import FAULT_COST, Developer, Member, Temperatures
from solver.search.race import Individual
from solver.search.schedule import Upbringing

GENERATIONS = 30
SHORTEST_LIFE = 0.5
"""Seconds of annealing. Any less, and a member's mean cost says little about it."""
CROSSING = 0.5
"""The warmth under which children have a father. Any hotter, crossing only quenches what should cool slowly."""
SETTLED = 4
"""Generations at one cost, after which cooling further is a waste."""

Parents = tuple[Member, Member | None]


def cool(crew: Crew, founder: Individual, heat: Temperatures, upbringing: Upbringing) -> list[Individual]:
    race, threads = crew.race, len(crew.developers)
    ends, turns = race.seconds + upbringing.seconds, upbringing.members // threads
    generations = max(1, min(GENERATIONS, int(upbringing.seconds / turns / SHORTEST_LIFE)))
    members = [Member(founder, (0, 0), None, FAULT_COST * heat.hot)] * upbringing.members
    couples: list[Parents] = [(member, None) for member in members]
    leads: list[Member] = []
    for left in range(generations, 0, -1):
        seconds = max(0.001, (ends - race.seconds) / left / turns)
        life = upbringing._replace(warmth=left / generations, end=(left - 1) / generations, seconds=seconds)
        broods = crew.each(partial(_raise, couples=[couples[n::threads] for n in range(threads)], heat=heat, life=life))
        members = sorted((member for brood in broods for member in brood), key=lambda member: member.standing)
        crew.population = [member.one for member in members]
        crew.generation += 1
        leads.append(members[0])
        if not crew.goes_on or _has_settled(leads[-SETTLED:], founder):
            break
        couples = pair_off(members)
    return [member.one for member in members]


def _has_settled(leads: list[Member], founder: Individual) -> bool:
    """The cost stands still, or keeps coming back to just where it began."""
    still = len({lead.standing for lead in leads}) == 1
    return len(leads) == SETTLED and (still or all(lead.lowest == founder.cost.rank for lead in leads))


def pair_off(ranked: list[Member]) -> list[Parents]:
    """The better half lives on. Each of the worse half fathers the child that takes its place."""
    losers = len(ranked) // 2
    return [
        *((member, None) for member in ranked[: len(ranked) - losers]),
        *zip(ranked, ranked[: -losers - 1 : -1], strict=False),
    ]


def _raise(
    developer: Developer, n: int, couples: list[list[Parents]], heat: Temperatures, life: Upbringing
) -> list[Member]:
    grown = []
    for mother, father in couples[n]:
        child = mother
        if father is not None and life.warmth <= CROSSING:
            child = mother._replace(one=developer.cross(mother.one, father.one))
        grown.append(developer.grow(child, heat, life))
    return grown

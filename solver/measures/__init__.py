"""The few things that rules lower to. Their plain Python here is the specification that the kernel must equal."""

from solver.measures import relations
from solver.measures.base import COST_SCALE, NONE, Assignment, Breach, Grid, Measure, Track
from solver.measures.lesson import ChoiceCost, RoleFilled, RoleSlot, StartCost
from solver.measures.load import Bucket, Clash, Tally
from solver.measures.pair import Pairs
from solver.measures.pattern import Feature, Pattern

__all__ = [
    "COST_SCALE",
    "NONE",
    "Assignment",
    "Breach",
    "Bucket",
    "ChoiceCost",
    "Clash",
    "Feature",
    "Grid",
    "Measure",
    "Pairs",
    "Pattern",
    "RoleFilled",
    "RoleSlot",
    "StartCost",
    "Tally",
    "Track",
    "relations",
]

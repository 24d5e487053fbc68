"""The few things that rules lower to. Their plain Python here is the specification that the kernel must equal."""

from solver.measures import relations
from solver.measures.base import COST_SCALE, NONE, Assignment, Breach, Grid, Measure, Shape, Track
from solver.measures.enrolment import Enrolment
from solver.measures.lesson import ChoiceCost, RoleFilled, RoleSlot, StartCost
from solver.measures.load import Bucket, Clash, Tally
from solver.measures.pair import Pairs
from solver.measures.pattern import Feature, Pattern
from solver.measures.seating import Seating

__all__ = [
    "COST_SCALE",
    "NONE",
    "Assignment",
    "Breach",
    "Bucket",
    "ChoiceCost",
    "Clash",
    "Enrolment",
    "Feature",
    "Grid",
    "Measure",
    "Pairs",
    "Pattern",
    "RoleFilled",
    "RoleSlot",
    "Seating",
    "Shape",
    "StartCost",
    "Tally",
    "Track",
    "relations",
]

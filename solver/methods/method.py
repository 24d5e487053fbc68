"""What a method says of itself: its name, its paper, its parameters, and the plans that it cannot represent."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import msgspec

from solver.errors import InputError
from solver.i18n import gettext as _
from solver.i18n import gettext_noop
from solver.lowering.problem import Problem
from solver.model.data import Data
from solver.model.fields import Ask, Field, fields_of

DEFAULT = "memetic"


@dataclass(frozen=True, eq=False)
class Number(Ask):
    """A number between `minimum` and `maximum`: whole, unless the field's default is a float."""

    maximum: int = 1


def number(label: str, least: int, most: int, hint: str = "") -> Number:
    return Number(label, "number", hint, minimum=least, maximum=most)


POPULATION = number(gettext_noop("Population"), 2, 2000)
GENERATIONS = number(
    gettext_noop("Generations"), 1, 10_000_000, gettext_noop("The run ends after this many, or at the time limit.")
)
ELITES = number(
    gettext_noop("Elites"), 0, 1999, gettext_noop("The best individuals, which pass unchanged to the next generation.")
)
CROSSOVER = number(gettext_noop("Crossover rate"), 0, 1)
MUTATION = number(gettext_noop("Mutation rate"), 0, 1)


class Parameters(Data, frozen=True):
    """A subclass annotates each field with an `Ask` (number, choice or flag) and gives the paper's value as default.

    Fields are checked against their `Ask`. One named `generations` is the paper's stopping rule.
    """

    def __post_init__(self) -> None:
        for field in fields_of(type(self)):
            if not _suits(field, getattr(self, field.name)):
                raise _refusal(field)
        if getattr(self, "elites", 0) >= getattr(self, "population", 1):
            raise InputError(_("There must be fewer elites than individuals in the population."))


def _kind(field: Field) -> type:
    return {"flag": bool, "choice": str}.get(field.ask.widget, float if isinstance(field.default, float) else int)


def _suits(field: Field, value: Any) -> bool:
    if value is None:
        return field.optional
    if isinstance(field.ask, Number):
        return type(value) in {int, _kind(field)} and field.ask.minimum <= value <= field.ask.maximum
    return type(value) is _kind(field) and (field.ask.widget != "choice" or value in field.ask.choices)


def _refusal(field: Field) -> InputError:
    ask = field.ask
    if not isinstance(ask, Number):
        text = _("{label} ({name}) must be one of: {values}.")
    elif _kind(field) is float:
        text = _("{label} ({name}) must be a number from {least} to {most}.")
    else:
        text = _("{label} ({name}) must be a whole number from {least} to {most}.")
    values, most = ", ".join(ask.choices or ("true", "false")), getattr(ask, "maximum", 0)
    return InputError(text.format(label=_(ask.label), name=field.name, values=values, least=ask.minimum, most=most))


@dataclass(frozen=True)
class Method:
    """Texts are untranslated."""

    name: str
    title: str
    paper: str
    """The citation."""
    summary: str
    parameters: type[Parameters] = Parameters
    algorithm: str = ""
    """Where its `Algorithm` is, as "module:Class". It is imported only for a run, so it may use Numba."""
    fitness: str = ""
    """What the paper's own figure is."""
    objection: Callable[[Problem], str | None] = lambda problem: None
    """Why its chromosome cannot represent this plan, as a translated sentence; None if it can. See `refusal`."""
    takes_timetables: bool = False
    """It can put given timetables in its first population."""
    caution: Callable[[Problem], str | None] = lambda problem: None
    """Why a run on this plan would show little, as translated sentences; None if nothing is wrong."""

    @property
    def fields(self) -> tuple[Field, ...]:
        return fields_of(self.parameters)

    def refusal(self, problem: Problem) -> str | None:
        """Why it cannot solve this plan: its own objection, or one that all published methods share."""
        if self.algorithm and problem.context.pools:
            return _("It needs every course's lessons to be given, and cannot choose how a course is split.")
        if self.algorithm and (len(problem.context.school.stretches) > 1 or problem.context.timing.near):
            return _("It knows one week with one set of bells, and this plan has terms or bells that overlap.")
        return self.objection(problem)

    def warning(self, problem: Problem) -> str | None:
        """Its caution, for a plan that it does not refuse."""
        return None if self.refusal(problem) else self.caution(problem)

    def configured(self, given: Parameters | Mapping[str, Any] | None = None) -> Parameters:
        """The paper's parameters with these changes. Values may be text, as typed. Raises InputError."""
        if isinstance(given, self.parameters):
            return given
        fields, values = {field.name: field for field in self.fields}, {}
        for name, value in (msgspec.structs.asdict(given) if isinstance(given, Parameters) else given or {}).items():
            if name not in fields:
                text = _("The method “{method}” has no parameter “{name}”. It has: {names}.")
                raise InputError(text.format(method=self.name, name=name, names=", ".join(fields) or _("none")))
            values[name] = _read(fields[name], value)
        return self.parameters(**values)


def _read(field: Field, value: Any) -> Any:
    if not isinstance(value, str):
        return value
    text, kind = value.strip().lower(), _kind(field)
    if not text and field.optional:
        return None
    try:
        return msgspec.convert(text, bool, strict=False) if kind is bool else kind(text)
    except (ValueError, msgspec.ValidationError):
        raise _refusal(field) from None

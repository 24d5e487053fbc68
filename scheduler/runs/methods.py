"""The solver's methods as pages show them and as runs store them: a `method` and its `parameters`."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import msgspec
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from scheduler.models import Plan
from scheduler.plans.snapshot import problem_of
from solver import InputError, Problem, Result, score_problem
from solver.methods import DEFAULT, REGISTRY

RULES_CHARTED = 7


class Parameter(NamedTuple):
    """One parameter, translated. A flag is a choice of two."""

    name: str
    label: str
    help: str
    default: Any
    optional: bool
    choices: Mapping[Any, str]
    minimum: int
    maximum: int | None


def method_label(name: str) -> str:
    return _(REGISTRY[name].title) if name in REGISTRY else name


def parameters_of(name: str) -> list[Parameter]:
    found = []
    for field in REGISTRY[name].fields if name in REGISTRY else ():
        ask = field.ask
        named: dict[Any, str] = {value: _(label) for value, label in ask.choices.items()}
        choices = {True: _("Yes"), False: _("No")} if ask.widget == "flag" else named
        texts, limits = (_(ask.label), _(ask.help) if ask.help else ""), (ask.minimum, getattr(ask, "maximum", None))
        found.append(Parameter(field.name, *texts, field.default, field.optional, choices, *limits))
    return found


def parameters_text(options: Mapping[str, Any], only: Iterable[str] | None = None) -> str:
    """As in "Population: 100 · Selection: Roulette"."""
    values = options.get("parameters", {})
    return " · ".join(
        f"{one.label}: {_('none') if (value := values[one.name]) is None else one.choices.get(value, value)}"
        for one in parameters_of(options["method"])
        if one.name in (values if only is None else only)
    )


def checked_parameters(name: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """Every parameter, with the paper's value where none is given. Raises InputError."""
    return msgspec.structs.asdict(REGISTRY[name].configured(given))


def method_arguments(options: Mapping[str, Any]) -> dict[str, Any]:
    return {"method": options["method"], "parameters": options.get("parameters")}


def refusal(plan: Plan, name: str) -> str:
    """Why the method cannot represent the plan, or "" if it can."""
    if name == DEFAULT:
        return ""
    try:
        reason = _objection(problem_of(plan), name, get_language())
    except InputError as error:
        return str(error)
    text = _("%(method)s cannot represent this plan. %(reason)s")
    return text % {"method": method_label(name), "reason": reason} if reason else ""


@lru_cache(maxsize=len(REGISTRY))
def _objection(problem: Problem, name: str, language: str) -> str | None:
    return REGISTRY[name].refusal(problem)


def caution(plan: Plan, name: str) -> str:
    """Why a run of the method would show little, or "" if nothing is wrong."""
    return "" if name == DEFAULT or refusal(plan, name) else REGISTRY[name].caution(problem_of(plan)) or ""


def fitness_of(name: str, result: Result, problem: Problem | None = None) -> dict[str, Any] | None:
    """The paper's own figure and what it is. `history` has rows of generation, best and mean."""
    if result.fitness is None:
        return None
    value, label = float(result.fitness), REGISTRY[name].fitness
    text = f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    return {
        "value": value,
        "text": text,
        "label": _(label) if label else "",
        "caution": (problem and REGISTRY[name].caution(problem)) or "",
        "history": [(one.generation, one.best, one.mean) for one in result.history],
        "breaches": _breaches(result, problem) if problem else [],
    }


def _breaches(result: Result, problem: Problem) -> list[dict[str, Any]]:
    """For the rules that the fittest broke most often, and for the rest together, rows of generation and count."""
    counted = {
        one.generation: Counter(violation.rule for violation in score_problem(problem, one.fittest).violations)
        for one in result.history
        if one.fittest is not None
    }
    rules = [rule for rule, _total in sum(counted.values(), Counter()).most_common()]
    lines = [(rule.sentence(problem.context.school), [rule]) for rule in rules[:RULES_CHARTED]]
    if others := rules[RULES_CHARTED:]:
        lines.append((_("All other rules"), others))
    return [
        {"rule": name, "counts": [(at, sum(counts[rule] for rule in some)) for at, counts in counted.items()]}
        for name, some in lines
    ]

"""How a rule's fields describe themselves, so that forms and storage come from the catalogue."""

import types
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

import msgspec

from solver.model.data import Data

MAX_NUMBER = 100_000

Entity = Literal["teacher", "group", "room", "subject", "course", "lesson", "student"]
"""The name of the School attribute that looks such a key up."""

Widget = Literal["who", "which", "times", "keys", "ordered", "words", "text", "number", "flag", "choice"]


@dataclass(frozen=True, eq=False)
class Ask:
    """Annotates a field with what a form asks. Texts are untranslated."""

    label: str
    widget: Widget
    help: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    """For "choice", value and label. For "who", the kinds on offer."""
    entity: Entity | None = None
    """For "keys" and "ordered" keys, what they refer to."""
    minimum: int = 0
    """Of a number. For "keys", the fewest with which the rule still says something."""
    advanced: bool = False
    initial: Any = None
    """What a new rule's form starts with, where stored rules without the field must keep another default."""


@dataclass(frozen=True)
class Field:
    name: str
    ask: Ask
    default: Any
    required: bool
    optional: bool
    """None is a value: no limit."""

    @property
    def initial(self) -> Any:
        return self.default if self.ask.initial is None else self.ask.initial


@cache
def fields_of(kind: type[Data]) -> tuple[Field, ...]:
    """The fields of a rule or scope that a form asks for, in order."""
    hints = get_type_hints(kind, include_extras=True)
    found = []
    for info in msgspec.structs.fields(kind):
        if get_origin(hints[info.name]) is Annotated:
            plain, ask = get_args(hints[info.name])
            optional = get_origin(plain) in {Union, types.UnionType} and type(None) in get_args(plain)
            default = info.default_factory() if callable(info.default_factory) else info.default
            found.append(Field(info.name, ask, None if info.required else default, info.required, optional))
    return tuple(found)

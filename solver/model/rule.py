from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, ClassVar

from solver.i18n import gettext as _
from solver.i18n import gettext_noop
from solver.model.data import Data
from solver.model.fields import MAX_NUMBER, fields_of
from solver.model.scope import Which

if TYPE_CHECKING:
    from solver.model.school import School

HIGH, MEDIUM, LOW = 100, 10, 1
MAX_WEIGHT = 1_000_000
SETTINGS = ("school", "faculty")
EXAMS = ("exams",)
EVERYWHERE = SETTINGS + EXAMS

IMPORTANCE = {
    "must": gettext_noop("Must"),
    "high": gettext_noop("High"),
    "medium": gettext_noop("Medium"),
    "low": gettext_noop("Low"),
}
WEIGHTS = {"must": None, "high": HIGH, "medium": MEDIUM, "low": LOW}


class Rule(Data, frozen=True, kw_only=True, tag_field="kind"):
    """A requirement or a wish. Each kind is a subclass whose `tag` names it in stored data."""

    title: ClassVar[str]
    topic: ClassVar[str]
    """The heading under which the catalogue lists it."""
    example: ClassVar[str] = ""
    keywords: ClassVar[str] = ""
    """Plain words that someone might search for."""
    breach: ClassVar[str]
    """The sentence for one breach, in which {who}, {lessons}, {when} and {found} are filled in."""
    settings: ClassVar[tuple[str, ...]] = SETTINGS
    """The values of `School.setting` for which the catalogue offers it."""
    weighed: ClassVar[bool] = True
    """Otherwise it holds whatever its weight, and no form asks for one."""

    weight: float | None = None
    """The cost of each breach, to three decimals; None makes it a requirement."""
    active: bool = True
    note: str = ""
    key: str = ""
    """Lets a report point back at a stored rule. It may be empty."""

    @classmethod
    def kind(cls) -> str:
        return str(cls.__struct_config__.tag)

    @property
    def hard(self) -> bool:
        return self.weight is None

    @property
    def importance(self) -> str:
        """The key of IMPORTANCE nearest to the weight."""
        if self.weight is None:
            return "must"
        return "high" if self.weight >= HIGH / 2 else "medium" if self.weight >= MEDIUM / 2 else "low"

    def sentence(self, school: "School") -> str:
        raise NotImplementedError

    def complaint(self, found: int) -> str:
        """`breach`, unless the words depend on the rule's fields or on the number."""
        return _(self.breach)

    def exam_complaint(self, found: int) -> str:
        """The same, in the words of an exam plan."""
        return self.complaint(found)

    def in_turn(self) -> tuple[tuple[str, ...], int]:
        """Exams that a student may have in one sitting, in order, and the minutes of rest between them."""
        return (), 0

    def prepare(self, context: Any) -> None:
        """Tell the context what other rules depend on: absences, and rooms on offer."""

    def lower(self, context: Any) -> Iterable[Any]:
        """Its measures, given a `lowering.Context`. Both lie above the model, so each kind states their types."""
        raise NotImplementedError

    def faults(self) -> Iterator[str]:
        """What is wrong with the values of its fields."""
        if self.weight is not None and not 0 <= self.weight <= MAX_WEIGHT:
            yield _("The weight must be between 0 and {limit}.").format(limit=MAX_WEIGHT)
        for field in fields_of(type(self)):
            value = getattr(self, field.name)
            if field.ask.widget == "number" and value is not None and not field.ask.minimum <= value <= MAX_NUMBER:
                message = _("“{label}” must be between {low} and {high}.")
                yield message.format(label=_(field.ask.label), low=field.ask.minimum, high=MAX_NUMBER)
            elif field.ask.widget == "who" and value.kind not in field.ask.choices:
                yield _("This rule cannot cover {kind}.").format(kind=value.kind)
        selections = [getattr(self, field.name) for field in fields_of(type(self)) if field.ask.widget == "which"]
        if selections == [Which(), Which()]:
            yield _("Both sides cover all lessons. Choose the lessons of at least one side.")
        if hasattr(self, "least") and hasattr(self, "most"):
            if self.least is None and self.most is None:
                yield _("Give a least or a most, or both.")
            elif self.least is not None and self.most is not None and self.least > self.most:
                yield _("The least, {least}, is more than the most, {most}.").format(least=self.least, most=self.most)

"""FET's XML: elements that hold either text or other elements, and things told apart by name alone."""

import re
from collections.abc import Iterable
from xml.etree.ElementTree import Element

NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def element(tag: str, *children: Element, **values: object) -> Element:
    """Values come first, in order. A list gives one element for each item."""
    node = Element(tag)
    for name, value in values.items():
        node.extend(leaf(name, item) for item in (value if isinstance(value, list) else [value]))
    node.extend(children)
    return node


def leaf(tag: str, value: object) -> Element:
    node = Element(tag)
    node.text = str(value).lower() if isinstance(value, bool) else NOT_IN_XML.sub(" ", str(value))
    return node


def counted(count_tag: str, tag: str, values: Iterable[object]) -> list[Element]:
    """FET states the length of a list before it."""
    items = [value if isinstance(value, Element) else leaf(tag, value) for value in values]
    return [leaf(count_tag, len(items)), *items]


def constraint(kind: str, *children: Element, **values: object) -> Element:
    return element("Constraint" + kind, *children, **values)


class Names:
    """Gives out names that differ from each other."""

    def __init__(self) -> None:
        self._taken = {""}

    def new(self, wanted: str) -> str:
        name = wanted = NOT_IN_XML.sub(" ", wanted)
        number = 1
        while name in self._taken:
            number += 1
            name = f"{wanted} ({number})".strip()
        self._taken.add(name)
        return name

    def each(self, wanted: Iterable[tuple[str, str]]) -> dict[str, str]:
        return {key: self.new(name) for key, name in wanted}

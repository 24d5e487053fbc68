"""Finding kinds of rule, and a plan's rules, by plain words."""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.rules.forms import unusual_weight
from solver import CATALOGUE, Rule, School
from solver.rules.references import references


class Offer(NamedTuple):
    kind: str
    title: str
    example: str


class Row(NamedTuple):
    id: int
    topic: str
    sentence: str
    rule: Rule

    @property
    def weight(self) -> str:
        """The number, where the importance does not say all."""
        weight = unusual_weight(self.rule)
        return "" if weight is None else f"{weight:.10g}"


def topics() -> list[str]:
    """Untranslated, in the catalogue's order."""
    return list(dict.fromkeys(kind.topic for kind in CATALOGUE.values()))


def offers(query: str) -> dict[str, list[Offer]]:
    """By topic, the kinds that best match a phrase. Not every word has to: "no maths after lunch" finds something."""
    words = {word.removesuffix("s") or word for word in re.findall(r"\w+", query.casefold())}
    words = {word for word in words if len(word) > 2} or words
    hits = {name: sum(word in _description(kind) for word in words) for name, kind in CATALOGUE.items()}
    needed = max(1, *hits.values()) if words else 0
    found = defaultdict(list)
    for name, kind in CATALOGUE.items():
        if hits[name] >= needed:
            found[_(kind.topic)].append(Offer(name, _(kind.title), _(kind.example) if kind.example else ""))
    return dict(found)


def matching(
    school: School, rules: Mapping[int, Rule], query: str = "", topic: str = "", importance: str = ""
) -> list[tuple[int, Rule]]:
    """Rules with their ids, by topic. Sentences are made only for a search, since a plan may have thousands."""
    order = {name: position for position, name in enumerate(topics())}
    words = query.casefold().split()
    found = [
        (rule_id, rule)
        for rule_id, rule in rules.items()
        if topic in {"", str(order[rule.topic])}
        and (importance in {"", rule.importance} or (importance == "off" and not rule.active))
        and (not words or _mentions(school, rule, words))
    ]
    return sorted(found, key=lambda pair: order[pair[1].topic])


def row(school: School, rule_id: int, rule: Rule) -> Row:
    return Row(rule_id, _(rule.topic), rule.sentence(school), rule)


def _description(kind: type[Rule]) -> str:
    return " ".join(_(text) for text in (kind.title, kind.example, kind.keywords) if text).casefold()


def _mentions(school: School, rule: Rule, words: list[str]) -> bool:
    # A sentence cuts long lists short, so look at every name as well.
    names = [getattr(school, entity)[key] for entity, keys in references(rule) for key in keys]
    texts = [rule.sentence(school), _(rule.title), rule.note, *(getattr(one, "name", "") for one in names)]
    text = " ".join(texts).casefold()
    return all(word in text for word in words)

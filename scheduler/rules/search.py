"""Finding kinds of rule, and a plan's rules, by plain words."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from math import log
from typing import NamedTuple

from django.utils.translation import gettext as _

from scheduler.plans.word_search import matcher
from scheduler.rules.forms import ImportanceForm, unusual_weight
from solver import CATALOGUE, Course, Rule, School
from solver.model.profile import PROFILES
from solver.model.references import references
from solver.model.rule import SETTINGS
from solver.model.school import Named
from solver.rules.chosen import caveat

NEARLY_BEST = 0.5


class Offer(NamedTuple):
    kind: str
    title: str
    example: str


class ListedRule(NamedTuple):
    id: int
    topic: str
    sentence: str
    rule: Rule
    caveat: str

    @property
    def form(self) -> ImportanceForm:
        return ImportanceForm(self.rule)

    @property
    def weight(self) -> str:
        """The number, where the importance does not say all."""
        weight = unusual_weight(self.rule)
        return "" if weight is None else f"{weight:.10g}"


def topics() -> list[str]:
    """Untranslated, in the catalogue's order."""
    return list(dict.fromkeys(kind.topic for kind in CATALOGUE.values()))


def offers(query: str, settings: Collection[str] = SETTINGS) -> dict[str, list[Offer]]:
    """By topic, the kinds that best match a phrase. Not every word has to: "no maths after lunch" finds something."""
    words = {word.removesuffix("s") or word for word in re.findall(r"\w+", query.casefold())}
    words = {word for word in words if len(word) > 2} or words
    hits = {name: 0.0 for name, kind in CATALOGUE.items() if not set(kind.settings).isdisjoint(settings)}
    for word in words:
        # Languages written without spaces have no start of a word to look for.
        pattern = re.compile(rf"\b{word}" if word.isascii() else word)
        names = [name for name in hits if pattern.search(_description(CATALOGUE[name]))]
        for name in names:
            # A rare word says more than "lesson" does, and a word of the title more than others.
            in_title = pattern.search(_(CATALOGUE[name].title).casefold())
            hits[name] += log(1 + len(CATALOGUE) / len(names)) * (1.25 if in_title else 1)
    worded = PROFILES["exams" if "exams" in settings else "school"].worded
    needed = NEARLY_BEST * max(hits.values())
    found = defaultdict(list)
    # Among equals, an exam plan sees the rules that are made for exams first.
    for name in sorted(hits, key=lambda name: (-hits[name], CATALOGUE[name].settings != ("exams",))):
        if hits[name] > needed or not words:
            kind = CATALOGUE[name]
            example = worded(_(kind.example)) if kind.example else ""
            found[worded(_(kind.topic))].append(Offer(name, worded(_(kind.title)), example))
    return dict(found)


def matching(
    school: School, rules: Mapping[int, Rule], query: str = "", topic: str = "", importance: str = ""
) -> list[tuple[int, Rule]]:
    """Rules with their ids, by topic. Sentences are made only for a search, since a plan may have thousands."""
    order = {name: position for position, name in enumerate(topics())}
    matches = matcher(query)
    found = [
        (rule_id, rule)
        for rule_id, rule in rules.items()
        if topic in {"", str(order[rule.topic])}
        and (importance in {"", rule.importance if rule.weighed else ""} or (importance == "off" and not rule.active))
        and (not query or matches(rule_words(school, rule)))
    ]
    return sorted(found, key=lambda pair: order[pair[1].topic])


def row(school: School, rule_id: int, rule: Rule) -> ListedRule:
    return ListedRule(rule_id, school.profile.worded(_(rule.topic)), rule.sentence(school), rule, caveat(school, rule))


def _description(kind: type[Rule]) -> str:
    return " ".join(_(text) for text in (kind.title, kind.example, kind.keywords) if text).casefold()


def rule_words(school: School, rule: Rule) -> list[str]:
    """Its sentence, then all else that it is known by: a sentence cuts long lists of names short."""
    named = [getattr(school, entity)[key] for entity, keys in references(rule) for key in keys]
    texts = [rule.sentence(school), _(rule.title), rule.note]
    texts += [f"{one.name} {school.code(one)}" for one in named if isinstance(one, Named)]
    texts += [school.title(one) for one in named if isinstance(one, Course)]
    return texts

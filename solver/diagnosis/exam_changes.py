"""The changes that only an exam plan has: supervised sittings, and rooms for access arrangements."""

from collections.abc import Iterable, Iterator, Sequence

from solver.diagnosis.results import Remedy, RuleChange
from solver.i18n import gettext as _
from solver.i18n import isolated, listing
from solver.model.arrangements import SMALL
from solver.model.desks import capacity
from solver.model.rule import Rule
from solver.model.school import School
from solver.plain import to_plain
from solver.rules.arrangements import InTurn

FEW = 3


def supervised(school: School, exams: Sequence[str], offers: Iterable[Rule]) -> Iterator[Remedy]:
    """What the checks offer, and then the pairs with the fewest students."""
    pairs = [offer.in_turn()[0] for offer in offers]
    for pair in dict.fromkeys([*pairs, *school.sharing.in_turn(exams)[:FEW]] if school.profile.seated else ()):
        first, second = (isolated(school.exam_name(school.course[key])) for key in pair)
        who = listing(school.sharing.names(school.sharing.of(pair)))
        text = _("Let {who} sit {second} in a supervised sitting straight after {first}")
        yield Remedy(
            text.format(who=who, first=first, second=second), (RuleChange(None, to_plain(InTurn(exams=pair))),)
        )


def another_small_room(school: School, exams: Sequence[str]) -> Iterator[Remedy]:
    """Other tags state facts about a room, which no remedy can change."""
    arrangements = school.arrangements
    for need in dict.fromkeys(one.need for key in exams for one in arrangements.of.get(key, ()) if one.need.small):
        small, suiting = arrangements.rooms(need)[0], arrangements.rooms(need._replace(small=False))[0]
        others = (room for room in suiting if room not in small)
        for room in sorted(others, key=capacity)[:FEW]:
            text = _("Count {room} as a small room").format(room=isolated(school.label(room)))
            yield Remedy(text, rooms=(room.replace(tags=(*room.tags, SMALL)),))

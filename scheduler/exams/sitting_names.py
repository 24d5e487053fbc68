from django.utils.translation import gettext as _

from solver import Cycle, Slot


def sitting_name(cycle: Cycle, slot: Slot) -> str:
    name = cycle.periods[slot[1]].name
    return f"{cycle.day_name(slot[0])}, {_('sitting %s') % name if name.isdigit() else name}"

from collections.abc import Sized
from typing import Any

from django import template

register = template.Library()


@register.filter
def counted(words: Any, things: int | Sized) -> str:
    """A profile's words that have a plural, for a number or a list."""
    return str(words % {"count": things if isinstance(things, int) else len(things)})


@register.filter
def worded(text: Any, plan: Any) -> str:
    """A text that all plans share, in the words of this plan's profile."""
    return str(plan.profile.worded(text) if hasattr(plan, "profile") else text)

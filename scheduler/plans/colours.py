"""The palette of subjects: `.subject-0` and onwards in the stylesheet."""

from django.utils.translation import gettext_lazy as _

from solver import School

# In the stylesheet's order.
COLOUR_NAMES = (
    *(_("Blue"), _("Orange"), _("Green"), _("Pink"), _("Yellow"), _("Violet")),
    *(_("Turquoise"), _("Red"), _("Lime"), _("Magenta"), _("Sky"), _("Indigo")),
    *(_("Slate"), _("Sand"), _("Sage"), _("Rose"), _("Olive"), _("Lavender")),
    *(_("Teal"), _("Clay"), _("Moss"), _("Plum"), _("Steel"), _("Heather")),
)


def colour_numbers(school: School) -> dict[str, int]:
    """Each subject's place in the palette, by key."""
    return {
        subject.key: (place if subject.colour is None else subject.colour) % len(COLOUR_NAMES)
        for place, subject in enumerate(school.subjects)
    }

"""The design tokens meet WCAG 2.1 AA in both colour schemes."""

import re
from itertools import product

import pytest

from tests.live import ROOT

SURFACES = ["bg", "surface", "surface-2"]
TONES = ["accent", "success", "warning", "danger"]


def colours(file, scheme):
    text = (ROOT / "static/css" / file).read_text().split("@media")[scheme == "dark"]
    return re.findall(r"--([\w-]+): #([0-9a-f]{6});", text)


def luminance(colour):
    channels = [byte / 255 for byte in bytes.fromhex(colour)]
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(*pair):
    dark, light = sorted(map(luminance, pair))
    return (light + 0.05) / (dark + 0.05)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_text_and_controls_stand_out_from_every_surface(scheme):
    token = dict(colours("tokens.css", scheme))
    pairs = [
        *product(["text", "text-muted", *TONES], SURFACES + [f"{tone}-soft" for tone in TONES]),
        *product(["on-accent"], ["accent", "accent-hover", "danger"]),
    ]
    assert [(ink, paper) for ink, paper in pairs if contrast(token[ink], token[paper]) < 4.5] == []
    assert min(contrast(token["border-strong"], token[surface]) for surface in SURFACES) >= 3


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("ink", ["text", "text-muted"])
def test_text_can_be_read_on_every_subject(scheme, ink):
    backgrounds = {colour for name, colour in colours("subjects.css", scheme) if name == "subject-bg"}
    assert len(backgrounds) == 24
    assert min(contrast(dict(colours("tokens.css", scheme))[ink], paper) for paper in backgrounds) >= 4.5

"""Students' private links as slips to cut out, each with a code to scan."""

from collections.abc import Iterable
from typing import Any

import segno
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import SafeString

from scheduler.models import Plan
from scheduler.plans.public_links import is_local

SLIPS_AT_ONCE = 600


def slips_page(
    request: HttpRequest, plan: Plan, lines: Iterable[Any], back: str, said: str, **more: str
) -> HttpResponse:
    """Each line has a `name`, a `group`, a `link` and perhaps a `number`. A `note` replaces the plan's name."""
    page = Paginator([one for one in lines if one.link], SLIPS_AT_ONCE).get_page(request.GET.get("page"))
    slips = [
        {
            "name": one.name,
            "number": getattr(one, "number", ""),
            "group": one.group,
            "link": one.link,
            "code": _code(one.link),
        }
        for one in page
    ]
    context = {"plan": plan, "page": page, "slips": slips, "back": back, "said": said, **more}
    return render(request, "plans/slips.html", context | {"local": any(is_local(one.link) for one in page)})


def _code(link: str) -> SafeString:
    # Any mask is valid, and choosing the best takes most of the time.
    return SafeString(segno.make_qr(link, error="m", mask=2).svg_inline(omitsize=True, light="#fff"))

"""Every page that an exam plan links to speaks of exams, staff and sittings."""

import re
from html.parser import HTMLParser
from urllib.parse import urljoin, urlsplit

from django.urls import resolve, reverse

from scheduler.models import Plan
from solver import CATALOGUE
from solver.model.rule import EXAMS
from solver.rules.defaults import default_rules
from tests.routes import furnish

TEACHING = re.compile(r"\b(lessons?|teachers?|periods?|courses?|taught|teach|teaches|teaching)\b", re.IGNORECASE)
SPOKEN = {"aria-label", "placeholder", "title", "alt"}


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.texts, self.links = [], []
        self.feed(re.sub(r"<script.*?</script>", "", html, flags=re.DOTALL))

    def handle_starttag(self, tag, attrs):
        self.texts += [value for name, value in attrs if name in SPOKEN and value]
        self.links += [value for name, value in attrs if name in {"href", "hx-get"} and value]

    def handle_data(self, data):
        self.texts.append(" ".join(data.split()))


def crawl(client, waiting, prefix):
    """Each kind of page once, with the texts on it that belong to teaching."""
    seen, found = set(), {}
    while waiting:
        url = waiting.pop(0)
        parts = urlsplit(url)
        kind = re.sub(r"\d+", "", parts.path), re.sub(r"(?<!view)(?<!by)=[^&]*", "", parts.query)
        if kind in seen or not parts.path.startswith(prefix) or "." in parts.path:
            continue
        seen.add(kind)
        response = client.get(url, follow=True)
        if response.status_code == 200 and "html" in response["Content-Type"]:
            page = Page(response.text)
            waiting += [urljoin(url, link) for link in page.links]
            found |= {text: url for text in page.texts if TEACHING.search(text) and text not in found}
    return {resolve(path.replace("//", "/1/")).url_name for path, _query in seen if "plans" in path}, found


def test_no_page_of_an_exam_plan_speaks_of_teaching(admin_client, admin_user, django_user_model, school):
    rules = default_rules("exams")
    values = furnish(school.replace(rules=rules), admin_user, django_user_model.objects.create_user("viewer"))
    plan = Plan.objects.get(pk=values["plan_id"])
    base = f"/plans/{plan.pk}/"
    kinds = [kind for kind, rule in CATALOGUE.items() if set(EXAMS) <= set(rule.settings)]
    start = [base + "overview/?wait", *(reverse("rule_add", args=[plan.pk, kind]) for kind in kinds)]
    start += [
        f"{base}people/{tab}/{rows.first().pk}/{panel}/"
        for tab, rows in (("classes", plan.groups), ("rooms", plan.rooms))
        for panel in ("details", "availability")
    ]
    start += [
        reverse("find", args=[plan.pk], query={"q": word}) + f"&{word}"
        for word in ("", "teacher", "lesson", "period", "course")
    ]
    visited, found = crawl(admin_client, start, base)
    assert {"rules", "checks", "solve", "timetable", "history", "import_start", "print", "publishing"} <= visited
    assert found == {}

"""A plan's instant checks, worked out once for each state of the plan."""

import logging
from typing import NamedTuple

from django.core.cache import cache
from django.utils.translation import get_language, ngettext
from django.utils.translation import gettext as _

from scheduler.diagnosis.form_links import Forms, LinkedSentence
from scheduler.models import Plan
from scheduler.plans.snapshot import problem_of, snapshot
from solver import InputError
from solver.checks import Finding, check

logger = logging.getLogger(__name__)

KEPT_SECONDS = 3600
MOST_LISTED = 200


class Checks(NamedTuple):
    """The lists stop at MOST_LISTED; the numbers do not."""

    impossible: list[LinkedSentence]
    suspicious: list[LinkedSentence]
    problems: int
    warnings: int

    @property
    def label(self) -> str:
        if self.problems:
            return ngettext("%d problem", "%d problems", self.problems) % self.problems
        if self.warnings:
            return ngettext("%d warning", "%d warnings", self.warnings) % self.warnings
        return _("No problems found")

    @property
    def unlisted(self) -> int:
        return self.problems + self.warnings - len(self.impossible) - len(self.suspicious)


def known_checks(plan: Plan) -> Checks | None:
    """For a page that must not wait."""
    known: Checks | None = cache.get(_key(plan))
    return known


def checks_of(plan: Plan) -> Checks:
    if (checks := known_checks(plan)) is None:
        checks = _check(plan)
        if plan.stamp:
            cache.set(_key(plan), checks, KEPT_SECONDS)
    return checks


def _key(plan: Plan) -> str:
    return f"checks:{plan.pk}:{plan.stamp}:{get_language()}"


def _check(plan: Plan) -> Checks:
    school = snapshot(plan)
    try:
        findings = check(problem_of(plan)) if school.active_lessons else []
    except InputError as error:
        return Checks([LinkedSentence(str(error), [])], [], 1, 0)
    except Exception:
        # A fault in a check must not keep anyone from solving.
        logger.exception("The checks of plan %s failed", plan.pk)
        return Checks([], [LinkedSentence(_("The checks met an error. The details are in Belltime's log."), [])], 0, 1)
    forms = Forms(plan, school)
    impossible = [one for one in findings if one.impossible]
    suspicious = [one for one in findings if not one.impossible]
    return Checks(
        [_line(forms, one) for one in impossible[:MOST_LISTED]],
        [_line(forms, one) for one in suspicious[:MOST_LISTED]],
        len(impossible),
        len(suspicious),
    )


def _line(forms: Forms, finding: Finding) -> LinkedSentence:
    kinds = ("teacher", "group", "room", "course", "subject", "student")
    links = [(kind, key) for kind in kinds for key in getattr(finding, f"{kind}s")]
    if not finding.offer:
        links.sort(key=lambda link: link[0] != "student" or not forms.school.profile.seated)
    line = forms.line(finding.text, finding.rules, [("suggested", "")] if finding.kind == "ignored_homes" else links)
    return line._replace(in_turn=finding.offer.in_turn()[0]) if finding.offer else line

"""What each period would mean for a lesson that has been picked up, as the page's script draws it."""

from django.utils.translation import gettext as _

from scheduler.editor import wording
from solver import Editor, InputError, Placement, Shade, Verdict
from solver.i18n import listing


def shading(editor: Editor, lesson: str) -> dict[str, dict[str, str]]:
    """By "day-period": the grade, its sign, and the sentences that explain it."""
    school, found = editor.school, {}
    for (day, period), shade in editor.shades(lesson).items():
        verdict = shade.verdict
        grade, sign = str(verdict.grade), wording.sign(verdict)
        sentences = [wording.headline(verdict), *wording.reasons(school, verdict)]
        if not shade.changes and verdict.allowed:
            grade, sign, sentences = "here", "", [_("It is here now.")]
        elif swap := _swap(editor, lesson, shade):
            grade, sign = swap.grade, f"⇄ {wording.sign(swap)}"
            taken = _("Taken, but it can swap with %s.") % wording.names_of(school, verdict.in_the_way)
            sentences = [taken, wording.headline(swap), *wording.reasons(school, swap)]
        elif verdict.broken:
            about = (getattr(school, kind)[key].name for one in verdict.broken for kind, key in one.about)
            sign = f"{sign} {listing(dict.fromkeys(about), most=2)}"
        time = {"day": school.cycle.day_name(day), "period": school.cycle.periods[period].name}
        text = " ".join([_("%(day)s, period %(period)s:") % time, *sentences])
        found[f"{day}-{period}"] = {"grade": grade, "sign": sign, "text": text}
    return found


def _swap(editor: Editor, lesson: str, shade: Shade) -> Verdict | None:
    """The verdict on trading places with what is in the way, if that is allowed. In a full week little else is."""
    placements, (day, period) = editor.timetable.placements, shade.start
    origin = placements.get(lesson)
    if origin is None or not shade.verdict.in_the_way:
        return None
    changes: dict[str, Placement | None] = {}
    for rival in shade.verdict.in_the_way:
        for key in editor.together(rival):
            if place := placements.get(key):
                changes[key] = place.replace(
                    day=place.day + origin.day - day, period=place.period + origin.period - period
                )
    try:
        verdict = editor.judge({**changes, **shade.changes})
    except InputError:
        return None
    return verdict if verdict.allowed else None

"""The pages that people use most, for the checks that every one of them must pass."""

from django.urls import reverse

PLAN_PAGES = (
    *(f"people/{tab}/" for tab in ("teachers", "classes", "rooms", "subjects")),
    *("people/teachers/availability/", "people/students/", "people/students/add/", "choices/"),
    *(
        "week/",
        "week/bells/",
        "week/bells/edit/",
        "week/lunch/",
        "week/calendar/",
        "courses/",
        "courses/blocks/",
        "courses/matrix/",
        "courses/options/",
        "rules/?suggested=open",
        "rules/add/",
        "rules/obeyed/",
        "checks/",
        "overview/?wait",
        "solve/",
        "next-year/",
        "cover/absences/",
    ),
    *(f"timetable/{query}" for query in ("", "?view=teacher", "?view=room", "?view=class")),
)


def main_pages(plan_id):
    named = [reverse(name, args=[plan_id]) for name in ("versions", "print", "logo", "publishing")]
    return ["/", *(f"/plans/{plan_id}/{page}" for page in PLAN_PAGES), *named]

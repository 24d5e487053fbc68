"""The pages of a plan that this user may open, with other words that people have for them."""

from django.urls import reverse
from django.utils.translation import gettext as _

from scheduler.finder.ranking import Entry, Section, entry
from scheduler.models import Plan
from scheduler.people.kinds import tabs_of
from scheduler.plans.snapshot import snapshot
from scheduler.plans.steps import steps_of
from scheduler.timetables.set_lists import has_sets


def pages_of(plan: Plan) -> Section:
    def page(label: object, route: str, *arguments: object, also: str = "") -> Entry:
        return entry(label, reverse(route, args=[plan.pk, *arguments]), keywords=[also])

    also = {
        "week": plan.profile.worded(_("days periods breaks")),
        "solve": _("runs generate"),
        "timetable": _("grid whole school"),
        "print": _("PDF workbook wall sheet"),
        "publishing": _("link online feeds withdraw revoke"),
    }
    pages = [page(_("Overview"), "overview")]
    pages += (entry(one.label, one.url, keywords=[also.get(one.name, "")]) for one in steps_of(plan))
    pages += (page(title, "people_tab", slug) for slug, title, _count in tabs_of(snapshot(plan)))
    pages.append(page(_("Everyone's availability"), "staff_availability"))
    if plan.profile.taught:
        pages += (
            page(_("Bells"), "bells", also=_("clock times")),
            page(_("Lunch"), "lunch"),
            page(_("Calendar and terms"), "calendar", also=_("holidays dates year")),
            page(_("Blocks and sets"), "blocks", also=_("options")),
            page(_("Options"), "options", also=_("choices build blocks sort students sets")),
            page(_("Classes by subjects"), "course_matrix", also=_("matrix curriculum paste")),
        )
    pages += (page(_("Checks"), "checks", also=_("problems warnings")), page(_("Versions"), "versions"))
    if newest := plan.timetables.values_list("pk", flat=True).first():
        pages.append(page(_("Compare two versions"), "versions_compare"))
        if plan.profile.seated:
            pages += (
                page(_("Rota"), "rota", newest, also=_("invigilation")),
                page(_("Seating"), "seating", newest, also=_("seats desks swap")),
                page(_("Changed slips"), "changed_slips", newest, also=_("reprint late entries")),
            )
        else:
            pages += (page(_("Workload"), "workload", newest), page(_("Room use by day"), "rooms_by_day", newest))
            pages.append(page(_("Break duties"), "duties", also=_("rota supervision playground")))
        if has_sets(snapshot(plan)):
            pages += (
                page(_("Set lists"), "enrolment", newest, also=_("sections sizes seats enrolment")),
                page(_("Students' timetables"), "registrations", newest, also=_("registrations move change sets")),
                page(_("Unmet choices"), "unmet_choices", newest, also=_("reserves left out")),
            )
    pages += (
        page(_("History"), "history", also=_("undo changes")),
        page(_("Download"), "plan_download", also=_("export")),
    )
    if plan.may_edit:
        pages += (
            page(_("Import"), "import_start", also=_("spreadsheet paste upload")),
            page(_("Add a rule"), "rule_catalogue", also=_("catalogue constraint")),
            page(_("Availability survey"), "survey"),
            page(_("Compare methods"), "compare_methods"),
            page(_("Next year"), "next_year", also=_("move classes up copy rollover")),
            page(_("Settings"), "rename_plan", also=_("rename")),
        )
    if plan.may_edit and plan.profile.taught:
        pages.append(page(_("Ask students for their choices"), "choice_surveys", also=_("survey links slips reserves")))
    if plan.profile.taught:
        exams = reverse("new_exam_plan", query={"source": plan.pk})
        pages.append(entry(_("Plan exams"), exams, keywords=[_("new exam plan mocks season")]))
    if plan.may_edit and plan.profile.taught and snapshot(plan).students:
        pages.append(page(_("Students' links"), "personal_links", also=_("private timetables slips QR codes")))
    if plan.may_cover and plan.profile.taught:
        pages += (
            page(_("Cover"), "cover", also=_("today substitution relief board")),
            page(_("Absences"), "absences", also=_("away sick ill trip cover")),
            page(_("Supply teachers"), "supply_teachers", also=_("substitutes agency cover")),
            page(_("Cover counters"), "cover_counters", also=_("statements invoices fairness")),
        )
    if plan.may_share:
        pages.append(page(_("Sharing"), "sharing", also=_("invite members")))
    pages += (entry(_("All plans"), reverse("home")), entry(_("Change password"), reverse("password_change")))
    return Section(_("Pages"), pages)

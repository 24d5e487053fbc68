from django.urls import URLPattern, path, register_converter
from django.urls.converters import StringConverter

from scheduler.cover import absence_views, board, counter_views, display_views, file_views, publish_views, supply_views


class DateConverter(StringConverter):
    """So that no page's name is taken for a date."""

    regex = r"[0-9]{4}-[0-9]{2}-[0-9]{2}"

    def to_url(self, value: object) -> str:
        return str(value)


register_converter(DateConverter, "date")

COVER = "plans/<int:plan_id>/cover/"
DAY = COVER + "<date:when>/"

urlpatterns: list[URLPattern] = [
    path(COVER, board.today, name="cover"),
    path(DAY, board.board, name="cover_day"),
    path(DAY + "panel/", board.panel, name="cover_panel"),
    path(DAY + "change/", board.change, name="cover_change"),
    path(DAY + "clear/", board.clear_date, name="cover_clear"),
    path(COVER + "absences/", absence_views.absence_list, name="absences"),
    path(COVER + "absences/new/", absence_views.absence_form, name="absence_new"),
    path(COVER + "absences/restore/", absence_views.absence_restore, name="absence_restore"),
    path(COVER + "absences/<slug:party_id>/edit/", absence_views.absence_form, name="absence_edit"),
    path(COVER + "absences/<slug:party_id>/end/", absence_views.absence_end, name="absence_end"),
    path(COVER + "absences/<slug:party_id>/delete/", absence_views.absence_delete, name="absence_delete"),
    path(COVER + "supply/", supply_views.supply_list, name="supply_teachers"),
    path(COVER + "supply/new/", supply_views.supply_form, name="supply_new"),
    path(COVER + "supply/<int:supply_id>/", supply_views.supply_form, name="supply_edit"),
    path(COVER + "supply/<int:supply_id>/delete/", supply_views.supply_delete, name="supply_delete"),
    path(COVER + "counters/", counter_views.counters, name="cover_counters"),
    path(COVER + "counters/statements/", counter_views.statements, name="cover_statements"),
    path(DAY + "publish/", publish_views.publish_day, name="cover_publish"),
    path(DAY + "mail/", publish_views.mail, name="cover_mail"),
    path(COVER + "display/", display_views.link_page, name="cover_display"),
    path("display/<slug:token>/", display_views.display, name="hall_display"),
    path("display/<slug:token>/teachers/", display_views.display, {"by_teacher": True}, name="staff_display"),
    path(DAY + "files/<str:what>", file_views.cover_file, name="cover_file"),
]

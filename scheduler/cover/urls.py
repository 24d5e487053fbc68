from django.urls import URLPattern, path, register_converter
from django.urls.converters import StringConverter

from scheduler.cover import board, publish_views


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
    path(DAY + "publish/", publish_views.publish_day, name="cover_publish"),
    path(DAY + "mail/", publish_views.mail, name="cover_mail"),
]

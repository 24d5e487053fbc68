from django.urls import URLPattern, path

from scheduler.cover import publish_views

COVER = "plans/<int:plan_id>/cover/"
DAY = COVER + "<str:when>/"

urlpatterns: list[URLPattern] = [
    path(DAY + "publish/", publish_views.publish_day, name="cover_publish"),
    path(DAY + "mail/", publish_views.mail, name="cover_mail"),
]

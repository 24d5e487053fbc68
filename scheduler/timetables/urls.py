from django.urls import path

from scheduler.timetables import views

ONE = "plans/<int:plan_id>/timetable/<int:timetable_id>/"

# Without an id, the newest timetable is shown.
urlpatterns = [
    path("plans/<int:plan_id>/timetable/", views.timetable_page, name="timetable"),
    path(ONE, views.timetable_page, name="timetable"),
    path(ONE + "download.<slug:suffix>", views.download, name="timetable_download"),
]

from django.urls import path

from scheduler.timetables import overviews, views

ONE = "plans/<int:plan_id>/timetable/<int:timetable_id>/"

# Without an id, the newest timetable is shown.
urlpatterns = [
    path("plans/<int:plan_id>/timetable/", views.timetable_page, name="timetable"),
    path(ONE, views.timetable_page, name="timetable"),
    path(ONE + "rooms/", overviews.rooms_by_day, name="rooms_by_day"),
    path(ONE + "staffing/", overviews.staffing, name="staffing"),
    path(ONE + "download.<slug:suffix>", views.download, name="timetable_download"),
]

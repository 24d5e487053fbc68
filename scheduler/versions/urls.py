from django.urls import path

from scheduler.versions import repair_views, views

ALL = "plans/<int:plan_id>/timetable/"
ONE = ALL + "<int:timetable_id>/"

urlpatterns = [
    path(ALL + "versions/", views.versions, name="versions"),
    path(ALL + "compare/", views.compare, name="versions_compare"),
    path(ONE + "copy/", views.copy, name="version_copy"),
    path(ONE + "name/", views.rename, name="version_rename"),
    path(ONE + "remove/", views.delete, name="version_delete"),
    path(ONE + "repair/", repair_views.start, name="repair_start"),
    path(ALL + "repairs/<int:run_id>/", repair_views.page, name="repair"),
    path(ALL + "repairs/<int:run_id>/apply/", repair_views.apply, name="repair_apply"),
]

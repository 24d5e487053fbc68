from django.urls import path

from scheduler.printing import views

PRINT = "plans/<int:plan_id>/print/"

# Without an id, the newest timetable is printed.
urlpatterns = [
    path(PRINT, views.print_page, name="print"),
    path(PRINT + "<int:timetable_id>/", views.print_page, name="print"),
    path(PRINT + "<int:timetable_id>/workload/", views.workload, name="workload"),
    path(PRINT + "files/<int:export_id>/", views.export_page, name="export"),
    path(PRINT + "files/<int:export_id>/download/", views.export_file, name="export_file"),
]

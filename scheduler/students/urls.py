from django.urls import path

from scheduler.students import registering, views
from scheduler.timetables.urls import ONE

_LIST = "plans/<int:plan_id>/people/students/"

urlpatterns = [
    path(_LIST, views.students, name="students"),
    path(_LIST + "add/", views.edit, name="student_add"),
    path(_LIST + "delete/", views.delete_all, name="students_delete"),
    path(_LIST + "<int:student_id>/", views.edit, name="student_edit"),
    path(_LIST + "<int:student_id>/delete/", views.delete, name="student_delete"),
    path(ONE + "registrations/", registering.registrations, name="registrations"),
    path(ONE + "registrations/<int:student_id>/", registering.registration, name="registration"),
    path(ONE + "registrations.<slug:suffix>", registering.download, name="registrations_download"),
    path(ONE + "enrolment/", registering.enrolment, name="enrolment"),
]

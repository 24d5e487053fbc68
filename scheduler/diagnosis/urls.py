from django.urls import include, path

from scheduler.diagnosis import check_views, views

routes = [
    path("checks/", check_views.checks, name="checks"),
    path("checks/badge/", check_views.badge, name="checks_badge"),
    path("checks/in-turn/", check_views.in_turn, name="checks_in_turn"),
    path("checks/before-run/", check_views.before_run, name="checks_before_run"),
    path("diagnosis/<int:diagnosis_id>/", views.diagnosis, name="diagnosis"),
    path("diagnosis/<int:diagnosis_id>/progress/", views.progress, name="diagnosis_progress"),
    path("diagnosis/<int:diagnosis_id>/brief/", views.brief, name="diagnosis_brief"),
    path("diagnosis/<int:diagnosis_id>/cancel/", views.stop, name="diagnosis_cancel"),
    path("diagnosis/<int:diagnosis_id>/remedies/<int:position>/", views.apply, name="remedy_apply"),
    path("diagnosis/<int:diagnosis_id>/undo/", views.undo, name="remedy_undo"),
    path("diagnosis/<int:diagnosis_id>/keep/", views.keep, name="diagnosis_keep"),
]

urlpatterns = [path("plans/<int:plan_id>/", include(routes))]

from django.urls import path

from scheduler.survey import answering, views

urlpatterns = [
    path("plans/<int:plan_id>/survey/", views.survey, name="survey"),
    path("plans/<int:plan_id>/survey/open/", views.open_survey, name="survey_open"),
    path("plans/<int:plan_id>/survey/close/", views.close_survey, name="survey_close"),
    path("plans/<int:plan_id>/survey/<int:teacher_id>/revoke/", views.revoke, name="survey_revoke"),
    path("plans/<int:plan_id>/survey/<int:teacher_id>/link/", views.new_link, name="survey_new_link"),
    path("availability/<slug:token>/", answering.answer, name="survey_answer"),
]

from django.urls import path

from scheduler.plans import views

urlpatterns = [
    path("", views.home, name="home"),
    path("plans/new/", views.new_plan, name="new_plan"),
    path("plans/examples/<slug:name>/", views.open_example, name="open_example"),
    path("plans/<int:plan_id>/", views.open_plan, name="plan"),
    path("plans/<int:plan_id>/copy/", views.copy_for_next_term, name="copy_plan"),
    path("plans/<int:plan_id>/rename/", views.rename_plan, name="rename_plan"),
    path("plans/<int:plan_id>/delete/", views.delete_plan, name="delete_plan"),
]

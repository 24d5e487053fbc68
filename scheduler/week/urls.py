from django.urls import path

from scheduler.week import views

urlpatterns = [path("plans/<int:plan_id>/week/", views.week, name="week")]

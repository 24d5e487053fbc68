from django.urls import path

from scheduler.plans import views

urlpatterns = [path("", views.home, name="home")]

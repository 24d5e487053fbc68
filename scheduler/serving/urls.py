from django.urls import path

from scheduler.serving import views

urlpatterns = [path("healthz", views.healthz, name="healthz")]

from django.urls import include, path

urlpatterns = [
    path("", include("scheduler.accounts.urls")),
    path("", include("scheduler.plans.urls")),
    path("", include("scheduler.serving.urls")),
]

from django.urls import path

from scheduler.comparing import views

_ALL = "plans/<int:plan_id>/solve/compare/"
_ONE = _ALL + "<int:comparison_id>/"

urlpatterns = [
    path(_ALL, views.choose, name="compare_methods"),
    path(_ALL + "total/", views.total, name="comparison_total"),
    path(_ONE, views.comparison_page, name="comparison"),
    path(_ONE + "progress/", views.progress, name="comparison_progress"),
    path(_ONE + "cancel/", views.cancel, name="comparison_cancel"),
    path(_ONE + "csv/", views.download, name="comparison_csv"),
    path(_ONE + "use/<int:trial_id>/", views.use, name="comparison_use"),
]

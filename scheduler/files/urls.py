from django.urls import path

from scheduler.files import downloading, opening

urlpatterns = [
    path("open/", opening.open_file, name="file_open"),
    path("open/<int:upload_id>/", opening.preview, name="file_preview"),
    path("plans/<int:plan_id>/download/", downloading.download, name="plan_download"),
]

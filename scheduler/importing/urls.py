from django.urls import path

from scheduler.importing import views, workbooks

urlpatterns = [
    path("import/", views.start, name="import_start"),
    path("import/<int:upload_id>/", views.review, name="import_review"),
    path("import/template/", workbooks.template, name="import_template"),
    path("plans/<int:plan_id>/import/", views.start, name="import_start"),
    path("plans/<int:plan_id>/import/<int:upload_id>/", views.review, name="import_review"),
    path("plans/<int:plan_id>/workbook/", workbooks.workbook, name="plan_workbook"),
]

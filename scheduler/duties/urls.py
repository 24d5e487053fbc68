from django.urls import path

from scheduler.duties import rule_views, views
from scheduler.timetables.urls import ONE

DUTIES = ONE + "duties/"

urlpatterns = [
    path("plans/<int:plan_id>/duties/", views.duties, name="duties"),
    path(DUTIES, views.duties_page, name="version_duties"),
    path(DUTIES + "share/", views.share, name="duties_share"),
    path(DUTIES + "duty/", views.duty_page, name="break_duty"),
    path(DUTIES + "undo/", views.undo, name="duties_undo"),
    path(DUTIES + "rota.pdf", views.rota_pdf, name="duties_pdf"),
    path(DUTIES + "place/", rule_views.place_page, name="duty_place"),
    path(DUTIES + "limit/", rule_views.set_limit, name="duty_limit"),
]

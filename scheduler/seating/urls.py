from django.urls import path

from scheduler.seating import views
from scheduler.timetables.urls import ONE

urlpatterns = [
    path(ONE + "seating/", views.seating, name="seating"),
    path(ONE + "seating/seat/", views.seat, name="seat_by_hand"),
    path(ONE + "seating/undo/", views.undo, name="seating_undo"),
    path(ONE + "changed-slips/", views.slips, name="changed_slips"),
]

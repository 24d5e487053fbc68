from django.urls import URLPattern

COVER = "plans/<int:plan_id>/cover/"
DAY = COVER + "<str:when>/"

urlpatterns: list[URLPattern] = []

from django.urls import include, path

# The students come before the people, whose routes take any name for a list.
DATA = ("plans", "week", "calendar", "students", "people", "survey", "courses", "exams", "rules", "importing")
SOLVING = ("options", "runs", "comparing", "diagnosis")
RESULTS = (
    "printing",
    "timetables",
    "versions",
    "duties",
    "editor",
    "rota",
    "seating",
    "registration",
    "publishing",
    "cover",
)
SERVICE = ("bulk", "overview", "next_year", "finder", "accounts", "sharing", "history", "serving")

urlpatterns = [path("", include(f"scheduler.{topic}.urls")) for topic in (*DATA, *SOLVING, *RESULTS, *SERVICE)]

from datetime import date, time

from solver import (
    Course,
    Cycle,
    Day,
    Group,
    Period,
    Placement,
    Room,
    School,
    Sitting,
    Student,
    Subject,
    Teacher,
    Timetable,
    split,
)
from solver.rules.invigilation import Invigilators

SEASON = School(
    "June exams",
    Cycle(
        (Day("Mon", date=date(2027, 6, 14)), Day("Wed", date=date(2027, 6, 16))),
        (Period("Morning", time(9), time(12)),),
        sittings=(Sitting(1, 0, 150, time(8, 30)),),
    ),
    teachers=(Teacher("ames", "Ames"), Teacher("lind", "Lind")),
    groups=(Group("tm", "TM 1", size=30), Group("it", "IT 2")),
    rooms=(Room("hall", "Hall", seats=25), Room("lab", "Lab", seats=10)),
    subjects=(Subject("art", "Art"), Subject("bio", "Biology")),
    courses=(Course("art", "art", split("art", 1), ("tm",), minutes=90), Course("bio", "bio", split("bio", 1))),
    students=(Student("zed", "Zadie Quill", courses=("bio",), group="it"), Student("yan", "=Yan", courses=("bio",))),
    rules=(Invigilators(key="one", count=1),),
    setting="exams",
)
TIMETABLE = Timetable(
    {"art.1": Placement(0, 0, ("hall", "lab")), "bio.1": Placement(1, 0, ("lab",))},
    rota={"0/0/1/hall": "ames", "1/0/1/lab": "ames"},
)

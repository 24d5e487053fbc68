"""The models, one topic a file. Import each here so that Django finds it."""

from scheduler.models.comparison import Comparison, Trial
from scheduler.models.course import Block, Course, Term
from scheduler.models.cover import Absence, CoverDay, Display, Letter, SupplyTeacher
from scheduler.models.diagnosis import StoredDiagnosis
from scheduler.models.options import OptionsBuild, OptionsDraft
from scheduler.models.people import Group, Room, Student, Subject, Teacher
from scheduler.models.plan import Change, Plan
from scheduler.models.printing import Export, Logo, PrintSettings
from scheduler.models.publication import PersonalLink, Publication, PublishedVersion
from scheduler.models.row import new_key
from scheduler.models.rule import StoredRule
from scheduler.models.run import Island, Run
from scheduler.models.sharing import Access, Invitation, Member
from scheduler.models.slips import IssuedSlips
from scheduler.models.survey import ChoiceLink, ChoiceSurvey, Survey, SurveyLink
from scheduler.models.timetable import Step, StoredTimetable
from scheduler.models.upload import Omission, Upload

__all__ = [
    "Absence",
    "Access",
    "Block",
    "Change",
    "ChoiceLink",
    "ChoiceSurvey",
    "Comparison",
    "Course",
    "CoverDay",
    "Display",
    "Export",
    "Group",
    "Invitation",
    "Island",
    "IssuedSlips",
    "Letter",
    "Logo",
    "Member",
    "Omission",
    "OptionsBuild",
    "OptionsDraft",
    "PersonalLink",
    "Plan",
    "PrintSettings",
    "Publication",
    "PublishedVersion",
    "Room",
    "Run",
    "Step",
    "StoredDiagnosis",
    "StoredRule",
    "StoredTimetable",
    "Student",
    "Subject",
    "SupplyTeacher",
    "Survey",
    "SurveyLink",
    "Teacher",
    "Term",
    "Trial",
    "Upload",
    "new_key",
]

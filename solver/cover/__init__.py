"""A day's cover, and the cycle's break duties. Both give open tasks to teachers through the one search.

    day = Day(Morning(school, shown, meetings_of(shown, timetable, 0), away, supply, record), changes)
    day.affected, day.needs, day.running, day.faults   # What is touched, open, on, and no longer fits.
    candidates(day, day.needs[0])                      # Ranked, with reasons; then those who cannot, with why.
    cover_day(day)                                     # The day with all filled that can be.
    edits.cover(day, need, teacher)                    # And merge, move, swap, reroom, study, cancel, note, reopen.
    share_duties(school, timetable), DutyRota(school, timetable)

Nothing here knows dates: the caller says who is away, and what each teacher has done on other days.
"""

from solver.cover import edits
from solver.cover.covering import cover_day
from solver.cover.day import Day, Need
from solver.cover.duty_rota import DutyRota, share_duties
from solver.cover.meetings import Meeting, duties_of, meetings_of
from solver.cover.morning import Away, Change, Morning, Record, Supply
from solver.cover.ranking import Candidate, candidates

__all__ = [
    "Away",
    "Candidate",
    "Change",
    "Day",
    "DutyRota",
    "Meeting",
    "Morning",
    "Need",
    "Record",
    "Supply",
    "candidates",
    "cover_day",
    "duties_of",
    "edits",
    "meetings_of",
    "share_duties",
]

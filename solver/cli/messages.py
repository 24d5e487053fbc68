"""What the commands say on standard error."""

import sys
from pathlib import Path

from solver import Progress, Report, School, formats
from solver.checks import impossibilities
from solver.cli.summary import in_own_units
from solver.formats.students_sets import given_sets
from solver.hardships import hardships, is_hardship
from solver.i18n import listing
from solver.registration import Registrations

FAULTS_LISTED = 10
CHECK_AFTER = 2
"""Seconds of search. Many schools are solved in less time than the instant checks would take."""


def tell(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


class ProgressLines:
    """At most a line a second, and one in ten seconds while nothing improves."""

    def __init__(self, school: School) -> None:
        self.school = school
        self.shown = Progress("placing", seconds=-1)
        self.checked = False

    def tell_impossible(self) -> None:
        if not self.checked:
            self.checked = True
            for finding in impossibilities(self.school)[:FAULTS_LISTED]:
                tell(f"Impossible: {finding.text}")

    def __call__(self, progress: Progress) -> None:
        pause = 10 if progress.timetable is self.shown.timetable else 1
        if progress.timetable is not None and progress.seconds - self.shown.seconds >= pause:
            self.shown = progress
            tell(
                f"{progress.seconds:6.1f} s  placed {progress.lessons - progress.unplaced} of {progress.lessons}  "
                f"hard {progress.hard}  soft {in_own_units(self.school, progress.soft)}  "
                f"generation {progress.generation}"
            )
        # After the line, which a large school's checks would hold up for a second.
        if progress.seconds >= CHECK_AFTER and (progress.unplaced or progress.hard):
            self.tell_impossible()


def list_losses(output: Path, document: formats.Document) -> None:
    for loss in formats.losses(output.name, document):
        tell(f"Not in {output.name}: {loss}")
    if output.suffix.lower() == ".csv" and any(given_sets(document).values()):
        tell(f"Not in {output.name}: which student is in which set. A .json output holds that.")


def list_faults(school: School, report: Report) -> None:
    faults = [f"Unplaced: {school.course_name(school.course_of[key])}" for key in report.unplaced]
    faults += [
        f"Broken: {violation.text}" for violation in report.violations if violation.hard and not is_hardship(violation)
    ]
    tell_some(faults)
    for one in hardships(report.violations):
        tell(f"{'Broken' if one.cases[0].violation.hard else 'Not met'}: {one.text}")
        if one.cases[0].violation.hard:
            tell_some([f"  {listing(case.names)}: {case.text}" for case in one.cases])


def list_unavoidable(report: Report) -> None:
    one_for_each_proof = {violation.floor: violation for violation in report.unavoidable}.values()
    tell_some([f"Unavoidable: {violation.text} {violation.reason}" for violation in one_for_each_proof])


def list_unmet_choices(school: School, found: Registrations) -> None:
    lines = []
    for one in found.students.values():
        for left in (left for left in one.left_out if left.wanting == "choice"):
            name, subject = school.student[one.student].name, school.subject[left.subject].name
            reserve = f" The nearest reserve is {school.subject[left.reserve].name}." if left.reserve else ""
            lines.append(f"Unmet choice: {name} does not get {subject}. {left.text}{reserve}")
    tell_some(lines)


def tell_some(lines: list[str]) -> None:
    for line in lines[:FAULTS_LISTED]:
        tell(line)
    if len(lines) > FAULTS_LISTED:
        tell(f"… and {len(lines) - FAULTS_LISTED} more.")

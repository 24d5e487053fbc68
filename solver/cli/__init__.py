"""The commands that need no database, broker or server."""

import argparse
import json
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from solver import InputError, Result, School, Stop, formats, lower, score, solve
from solver.checks import check
from solver.cli.arguments import parser as _parser
from solver.cli.further_outputs import further_outputs
from solver.cli.messages import ProgressLines, list_faults, list_losses, list_unavoidable, list_unmet_choices, tell
from solver.cli.summary import summary_of
from solver.formats.atomic_write import check_writable, save
from solver.invigilation import duties as duties
from solver.invigilation import has_rota as has_rota
from solver.invigilation import shortages
from solver.methods import DEFAULT, REGISTRY, clashes, compile_method
from solver.model.timetable import Timetable
from solver.options import figures
from solver.registration import register
from solver.search.solve import DEFAULT_SECONDS

COMPLETE, INCOMPLETE, UNUSABLE, INTERRUPTED = 0, 1, 2, 130
IMPOSSIBLE = 1
VERDICTS = {"possible": "Possible", "impossible": "Proved impossible", "not_found": "Not proved either way"}


def main(argv: list[str]) -> int:
    """Run the command that `argv` starts with, and return its exit status."""
    try:
        options = _parser().parse_args(argv)
    except SystemExit as refusal:
        return int(refusal.code or 0)
    try:
        commands = {"solve": _solve, "convert": _convert, "options": _options, "check-school": _check_school}
        return commands[options.command](options)
    except InputError as error:
        tell(str(error))
        return UNUSABLE
    except KeyboardInterrupt:
        tell("Interrupted. Nothing was written.")
        return INTERRUPTED


def _stop(options: argparse.Namespace) -> Stop:
    unlimited = options.time_limit is None and options.generations is None
    return Stop(DEFAULT_SECONDS if unlimited else options.time_limit, options.generations)


def _solve(options: argparse.Namespace) -> int:
    stop = replace(_stop(options), first_feasible=options.first_feasible)
    parameters = REGISTRY[options.method].configured(dict(options.set))
    output = Path(options.output)
    write = formats.writer_for(options.output, options.input)
    check_writable(output)

    began = time.perf_counter()
    document = _read(options)
    school = document.school
    further = further_outputs(options, school)
    lines = ProgressLines(school)
    if options.method != DEFAULT and (caution := REGISTRY[options.method].warning(lower(school))):
        tell(caution)
    _compile(options.method)
    with _catching_interrupt() as interrupted:
        result = solve(
            school,
            stop=replace(stop, cancelled=interrupted.is_set),
            seed=options.seed,
            threads=options.threads,
            method=options.method,
            parameters=parameters,
            on_progress=lines,
        )
        seconds = time.perf_counter() - began
        solved = replace(document, timetable=result.timetable)
        for path, writer in {output: write, **further}.items():
            save(path, writer(solved))
    list_losses(output, solved)
    list_faults(school, result.report)
    list_unavoidable(result.report)
    if result.report.unmet_choices:
        list_unmet_choices(school, register(school, result.timetable))
    if not result.report.complete:
        lines.tell_impossible()
    for shortage in shortages(school, result.timetable):
        tell(f"Too few staff: {shortage.text}")
    summary = summary_of(school, result, seconds)
    if result.fitness is not None:
        summary |= {"fitness": result.fitness, "clashes": clashes(lower(school), result.timetable)}
        if summary["clashes"]:
            tell(f"This timetable cannot be used, because it has clashes: {summary['clashes']}.")
    print(json.dumps(summary))
    return COMPLETE if result.report.complete else INCOMPLETE


def _convert(options: argparse.Namespace) -> int:
    output = Path(options.output)
    write = formats.writer_for(options.output, options.input)
    check_writable(output)

    began = time.perf_counter()
    document = _read(options)
    timetable = document.timetable or Timetable()
    report = score(document.school, timetable)
    for path, writer in {output: write, **further_outputs(options, document.school)}.items():
        save(path, writer(document))
    list_losses(output, document)
    if timetable.placements:
        list_faults(document.school, report)
    else:
        tell(f"{options.input} holds no timetable, so every lesson is unplaced. To make one, use solve.")
    unsearched = Result(timetable, report, seconds=0, generations=0, moves=0)
    print(json.dumps(summary_of(document.school, unsearched, time.perf_counter() - began)))
    return COMPLETE if report.complete else INCOMPLETE


def _options(options: argparse.Namespace) -> int:
    from solver.formats import options as option_files

    stop, output = _stop(options), Path(options.output)
    if output.suffix.lower() != ".csv":
        raise InputError(f"{output}: the output's name must end in .csv.")
    if output.resolve() in {Path(options.sets).resolve(), Path(options.choices).resolve()}:
        raise InputError(f"{output} is one of the inputs. Give the output another name.")
    check_writable(output)

    began = time.perf_counter()
    document = option_files.read(options.sets, options.choices, options.blocks, options.encoding)
    for note in document.notes:
        tell(note)
    school = document.school
    _compile()
    with _catching_interrupt() as interrupted:
        stop = replace(stop, cancelled=interrupted.is_set)
        result = solve(school, stop=stop, seed=options.seed, threads=options.threads, on_progress=ProgressLines(school))
        found = register(school, result.timetable)
        save(output, option_files.write(school, result.timetable, found))
    list_faults(school, result.report)
    list_unmet_choices(school, found)
    print(json.dumps(summary_of(school, result, time.perf_counter() - began) | figures(school, found)))
    return COMPLETE if result.report.complete else INCOMPLETE


def _check_school(options: argparse.Namespace) -> int:
    Stop(options.time_limit)  # Refuses a limit that cannot be used.
    school = _read(options).school
    findings = check(school)
    for finding in findings:
        print(f"{finding.severity.capitalize()}: {finding.text}", flush=True)
    if any(finding.impossible for finding in findings):
        print("Proved impossible: no timetable can place every lesson and meet every requirement.")
        return IMPOSSIBLE
    if options.instant:
        print("The instant checks prove nothing wrong. Only a solve can show that a timetable exists.")
        return COMPLETE
    return _diagnose(school, options.time_limit)


def _diagnose(school: School, seconds: float) -> int:
    from solver.diagnosis import diagnose

    _compile()
    tell(f"The instant checks prove nothing wrong. Looking for a timetable for up to {seconds:g} s.")
    diagnosis = diagnose(school, seconds=seconds)
    proved = diagnosis.outcome == "impossible"
    for cause in diagnosis.causes:
        print(f"{'Impossible together' if proved else 'Often failed'}: {cause.text}")
    for remedy in diagnosis.remedies:
        print(f"Remedy: {remedy.text}")
    print(f"{VERDICTS[diagnosis.outcome]}: {diagnosis.summary}")
    return IMPOSSIBLE if proved else COMPLETE


def _read(options: argparse.Namespace) -> formats.Document:
    given = formats.ReadOptions(
        days=options.days, periods=options.periods, encoding=options.encoding, answers=dict(options.answer)
    )
    document = formats.load(options.input, given)
    for note in document.notes:
        tell(note)
    if document.notes and Path(options.input).suffix.lower() in {".csv", ".xlsx"}:
        tell("To change how a spreadsheet is read, give --days, --periods or --encoding.")
    for doubt in document.doubts:
        tell(f"This may be misread. {doubt}")
    _check_support(document, options)
    return document


def _compile(method: str = DEFAULT) -> None:
    compile_method(REGISTRY[method], lambda: tell("Compiling the solver. This happens once, and takes up to a minute."))


def _check_support(document: formats.Document, options: argparse.Namespace) -> None:
    if lines := "".join(f"\n- {text} ({count})" for text, count in document.omissions()):
        told = f"{options.input}: parts of the file are not supported, so a timetable may differ:{lines}"
        if not options.skip_unsupported:
            raise InputError(f"{told}\nTo go on without them, add --skip-unsupported.")
        tell(told)


@contextmanager
def _catching_interrupt() -> Iterator[threading.Event]:
    """Ctrl-C sets the event instead of raising."""
    interrupted = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: interrupted.set())
    try:
        yield interrupted
    finally:
        signal.signal(signal.SIGINT, previous)

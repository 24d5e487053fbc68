"""A benchmark without its data fails, and says where the data is published. Nothing is solved here."""

import ast
import importlib
import pkgutil
import runpy
import sys
from pathlib import Path

import pytest

import benchmarks
from benchmarks import curriculum, xhstt
from benchmarks.data_folder import CURRICULA, EXAMS
from benchmarks.running import ROOT, referee

FET, ITC, TWENTE = "lalescu.ro/liviu/fet", "qub.ac.uk/itc2007", "utwente.nl"
NEED_FET_EXAMPLES = "checks contradictions crowd editor fet fet_peer large_school master_grid scale"

pytestmark = pytest.mark.filterwarnings("ignore:.*found in sys.modules:RuntimeWarning")


@pytest.fixture
def refusal(monkeypatch, tmp_path):
    """Runs a command in an empty folder. Python prints a text given to `sys.exit`, and exits with status 1."""
    monkeypatch.chdir(tmp_path)

    def run(command):
        name, *arguments = command.split()
        monkeypatch.setattr(sys, "argv", [name, *arguments])
        with pytest.raises(SystemExit) as ended:
            runpy.run_module(f"benchmarks.{name}", run_name="__main__")
        assert isinstance(ended.value.code, str)
        return ended.value.code

    return run


def write(name, text=""):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


@pytest.mark.parametrize(
    ("command", "source"),
    [
        *((f"{name} --fet-examples", FET) for name in NEED_FET_EXAMPLES.split()),
        ("fet_agreement output --fet-examples", FET),
        ("table --only scale --fet-examples", FET),
        ("curriculum --data", ITC),
        ("exams --data", ITC),
        ("xhstt --data", TWENTE),
        ("table --only chen xhstt --data", TWENTE),
        ("table --only crossover --data", ITC),
    ],
)
def test_missing_data_is_a_failure_that_names_its_source(refusal, tmp_path, command, source):
    said = refusal(f"{command} absent")
    assert source in said
    assert str(tmp_path / "absent") in said


@pytest.mark.parametrize("command", ["fet", "fet_peer", "fet_agreement output --seconds 1", "table --only soft"])
def test_a_missing_fet_program_is_named(refusal, monkeypatch, tmp_path, command):
    write("FET-6-official/school.fet")
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "fet-cl" in refusal(f"{command} --fet-examples .")


def test_measuring_nothing_is_a_failure(refusal):
    write("itc2007/comp01.ctt")
    write("FET-6-official/school.fet")
    assert "comp99" in refusal("curriculum --data . --only comp99")
    assert "Atlantis" in refusal("fet --fet-examples . --only Atlantis")
    assert "--seconds" in refusal("fet_agreement output --fet-examples .")


def test_the_table_asks_for_each_instance_and_then_for_the_peers_figures(refusal):
    write("itc2007/exam_comp_set1.exam")
    assert "(exam_comp_set2.exam, exam_comp_set3.exam, exam_comp_set4.exam)" in refusal("table --only exams --data .")
    for name in EXAMS.compared:
        write(f"itc2007/{name}.exam")
    assert "docs/comparison.md" in refusal("table --only exams --data .")
    write("best-known.csv", "file,best_soft\nexam_comp_set1.exam,many\n")
    assert "whole numbers" in refusal("table --only exams --data .")


def test_a_file_without_peers_figures_is_measured_and_their_sum_is_left_out(monkeypatch, tmp_path, capsys):
    write(tmp_path / "itc2007/a.ctt")
    write(tmp_path / "itc2007/b.ctt")
    write(tmp_path / "best-known.csv", "file,best_hard,best_soft,cpsolver_60s\na.ctt,0,5,6\n")
    costs = {"unplaced": 0, "hard": 0, "soft": 7, "referee_hard": 0, "referee_soft": 7}
    monkeypatch.setattr(curriculum, "judged", lambda path, *_: costs | {"file": path.name})
    monkeypatch.setattr(sys, "argv", ["curriculum", "--data", str(tmp_path)])
    assert not curriculum.compare(CURRICULA, "")
    printed, warned = capsys.readouterr()
    assert printed.splitlines()[1:] == ["a.ctt,0,0,7,0,7,5,6,", "b.ctt,0,0,7,0,7,,,", "sum,0,0,14,0,14,,,"]
    assert "figures for b.ctt" in warned


def test_the_best_known_xhstt_cost_is_found_in_the_file_itself(shared, tmp_path):
    assert xhstt.best_known(tmp_path, shared / "data/xhstt/BR-SM-00.xml") == {"best_hard": 0, "best_soft": 51}


def test_the_referee_of_chens_school_brings_its_own_allocation(tmp_path):
    write(tmp_path / "empty.csv", "classes,subject,teachers,day,period,length\n")
    assert referee("junior_high", tmp_path / "empty.csv")["hard"] == 495


def test_referees_import_only_the_standard_library():
    trees = [ast.parse(path.read_bytes()) for path in (ROOT / "benchmarks/referees").glob("*.py")]
    nodes = [node for tree in trees for node in ast.walk(tree)]
    names = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    names |= {node.module or "." for node in nodes if isinstance(node, ast.ImportFrom)}
    assert {"json"} < {name.partition(".")[0] for name in names} <= sys.stdlib_module_names


def test_every_benchmark_can_be_imported():
    for module in pkgutil.walk_packages(benchmarks.__path__, "benchmarks."):
        importlib.import_module(module.name)

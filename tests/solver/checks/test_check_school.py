import pytest

from solver.cli import main


@pytest.fixture
def overfull(tmp_path):
    path = tmp_path / "allocation.csv"
    path.write_text("class,subject,teacher,periods\n7A,Art,Ann,6\n7A,Music,Bob,5\n")
    return [str(path), "--days", "5", "--periods", "2"]


def test_an_impossible_school_exits_1_and_says_why(overfull, capsys):
    assert main(["check-school", *overfull]) == 1
    assert "Impossible: 7A has 11 periods of lessons, and the week has 10." in capsys.readouterr().out


def test_solve_says_why_and_still_writes_its_best(overfull, tmp_path, capsys):
    assert main(["solve", *overfull, "--output", str(tmp_path / "out.csv"), "--time-limit", "0.1"]) == 1
    assert "Impossible: 7A has 11 periods" in capsys.readouterr().err
    assert (tmp_path / "out.csv").exists()


def test_only_a_solve_calls_a_school_possible(overfull, capsys):
    roomy = [*overfull[:-1], "4"]
    assert main(["check-school", *roomy, "--instant"]) == 0
    assert "Possible" not in capsys.readouterr().out
    assert main(["check-school", *roomy]) == 0
    assert capsys.readouterr().out.splitlines()[-1].startswith("Possible")


@pytest.mark.parametrize("arguments", [["missing.fet"], ["example:junior-high", "--time-limit", "-1"]])
def test_unusable_input_exits_2(arguments):
    assert main(["check-school", *arguments]) == 2

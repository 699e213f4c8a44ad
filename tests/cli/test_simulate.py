import json
from pathlib import Path

import pytest

from tests.command_line import run_alb

LINE = {"tasks": [{"id": "A", "time": 0.1}, {"id": "B", "time": 0.2, "after": ["A"]}]}
RESULT = {
    "status": "optimal",
    "objective": 1,
    "bound": 1,
    "problem": {"objective": "stations", "cycle_time": 0.3},
    "stations": [{"tasks": ["A", "B"]}],
}


@pytest.fixture
def simulate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def simulate(*flags, line=LINE, **changes):
        Path("line.json").write_text(json.dumps(line))
        Path("result.json").write_text(json.dumps(RESULT | changes))
        return run_alb("simulate", "line.json", "result.json", "--cycles", 2000, *flags)

    return simulate


def test_a_line_without_uncertain_times_is_told_how_to_give_some(simulate):
    status, out, err = simulate("--json")
    figures = json.loads(out)
    assert (status, figures["overrun"], figures["mean_cycle"]) == (0, 0, 0.3)
    assert all(way in err for way in ("time: [20, 26]", "sd: 2", "--deviation"))


def test_the_cycle_time_and_the_deviation_are_the_results_unless_given(simulate):
    problem = {"objective": "cycle-time", "stations": 1, "budget": 1, "deviation": 1}
    solved = {"problem": problem, "objective": 0.5, "bound": 0.5}

    def figures(*flags):
        found = json.loads(simulate("--json", "--slow=1", *flags, **solved).out)
        return found["cycle_time"], found["mean_cycle"]

    assert figures() == pytest.approx((0.5, 0.6))
    assert figures("--deviation=2") == pytest.approx((0.5, 0.9))
    assert figures("--cycle-time=0.7") == pytest.approx((0.7, 0.7))


def test_the_station_that_loses_the_output_is_named(simulate):
    stations = [{"tasks": ["A"]}, {"tasks": ["B"]}]
    out = simulate("--deviation=1", "--slow=1", stations=stations).out
    assert "The line overruns in 100 ± 0.2% of cycles" in out
    assert "The mean cycle is 0.4, which loses 25% of the output." in out
    assert "Station 2 causes 100% of that loss." in out


def test_a_broken_rule_is_named_but_does_not_stop_the_simulation(simulate):
    status, _, err = simulate(stations=[{"tasks": ["B"]}, {"tasks": ["A"]}])
    assert status == 0
    assert "precedence is broken" in err


@pytest.mark.parametrize(
    ("flags", "changes", "cause"),
    [
        ("--cycles=0", {}, "--cycles: it must be greater"),
        ("--slow=1.5", {}, "--slow: it must be less than or equal to 1"),
        ("--slow=x", {}, "--slow: 'x' is not a number"),
        ("--seed=-1", {}, "--seed"),
        ("--cycle-time=0", {}, "--cycle-time"),
        ("--deviation=-1", {}, "--deviation: -1 is negative"),
        ("", {"stations": [{"tasks": ["A"]}]}, "task 'B' is missing"),
        ("", {"stations": [{"tasks": ["A", "B", "C"]}]}, "unknown task 'C'"),
        ("", {"stations": [], "status": "infeasible"}, "no line to simulate"),
        ("", {"problem": None}, "give --cycle-time"),
    ],
)
def test_bad_input_is_refused(simulate, flags, changes, cause):
    status, _, err = simulate(*flags.split(), **changes)
    assert status == 2
    assert cause in err

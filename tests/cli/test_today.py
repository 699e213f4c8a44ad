"""Today's line, measured alone and set beside a result."""

import json
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

import alb
from tests.command_line import run_alb

LINE = {
    "cycle_time": 10,
    "workers": [{"name": "Ann", "cost": 2}, {"name": "Bob", "cost": 3}, {"name": "Cy", "cost": 4}],
    "tasks": [
        {"id": "A", "time": [6, 8]},
        {"id": "B", "time": {"Ann": 6, "Bob": 4}, "after": ["A"]},
        {"id": "C", "time": 4, "after": ["B"]},
        {"id": "D", "time": 2},
    ],
    "apart": [["A", "B"]],
    "current": [
        {"worker": "Ann", "tasks": ["A", "B"]},
        {"worker": "Bob", "tasks": ["D"]},
        {"worker": "Cy", "tasks": ["C"]},
    ],
}
RESULT = {
    "status": "optimal",
    "objective": 2,
    "bound": 2,
    "stations": [{"worker": "Ann", "tasks": ["A", "D"]}, {"worker": "Bob", "tasks": ["C", "B"]}],
}


@pytest.fixture
def alb_on(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("result.json").write_text(json.dumps(RESULT))

    def run(command, *arguments, **changes):
        Path("line.json").write_text(json.dumps(LINE | changes))
        status, out, err = run_alb(command, "line.json", *arguments)
        return status, [" ".join(row.split()) for row in (err + out).splitlines()]

    return run


def test_loads_bottleneck_efficiency_and_every_broken_rule(alb_on):
    status, rows = alb_on("check")
    assert status == 1
    assert rows[4:] == [
        "1 Ann 12 -2 A, B",
        "2 Bob 2 8 D",
        "3 Cy 4 6 C",
        "",
        "Stations: 3 Cost: 9 Efficiency: 50.0%",
        "Today's line breaks 2 rules:",
        "- tasks 'A' and 'B' must be apart, but share station 1",
        "- station 1 is overloaded: its load 12 exceeds the cycle time 10",
        "The bottleneck is station 1, with a load of 12.",
    ]


@pytest.mark.parametrize(
    ("flags", "keys", "status"),
    [
        ("", {"cycle_time": None}, 0),
        ("", {"cycle_time": 12, "stations": 2}, 1),
        ("--cycle-time=12", {"stations": 2}, 0),
        ("--cycle-time=12 --stations=2", {}, 1),
        ("--cycle-time=13 --budget=1", {}, 1),
        ("--stations=3", {}, 0),
    ],
)
def test_it_is_held_to_the_flags_or_else_to_the_files_givens(alb_on, flags, keys, status):
    assert alb_on("check", *flags.split(), apart=[], **keys)[0] == status


def test_a_load_that_takes_an_unnamed_worker_is_not_guessed(alb_on):
    keys = {"current": [{"tasks": ["A", "D"]}, {"tasks": ["B", "C"]}]}
    status, rows = alb_on("check", **keys)
    assert status == 1
    assert {"2 ? ? B, C", "Today's line breaks no rule that can be checked."} <= set(rows)
    assert alb_on("plot", "--output=today.html", "--output=today.xlsx", **keys)[0] == 0
    assert alb_on("plot", "result.json", "--output=plan.html", **keys)[0] == 0
    assert "output)" not in Path("plan.html").read_text()
    assert alb_on("simulate", **keys)[0] == 2


def test_a_line_that_breaks_precedence_or_lacks_a_task_can_be_drawn(alb_on):
    current = [{"worker": "Ann", "tasks": ["C"]}, {"worker": "Bob", "tasks": ["B", "D"]}]
    status, rows = alb_on("plot", "--output=today.html", current=current)
    assert (status, len(rows)) == (0, 2)
    assert "is missing" in Path("today.html").read_text()


def test_without_todays_stations_a_result_is_asked_for(alb_on):
    status, rows = alb_on("check", current=[])
    assert status == 2
    assert "give a result, or a line with today's stations" in rows[0]


def test_todays_line_can_be_simulated(alb_on):
    assert alb.simulate(alb.Line(**LINE), slow=1, cycles=10).mean_cycle == 14
    assert (
        "The mean cycle is 14, which loses 28.5714% of the output."
        in alb_on("simulate", "--slow=1")[1]
    )


def test_a_solve_shows_both_lines_the_gain_and_the_moves(alb_on):
    tasks = [task | {"after": ["A"]} if task["id"] == "D" else task for task in LINE["tasks"]]
    tasks[1] = tasks[1] | {"after": ["D"]}
    status, rows = alb_on("solve", "--cycle-time=8", tasks=tasks, workers=LINE["workers"])
    assert status == 0
    assert rows[rows.index("Station Today After") + 1] == f"1 {'█' * 24} 12 {'█' * 16} 8"
    assert "a largest load of 8 instead of 12 (50.0% more output)." in rows[-7]
    assert rows[-5:] == ["3 tasks move.", "Task From station To station", "D 2 1", "B 1 2", "C 3 2"]


def test_both_charts_have_one_scale(alb_on):
    alb_on("plot", "result.json", "--output=plan.svg", "--output=plan.xlsx")
    blocks = [
        (group.findtext("{*}title"), float(group.find("{*}rect").get("height")))
        for group in ElementTree.parse("plan.svg").findall(".//{*}g[{*}rect]")
    ]
    today, after = (height for tip, height in blocks if tip == "C: 4, from station 3 to 2")
    assert today == after > 0

    book = openpyxl.load_workbook("plan.xlsx")
    loads = book["Before and after"]
    assert list(loads.values)[1:] == [(1, 12, 8), (2, 2, 8), (3, 4, None)]
    assert [(c.y_axis.scaling.min, c.y_axis.scaling.max) for c in loads._charts] == [(0, 14)] * 2
    assert ("Cost", 9, 5, -4) in book["Gain"].values
    assert list(book["Moves"].values)[1:] == [("D", 2, 1), ("B", 1, 2), ("C", 3, 2)]


def test_a_sweep_shows_what_each_further_move_buys(alb_on):
    flags = "--stations=3", "--max-moves=0:2", "--output=moves.csv", "--output=moves.svg"
    assert alb_on("sweep", *flags, apart=[])[0] == 0
    rows = [row.split(",")[:5] for row in Path("moves.csv").read_text().splitlines()]
    assert rows[0] == ["Max moves", "Cycle time", "Change %", "Gain", "Moves"]
    assert rows[1:3] == [["0", "10", "0", "", "0"], ["1", "6", "-40", "4", "1"]]
    assert rows[3][:4] == ["2", "6", "-40", "0"]

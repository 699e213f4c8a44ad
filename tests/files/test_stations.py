"""A result's CSV and workbook, edited and read again."""

import csv
import json
from pathlib import Path

import openpyxl
import pytest

import alb
from alb._files.stations.sheet import read_station_sheet
from tests.command_line import run_alb

IDS = ["A", "B, left", "=C", "010", "E"]
LINE = alb.Line(
    workers=[{"name": "Ann"}, {"name": "Bob", "count": 2}],
    tasks=[{"id": name, "time": [2, 3], "after": IDS[:1] * (name != "A")} for name in IDS],
)
WRITTEN = [("Ann", 1, IDS[:3]), (None, 0, []), ("Bob", 2, IDS[3:])]
RESULT = {
    "status": "feasible",
    "objective": 4,
    "problem": {"objective": "stations", "cycle_time": 7, "budget": 1, "parallel": 2},
    "stations": [dict(zip(("worker", "operators", "tasks"), s, strict=True)) for s in WRITTEN],
}


@pytest.fixture(autouse=True)
def written(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tasks = [{"id": task.id, "time": [2, 3], "after": task.after} for task in LINE.tasks]
    workers = [{"name": worker.name, "count": worker.count} for worker in LINE.workers]
    Path("line.json").write_text(json.dumps({"workers": workers, "tasks": tasks}))
    Path("result.json").write_text(json.dumps(RESULT))
    outputs = "--output=plan.csv", "--output=plan.xlsx"
    assert run_alb("plot", "line.json", "result.json", *outputs).status == 0


def stations_in(name):
    stations = read_station_sheet(Path(name)).stations(LINE)
    return [(station.worker, station.operators, list(station.tasks)) for station in stations]


def edit_csv(cells, **dialect):
    rows = list(csv.reader(Path("plan.csv").read_text().splitlines()))
    for address, value in cells.items():
        rows[int(address[1:]) - 1][ord(address[0]) - ord("A")] = value
    with Path("plan.csv").open("w", newline="") as file:
        csv.writer(file, **dialect).writerows(rows)
    return "plan.csv"


def edit_workbook(cells, sheet="Tasks"):
    book = openpyxl.load_workbook("plan.xlsx")
    for address, value in cells.items():
        book[sheet][address] = value
    book.save("plan.xlsx")
    return "plan.xlsx"


@pytest.mark.parametrize("name", ["plan.csv", "plan.xlsx"])
def test_unedited_stations_come_back_whole(name):
    assert stations_in(name) == WRITTEN


def test_as_a_spreadsheet_saves_them():
    assert stations_in(edit_csv({"C4": "=C", "C5": "10", "A2": "1,0"}, delimiter=";")) == WRITTEN


@pytest.mark.parametrize("edit", [edit_csv, edit_workbook])
def test_moved_rows_need_not_name_their_new_worker(edit):
    moved = [("Ann", 1, IDS[:1]), (None, 0, []), ("Bob", 2, IDS[1:])]
    assert stations_in(edit({"A3": 3, "A4": 3})) == moved


def test_the_sheet_of_stations_may_be_the_edited_one():
    edited = edit_workbook({"G2": "A,=C", "G4": "010, B, left ,E"}, "Stations")
    assert [tasks for *_, tasks in stations_in(edited)] == [["A", "=C"], [], ["010", IDS[1], "E"]]


def test_two_sheets_that_were_edited_differently_are_refused():
    edit_workbook({"G2": "A,=C", "G4": "010, B, left ,E"}, "Stations")
    assert stations_in(edit_workbook({"A3": 3}))[0] == ("Ann", 1, ["A", "=C"])
    with pytest.raises(alb.InputError, match="list different stations"):
        stations_in(edit_workbook({"A4": 3}))


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"A3": "two"}, r"cell A3 .*a whole number from 1"),
        ({"A3": ""}, "cell A3"),
        ({"A3": 0}, "cell A3"),
        ({"C3": "Z"}, r"cell C3 .*no task 'Z'"),
        ({"C3": "A"}, "also in row 2"),
        ({"B3": "Cy"}, "no worker 'Cy'"),
        ({"A2": 3, "A5": 1}, "station 3 name 'Ann' and 2 × 'Bob': make them agree"),
        ({"A1": "place"}, "needs the columns 'station' and 'task'"),
    ],
)
def test_a_bad_edit_is_named(cells, cause):
    with pytest.raises(alb.InputError, match=cause):
        stations_in(edit_csv(cells))


def test_a_workbook_remembers_its_problem_and_a_csv_takes_flags():
    overloaded = "station 1 is overloaded: its load 9 exceeds the cycle time 7"
    for arguments in (
        [edit_workbook({"A5": 1})],
        [edit_csv({"A5": 1}), "--cycle-time=7", "--budget=1"],
    ):
        status, out, _ = run_alb("check", "line.json", *arguments)
        assert status == 1
        assert overloaded in out
        assert run_alb("plot", "line.json", *arguments, "--output=edited.html").status == 0
        page = Path("edited.html").read_text()
        assert overloaded in page
        assert "Proved" not in page
        out = run_alb("simulate", "line.json", *arguments[:2], "--slow=1", "--json").out
        assert json.loads(out)["mean_cycle"] == 12
    assert run_alb("check", "line.json", "plan.csv").status == 0


def test_an_edited_sheet_is_never_overwritten():
    assert run_alb("plot", "line.json", "plan.csv", "--output=plan.csv").status == 2

"""The rules of real lines, as columns of a table."""

from decimal import Decimal

import pytest

from tests.files.examples import old_workbook, times, workbook

TIMES = "Task,Time\n1,8\n2,10\n3,4\n"


def with_column(heading, *cells):
    rows = (f'{number};1;"{cell}"\n' for number, cell in enumerate(cells, 1))
    return f"Task;Time;{heading}\n{''.join(rows)}"


@pytest.mark.parametrize(
    ("cell", "stations"),
    [
        *[(cell, ()) for cell in ("", "-", "any")],
        *[(cell, (2,)) for cell in ("2", "2.0", "WS2", "Station 2", "WS-2")],
        *[(cell, (2, 3, 4)) for cell in ("2-4", "2 to 4", "S2–S4", "2, 3; 4", "4 or 2-3")],
    ],
)
def test_allowed_stations(read, cell, stations):
    assert read(with_column("Allowed stations", 1, cell)).tasks[1].stations == stations


@pytest.mark.parametrize("cell", ["last", "not 2", "<3", "1.2", "4-2", "-1", "2+", "9999"])
def test_unclear_stations_are_refused(refusal, cell):
    assert refusal(with_column("Fixed station", 1, cell)).startswith("cell C3")


def test_stations_go_by_todays_names(read):
    line = read("Task,Time,Station,Allowed stations\n1,1,10,20-30\n2,2,20,10\n3,2,30,\n")
    assert [task.stations for task in line.tasks] == [(2, 3), (1,), ()]


def test_ticks_hold_tasks_at_todays_stations(read):
    line = read("Task,Time,Station,Fixed\n1,1,10,x\n2,2,,\n3,2,20,yes\n")
    assert [task.stations for task in line.tasks] == [(1,), (), (2,)]


@pytest.mark.parametrize(
    ("cells", "stations"),
    [
        ([1, "", 3, 1], ["124", "", "3"]),
        (["WS100", "WS90", "", "-"], ["23", "1"]),
        ([20, "", 10, ""], ["34", "12"]),
        (["", "Sewing", "Cutting", "sewing"], ["24", "3"]),
    ],
)
def test_todays_stations(read, cells, stations):
    line = read(with_column("Station now", *cells))
    assert ["".join(station.tasks) for station in line.current] == stations


@pytest.mark.parametrize(
    ("heading", "cells", "groups"),
    [
        ("Same station as", ["", "", 1, 1], ["13", "14"]),
        ("Together", ["2, 4", "", "", ""], ["124"]),
        ("Together", ["G1", "", "g1", 2], ["24", "13"]),
        ("Together", [1, 2, 1, 2], ["13", "24"]),
        ("Together group", ["a", "b", "", "b"], ["24"]),
    ],
)
def test_tasks_kept_together(read, heading, cells, groups):
    assert list(map("".join, read(with_column(heading, *cells)).together)) == groups


def test_a_mistyped_partner_is_no_group(refusal):
    assert "unknown task '7'" in refusal(with_column("Same station as", "", 7))


def test_resources(read):
    text = "Task,Time,Machine,Space (m2)\n1,1,OL,1.5\n2,2,ol,\n3,1,504,2\n4,1,-,0\n"
    line = read(text, limits=["machine=2", "Space=3"])
    assert line.limits == {"Machine": 2, "Space (m2)": 3}
    assert [list(task.uses.values()) for task in line.tasks] == [
        ["OL", Decimal("1.5")],
        ["OL"],
        ["No. 504", 2],
        [],
    ]
    assert not any(task.uses for task in read(text).tasks)


def test_products(read):
    line = read("Task,Model A,Model B\n1,1,2\n2,-,2\n3,4,0\n4,,1\n", mix="A=3,B=1")
    assert [(p.name, p.share) for p in line.products] == [("Model A", 3), ("Model B", 1)]
    assert ["".join(name[-1] for name in task.times) for task in line.tasks] == [
        "AB",
        "B",
        "A",
        "B",
    ]


@pytest.mark.parametrize(
    ("text", "deviations"),
    [
        ("Task,Mean,Variance\n1,10,4\n2,20,2\n3,5,", ["2", "1.414214", "0"]),
        ("Task,Time (min),Std. dev. (s)\n1,1,6\n", ["0.1"]),
    ],
)
def test_standard_deviations(read, text, deviations):
    assert [task.sd for task in read(text).tasks] == list(map(Decimal, deviations))


RATED = [["Task", "SAM", "Worker 1", "Worker 2"], [1, 8, 0.8, None], [2, 10, 1, 1.25], [3, 4, 0, 1]]


@pytest.mark.parametrize(
    "content",
    [
        "Task,SAM,Worker 1,Worker 2\n1,8,80%,x\n2,10,100 %,%125\n3,4,-,100%\n",
        "Task,SAM,Worker 1,Worker 2\n1,8,80,\n2,10,100,125\n3,4,0,100\n",
        workbook(*RATED, styles=dict.fromkeys(["C2", "C3", "C4", "D3", "D4"], "0%")),
        old_workbook(line=RATED),
    ],
    ids=["percent", "numbers", "xlsx", "xls"],
)
def test_efficiencies(read, content):
    line = read(content)
    assert times(line, "Worker 1") == ["10", "10", None]
    assert times(line, "Worker 2") == [None, "8", "4"]


@pytest.mark.parametrize(
    ("matrix", "found"),
    [
        ("Name,1,2,3\nAna,80,,100\nBo,100,100,100\n", ["10", None, "4"]),
        ("Skills\nTask;Bo;Ana;Average\n3;1;1;1\n2;1;;1\n1;1;0,8;0,9\n", ["10", None, "4"]),
        ("Task;Ana;Bo\n1;x;\n2;;x\n3;x;x\n", ["8", None, "4"]),
        ("Name,1,2,3\nAna,90,,300\nBo,100,100,100\n", ["8.888888888", None, "1.333333333"]),
    ],
)
def test_skill_matrices(read, tmp_path, matrix, found):
    (tmp_path / "skills.csv").write_text(matrix)
    line = read(TIMES, skills=tmp_path / "skills.csv")
    assert (times(line, "Ana"), len(line.workers)) == (found, 2)


def test_skills_by_a_number_that_is_not_the_id(read):
    tasks = ["No", "Operation", "Time"], [1, "fold", 8], [2, "glue", 10]
    book = workbook(*tasks, crew=[[None, 2, 1], ["Ana", 100, 80]])
    assert times(read(book, skills="crew"), "Ana") == ["10", "10"]


def test_skills_by_machine(read):
    tasks = ["Task", "Time", "Machine"], [1, 8, "OL"], [2, 10, "SN"], [3, 4, "OL"]
    book = workbook(*tasks, crew=[[None, "SN", "OL"], ["Ana", 100, 80]])
    assert times(read(book, skills="crew"), "Ana") == ["10", "10", "5"]


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ("Task,Ana\n1,80\n2,90\n", "no efficiencies for task '3'"),
        ("Task,Ana\n1,1\n2,3\n3,4\n", "4 looks like a skill level"),
        ("Task,Ana\n1,80\n2,good\n3,90\n", "'good' is not an efficiency"),
    ],
)
def test_a_faulty_skill_matrix_is_refused(refusal, tmp_path, matrix, message):
    (tmp_path / "skills.csv").write_text(matrix)
    assert message in refusal(TIMES, skills="skills.csv")

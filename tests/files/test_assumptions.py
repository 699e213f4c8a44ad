"""What the reader assumed, and how it was asked to read, reach the user and the result."""

import json
import shlex
from fractions import Fraction

import pytest

import alb
from alb._model.problem import pose
from tests.command_line import run_alb
from tests.files.examples import NATIVE, workbook


def test_guesses_and_what_is_left_out_are_named(read):
    book = workbook(
        ["Task", "Ana", "Bo", "Machine"], ["A", 1, 2, "saw"], notes=[["hello"]], empty=[]
    )
    stated = " ".join(read(book).origin.assumptions)
    for fact in ("'Ana', 'Bo' are taken", "--column products=Ana,Bo", "'Machine'", "No precedence"):
        assert fact in stated
    assert "Not read: sheet 'notes'." in stated


def test_a_result_has_the_assumptions_of_its_line(read):
    line = read("Task,Time,Machine\nA,1,saw\n", in_order=True, columns={"time": "B"})
    result = alb.solve(line, stations=1)
    assert result.assumptions == ("Ignored column: 'Machine'.",)
    assert (result.columns, result.reading) == ({"time": "B"}, {"in_order": True})
    assert alb.solve(read(NATIVE), objective="stations").assumptions == ()


def test_a_takt_time_is_offered_and_not_used(read):
    above = "Demanda diaria:,480\nTiempo disponible (h),8\nTakt time: 45 s\n\n"
    line = read(f"{above}Tarea,Tiempo (min)\nA,0.5\nB,0.7\n")
    for flag in ("--demand 480 ", "--available 480 ", "--cycle-time 0.75."):
        assert flag in " ".join(line.origin.assumptions)
    with pytest.raises(alb.InputError, match="no objective"):
        pose(line)


@pytest.mark.parametrize(
    ("heading", "cell", "asked", "cycle_time"),
    [
        ("Time", "0:57", {"cycle_time": "1:45"}, "105"),
        ("SAM", "0.9", {"cycle_time": "1:45"}, "1.75"),
        ("Time (s)", "9", {"cycle_time": "1,5 min"}, "90"),
        ("Time", "0,9", {"cycle_time": "1,4"}, "1.4"),
        ("Time", "0,9", {"cycle_time": "1,250"}, "1.25"),
        ("Time (s)", "9", {"demand": 450, "available": "7:30:00"}, "60"),
        ("Time (min)", "1", {"demand": 300, "available": "7.5h"}, "1.5"),
    ],
)
def test_a_cycle_time_spelled_as_in_the_cells(read, heading, cell, asked, cycle_time):
    assert pose(read(f"Task;{heading}\nA;{cell}\n"), **asked).cycle_time == Fraction(cycle_time)


@pytest.mark.parametrize(("text", "message"), [("1:45", "105 for seconds"), ("1,250", "two ways")])
def test_a_cycle_time_in_doubt_is_refused(read, text, message):
    with pytest.raises(alb.InputError, match=message):
        pose(read("Task,Time\nA,1\n"), cycle_time=text)


def test_a_shift_that_is_read_as_minutes_gets_a_warning(read, caplog):
    assert pose(read("Task,Time\nA,0:57\n"), demand=5, available="7:30").cycle_time == 90
    assert "for hours write 7:30:00" in caplog.text


def test_check_reads_the_line_as_solve_did(tmp_path):
    line, arcs, result = (tmp_path / name for name in ("line.csv", "arcs.csv", "result.json"))
    line.write_text("Task,Fetch,Fit\nA,1,2\nB,2,2\nC,1,1\n")
    arcs.write_text("A,B\nB,C\n")
    flags = "--column", "time=Fetch+Fit", "--arcs", arcs, "--stations", "2", "--output"
    assert "will not be overwritten" in run_alb("solve", line, *flags, arcs)[2]
    assert run_alb("solve", line, *flags, result)[0] == 0
    assert json.loads(result.read_text())["objective"] == 6
    assert run_alb("check", line, result)[0] == 0
    arcs.write_text("B,A\n")
    assert run_alb("check", line, result)[0] == 1


def test_a_refusal_shows_the_rows_and_a_command_that_works(tmp_path):
    (line := tmp_path / "my line.csv").write_text(
        "Task,Observed time,Standard time\nA,9,1\nB,9,2\n"
    )
    status, _, error = run_alb("solve", line, "--stations", "1", "--json")
    assert status == 2
    assert "row 2 | A | 9 | 1" in " ".join(error.split())
    _, *command = shlex.split(error.partition("Try: ")[2])
    assert json.loads(run_alb(*command)[1])["objective"] == 3

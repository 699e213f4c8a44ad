"""One invented line, saved in seven ways, with its known optima."""

from fractions import Fraction

import pytest

import alb
from alb._model.problem import pose
from tests.brute_force import optimum
from tests.files.examples import SAMPLES, after, times

TIMES = ["0.45", "0.3", "0.55", "0.2", "0.65", "0.4", "0.35", "0.1", "0.7", "0.3"]
PREDECESSORS = [[], [0], [0], [1], [2, 3], [4], [2], [], [5, 6], [7, 8]]


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("[a-z]*.*")), ids=lambda path: path.name)
def test_every_sample_is_the_same_line(path):
    line = alb.read(path)
    ids = list(after(line))
    assert [[ids.index(name) for name in task.after] for task in line.tasks] == PREDECESSORS
    assert times(line, "Worker 1") == TIMES


@pytest.mark.parametrize(
    ("name", "flags", "answer"),
    [
        ("textbook.csv", {"cycle_time": 1}, "5"),
        ("workbook.xlsx", {"stations": 4}, "1.05"),
        ("workers.csv", {"stations": 4}, "1.2"),
        ("intervals.csv", {"stations": 4, "budget": 1}, "1.31"),
    ],
)
def test_right_answers(name, flags, answer):
    line = alb.read(SAMPLES / name)
    assert optimum(line, pose(line, **flags)) == Fraction(answer)


def test_the_user_is_told_how_a_table_was_read(read, caplog):
    read((SAMPLES / "semicolons.csv").read_bytes())
    for fact in ("Windows-1252", "semicolons", "10 tasks", "time: 'Time'", "row 15 (total"):
        assert fact in caplog.text

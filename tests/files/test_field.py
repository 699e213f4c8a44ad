"""Invented tables in the habits of planners' files, each with its flags and its optimum."""

import csv
import shlex

import pytest

import alb
from alb._model.problem import pose
from tests.brute_force import optimum
from tests.files.examples import SAMPLES

FIELD = SAMPLES / "field"
ANSWERS = list(csv.DictReader((FIELD / "answers.csv").read_text("utf-8").splitlines()))


def keywords(flags):
    """The keywords of ``alb.read`` and of ``alb.solve`` for some flags."""
    words, columns, asked = iter(shlex.split(flags)), [], {}
    for word in words:
        if word == "--column":
            columns.append(next(words))
        elif word != "--in-order":
            asked[word[2:].replace("-", "_")] = next(words)
    return {"columns": columns, "in_order": "--in-order" in flags}, asked


@pytest.mark.parametrize("answer", ANSWERS, ids=lambda answer: answer["file"])
def test_right_answer(answer):
    reading, asked = keywords(answer["flags"])
    line = alb.read(FIELD / answer["file"], **reading)
    best = optimum(line, pose(line, **asked))
    assert float(best) == pytest.approx(float(answer["objective"]), abs=5e-4)

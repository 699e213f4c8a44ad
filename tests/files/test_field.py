"""Invented tables in the habits of planners' files, each with its flags and its optimum."""

import csv
import io
import re
import shlex

import pytest

import alb
from alb._files.sheets import grids
from alb._model.problem import pose
from tests.brute_force import optimum
from tests.files.examples import SAMPLES, workbook
from tests.files.habits import facts_of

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


def as_text(rows, separator=",", ending="\n", encoding="utf-8"):
    csv.writer(text := io.StringIO(), delimiter=separator, lineterminator=ending).writerows(rows)
    return text.getvalue().encode(encoding)


def saved_again(rows):
    """The same cells, as other people and programs would have saved them."""
    yield as_text(rows, ";", "\r\n", "cp1252")
    yield as_text(rows, "\t", "\r", "utf-16")
    yield as_text(rows, "|", encoding="utf-8-sig")
    for case in (str.upper, str.lower):
        yield as_text([list(map(case, row)) for row in rows])
    yield as_text([gapped for row in rows for gapped in ([""] * len(row), row)])
    for title in (["Line 2, time study"], ["Product", "Door lock"], ["Date:", "2024-05-06"]):
        yield as_text([title, [], *rows], ";")
        yield as_text([title, *rows])
    yield as_text([["Line 2"], ["Takt time", "60"], ["Shifts", "2"], [], *rows])
    numbers = [[float(c) if re.fullmatch(r"[\d.]+", c) else c or None for c in row] for row in rows]
    yield workbook(["Time study"], [], *numbers)


@pytest.mark.parametrize("answer", ANSWERS, ids=lambda answer: answer["file"])
def test_same_line_however_it_is_saved(read, answer):
    content, (reading, _) = (FIELD / answer["file"]).read_bytes(), keywords(answer["flags"])
    found = max(grids(content), key=lambda grid: len(grid.head[1].cells) * (grid.separator != " "))
    rows = [list(map(str, row.cells)) for row in found.head]
    if answer["file"].startswith("arcsheet"):  # Text has one sheet, so the arcs go below.
        rows += [row.cells for row in grids(content)[1].head]

    def facts(content):
        found = facts_of(read(content, **reading))
        nameless = [list(t.values()) if isinstance(t, dict) else t for t in found["times"]]
        return found | {"times": nameless, "shares": list(found.get("shares", {}).values())}

    expected = facts(content)
    for variant in saved_again(rows):
        assert facts(variant) == expected, variant

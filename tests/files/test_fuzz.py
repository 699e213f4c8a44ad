"""Whatever a file holds, the only outcomes are a line or a clear error."""

import re
from datetime import timedelta

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import alb
from alb._files import native
from alb._files.results import read_result, result_to_json
from tests.files.examples import IN2, JSON, MATRIX, NATIVE, ROBOTS, RULES, SAMPLES, TAGGED, workbook
from tests.random_lines import cases

TEXTS = [NATIVE, RULES, JSON, IN2, MATRIX, TAGGED, ROBOTS]
TABLES = [path.read_text("latin-1") for path in sorted(SAMPLES.rglob("*.csv"))]
RESULT = result_to_json(
    alb.Result(
        status="optimal",
        stations=[{"tasks": ["A"], "load": 1}],
        problem={"objective": "stations", "cycle_time": 1},
    )
)
WORDS = [
    *"\n\t ,;:-.\"'[]{}<>&*!#|?%\x00\x85²٣",
    *("", "0", "-1", "1e400", "1e-400", "9" * 30, "1:30", "4.6", "1-3", "1,250", "nan", "Inf"),
    *("null", "true", "[]", "{}", "&a", "*a", "<<", "---", "\\ud800", "<end>", "tasks", "after"),
    *("Task", "Time", "Max", "Worker 1", "Apart", "Followers", "Uncertain", "Total", "A", "B"),
    *("Fixed station", "Station", "Together", "SD", "From", "To", "80%", "x", "1;2", "A->B"),
]
words = st.sampled_from(WORDS) | st.text(max_size=4)


def quick(examples):
    return settings(
        max_examples=len(cases(examples)),
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


@st.composite
def damaged(draw, texts):
    pieces = re.findall(r"[\w.]+|\W", draw(st.sampled_from(texts)))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(pieces)))
        pieces[start : start + draw(st.sampled_from([0, 1, 1, 1, 2, 9, 999]))] = [draw(words)]
    return "".join(pieces).encode()


def line_or_error(read, content):
    try:
        line = read(content)
    except alb.InputError as error:
        assert re.search(r"line\.dat: \S", str(error))
        assert str(error).isprintable()
    else:
        assert native.parse(native.to_yaml(line)) == line


@pytest.mark.parametrize(
    "contents", [damaged(TEXTS), damaged(TABLES), st.binary()], ids=["lines", "tables", "bytes"]
)
@quick(200)
@given(data=st.data())
def test_text_files(read, contents, data):
    line_or_error(read, data.draw(contents))


cells = st.one_of(
    st.sampled_from([word for word in WORDS if word.isprintable()] + ["=A1", None, True]),
    st.integers(0, 3),
    st.floats(),
    st.datetimes() | st.times() | st.timedeltas(timedelta(-1), timedelta(9)),
)


@quick(30)
@given(st.lists(st.lists(cells, max_size=4), max_size=3))
def test_workbook_cells(read, rows):
    line_or_error(read, workbook(["Task", "Time", "After"], [1, 1], *rows))


@quick(40)
@given(st.integers(0, 6000), st.binary(max_size=4))
def test_workbook_bytes(read, start, noise):
    book = (SAMPLES / "workbook.xlsx").read_bytes()
    line_or_error(read, book[:start] + noise + book[start + len(noise) :])


@quick(100)
@given(damaged([RESULT]))
def test_results(tmp_path, content):
    (tmp_path / "result.json").write_bytes(content)
    try:
        assert isinstance(read_result(tmp_path / "result.json"), alb.Result)
    except alb.InputError as error:
        assert "result.json: " in str(error)

"""The keys of a line, and the errors that name their place."""

from decimal import Decimal

import pytest

import alb
from alb._files import native
from alb._model.line import Time
from tests.files.examples import RULES


def test_every_key_is_read():
    line = native.parse(RULES)
    a, b, c, d = line.tasks
    assert [worker.cost for worker in line.workers] == [4, 9]
    assert [product.share for product in line.products] == [3, 1]
    assert (line.limits, line.together) == ({"space": 5, "machine": 2}, (("B", "C"),))
    assert (a.stations, d.sd) == ((1,), Decimal("2.5"))
    assert b.uses == {"space": Decimal("1.5"), "machine": "press"}
    assert a.time_for("robot", "tourer") == Time(20)
    assert b.time_for("robot", "tourer") == Time(25, 31)
    assert (c.time_for("robot", "tourer"), c.time_for("robot", "compact")) == (Time(7), None)
    assert [(now.worker, now.tasks) for now in line.current] == [
        ("fitter", ("A", "B")),
        (None, ("C", "D")),
    ]


def test_a_worker_needs_a_time_for_every_product():
    line = native.parse(RULES.replace("compact: 18", "compact: {robot: 18}"))
    assert [line.tasks[1].can_be_done_by(name) for name in ("fitter", "robot")] == [False, True]


@pytest.mark.parametrize("spell", [native.to_yaml, native.to_json])
def test_a_line_is_written_whole(spell):
    line = native.parse(RULES)
    assert native.parse(spell(line)) == line == alb.Line.model_validate(dict(line))


@pytest.mark.filterwarnings("error")
def test_pydantic_can_write_and_describe_a_line_and_a_result():
    line = native.parse(RULES)
    assert alb.Line.model_validate_json(line.model_dump_json()) == line
    assert alb.Line.model_validate(line.model_dump()) == line
    assert "together" in alb.Line.model_json_schema(mode="serialization")["properties"]
    assert "peak" in alb.Result.model_json_schema()["$defs"]["Problem"]["properties"]


def test_a_line_has_the_oldest_format_that_holds_it():
    assert native.parse(RULES).format == native.parse(f"format: 1\n{RULES}").format == 2
    plain = native.parse("format: 2\ntasks: [{id: A, time: 1}]")
    assert native.to_yaml(plain).startswith("format: 1\n")


MANY = ", ".join(f"r{number}: 1" for number in range(101))


@pytest.mark.parametrize(
    ("old", "new", "error"),
    [
        ("cost: 4", "cost: -4", r"workers\[0\].cost: -4 is negative"),
        ("name: tourer", "name: compact", r"products\[1\]: product 'compact' is repeated"),
        ("3}, {name: tourer", "0}, {share: 0, name: tourer", "products: some product must have"),
        ("share: 3", "shares: 3", r"products\[0\].shares: .* did you mean 'share'"),
        ("products: [{name: compact, share: 3}, {name: tourer}]", "", "has no 'products'"),
        ("compact: 18", "compakt: 18", r"line 9, tasks\[1\].times .* unknown product 'compakt'"),
        ("robot: 7", "robo: 7", r"line 10, tasks\[2\].times .* unknown worker 'robo'"),
        ("robot: 7", "robot: x", "for product 'tourer', for worker 'robot', 'x' is not a number"),
        ("time: 20,", "time: 20, times: {compact: 1},", r"line 8, tasks\[0\].time.* not both"),
        ("time: 20,", "", r"line 8, tasks\[0\].time.* 'time' is missing"),
        ("stations: [1]", "stations: [0]", r"tasks\[0\].stations\[0\] .* greater than or equal"),
        ("stations: [1]", "stations: [5001]", r"tasks\[0\].stations\[0\] .* 5000"),
        ("sd: 2.5", "sd: wide", r"line 11, tasks\[3\].sd .* 'wide' is not a number"),
        ("machine: oven", "machine: 2", r"tasks\[2\].uses .* task 'B' uses press, and task 'C'"),
        ("space: 1.5", "space: '1,5'", r"tasks\[1\].uses .* 'space', '1,5' is not a number"),
        ("space: 1.5", "space: -1", r"tasks\[1\].uses .* 'space', -1 is negative"),
        ("space: 5", "space: lots", "limits: for resource 'space', 'lots' is not a number"),
        ("space: 5", MANY, "limits: more than the limit of 100 resources"),
        ("space: 1.5", MANY, r"tasks\[1\].uses .* more than the limit of 100 resources"),
        ("[[B, C]]", "[[B, E]]", r"line 12, together\[0\]: unknown task 'E'"),
        ("[[B, C]]", "[B, C]", r"together\[0\]: expected a list"),
        ("tasks: [C, D]", "tasks: [C, E]", r"line 15, current\[1\].tasks: unknown task 'E'"),
        ("tasks: [C, D]", "tasks: [C, A]", r"current\[1\].tasks: task 'A' is at station 1 already"),
        ("worker: fitter", "worker: Ann", r"current\[0\].worker: unknown worker 'Ann'"),
    ],
    ids=lambda text: text[:20],
)
def test_errors_name_the_place_and_the_cause(old, new, error):
    with pytest.raises(alb.InputError, match=error):
        native.parse(RULES.replace(old, new))

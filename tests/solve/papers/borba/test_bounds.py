import csv
import json
import math

import pytest
from typer.testing import CliRunner

import alb
from alb._cli.app import build_app
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._solve.papers.borba.bounds import BOUNDS
from alb._solve.papers.bounds import bounds_for, compute_bound
from tests.brute_force import optimum
from tests.random_lines import cases, random_case


def bound(name, line, settings=None, **flags):
    return compute_bound(name, preprocess(line, pose(line, **flags)), settings).value


def simple_line(times, chain=False, workers=()):
    tasks = [
        {"id": task, "time": time, "after": [task - 1] if chain and task else []}
        for task, time in enumerate(times)
    ]
    return alb.Line.model_validate({"tasks": tasks, "workers": workers})


def test_no_bound_exceeds_the_optimum():
    seen = set()
    for seed in cases(200):
        workforce = "distinct" if seed % 2 else None
        line, flags = random_case(seed, objective=("stations", "cycle-time"), workforce=workforce)
        instance, best = preprocess(line, pose(line, **flags)), optimum(line, pose(line, **flags))
        for name in bounds_for(instance):
            linear = name.startswith("lp-")
            if best is not None and (not linear or seed % 15 == 0):
                value = compute_bound(name, instance, {"fraction": 1} if name == "lc-r2" else {})[0]
                assert value <= float(best) + 1e-6 * linear, (seed, name)
                seen.add(name)
    assert seen == set(BOUNDS)


@pytest.mark.parametrize(
    ("name", "times", "chain", "cycle_time", "expected"),
    [
        ("lm2", [6, 6, 7], False, 10, 2),
        ("lm3", [6, 6, 5, 5, 5], False, 10, 4),
        ("lm4", [4, 4, 4, 4, 4], False, 10, 3),
        ("dff", [3] * 7, False, 11, 3),
        ("dff", [98, 98, 3], False, 100, 3),
        ("lm5", [2, 9, 2], True, 10, 3),
        ("lm6", [4, 7, 4, 7], True, 10, 4),
        ("lm7", [4, 7, 4, 7], True, 10, 4),
    ],
)
def test_bounds_on_stations(name, times, chain, cycle_time, expected):
    assert bound(name, simple_line(times, chain), cycle_time=cycle_time) == expected


@pytest.mark.parametrize(
    ("name", "times", "chain", "expected"),
    [
        ("lc1", [0.4, 0.4, 0.5], False, 0.7),
        ("lc2", [4, 4, 5], False, 8),
        ("lc3", [2, 9, 2], True, 11),
        ("lc4", [7, 7, 5, 1], False, 12),
        ("lm3", [4, 4, 5], False, 8),
    ],
)
def test_bounds_on_the_cycle_time_of_two_stations(name, times, chain, expected):
    assert bound(name, simple_line(times, chain), stations=2) == expected


def test_the_chain_bound_on_the_example_of_the_thesis():
    robots = [{"name": name, "count": "unlimited"} for name in "ab"]
    line = simple_line([{"a": 1, "b": 2}, {"a": 2, "b": 1}] * 2, chain=True, workers=robots)
    assert bound("lc-r2", line, {"fraction": 0.5}, stations=2) == math.ceil(5 / 2)
    assert bound("lc-r2", line, {"fraction": 0.4}, stations=2) == 4 / 2


def test_published_bounds(data):
    with (data / "alwabp/data/lb.csv").open() as file:
        rows = list(csv.DictReader(file))
    gain = dict.fromkeys(["l1a", "l2"], 0)
    for row in rows[::16]:
        line = alb.read(data / "alwabp/instances" / row["name"] / row["num"])
        assert [bound(name, line) for name in ("lc1", "lc2")] == [int(row["lc1"]), int(row["lc2"])]
        assert 0.99 < bound("l1", line) / float(row["rcmax"]) < 1.0001
        gain["l1a"] += bound("l1a", line) - math.ceil(float(row["lp1"]))
        gain["l2"] += bound("l2", line) - float(row["l2"])
    assert min(gain.values()) >= 0


@pytest.mark.parametrize(
    ("name", "published"),
    [("lp-rcmax", 11.4), ("lp-mw1", 2.85), ("lp-mw2", 12.1744), ("lp-mw3", 15.2912)],
)
def test_published_relaxations(data, name, published):
    line = alb.read(data / "alwabp/instances/roszieg/1")
    assert bound(name, line) == pytest.approx(published, abs=1e-4)


@pytest.fixture
def command(tmp_path):
    path = tmp_path / "line.yaml"
    path.write_text("tasks: [{id: A, time: 4}, {id: B, time: 4}, {id: C, time: 5}]")
    return lambda flags: CliRunner().invoke(
        build_app(), ["bounds", str(path), *flags.split()], catch_exceptions=False
    )


def test_the_command_lists_every_bound_that_applies(command):
    rows = [row.split()[:2] for row in command("--stations 2 --set fraction=1").stdout.splitlines()]
    assert rows[:3] == [["bound", "cycle-time"], ["lc1", "7"], ["lc2", "8"]]
    assert rows[-1] == ["lc-r2", "7"]


@pytest.mark.parametrize(("cycle_time", "value"), [(7, 3), (3, None)])
def test_the_command_writes_json(command, cycle_time, value):
    found = json.loads(command(f"--cycle-time {cycle_time} --bound lm3 --json").stdout)["bounds"]
    assert {name: entry["value"] for name, entry in found.items()} == {"lm3": value}


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--bound lc9", "unknown bound 'lc9'"),
        ("--bound l1", "does not cover identical workers; those that do: lc1"),
        ("--set width=2", "unknown setting 'width'; these bounds have: fraction"),
        ("--set fraction=2", "setting fraction"),
        ("--objective regret", "most do not cover the objective regret"),
    ],
)
def test_the_command_refuses(command, flags, message):
    with pytest.raises(alb.InputError, match=message):
        command(f"--stations 2 {flags}")

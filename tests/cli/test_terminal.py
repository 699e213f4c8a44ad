"""What the terminal shows of the rules of real lines."""

import logging

import pytest

import alb
from alb._cli.idle_rules import warn_of_idle_rules
from alb._cli.terminal import show_plan
from alb._draw.plan import Plan
from alb._files import native
from alb._model.problem import pose
from tests.command_line import run_alb
from tests.files.examples import RULES as FACTORY

LINE = native.parse(FACTORY)
STATIONS = [
    {"worker": "robot", "operators": 2, "tasks": ["A", "B", "C"]},
    {"tasks": []},
    {"worker": "fitter", "tasks": ["D"]},
]


@pytest.fixture
def shown(capsys):
    def shown(value, level_proved=None, **options):
        problem = pose(LINE, parallel=2, **options)
        claims = {"objective": value, "bound": value, "level_proved": level_proved}
        result = alb.Result(status="optimal", stations=STATIONS, **claims)
        show_plan(Plan(LINE, result, problem, "Bicycles"))
        return [" ".join(row.split()) for row in capsys.readouterr().out.splitlines()]

    return shown


def test_operators_products_resources_and_empty_stations(shown):
    assert shown(4, max_moves=2)[1:11] == [
        "The fewest stations at cycle time 60, with up to 2 operators at a station, "
        "moving at most 2 tasks.",
        "",
        "Station Worker Operators Load Idle compact tourer space (of 5) machine (of 2) Tasks",
        "1 robot 2 26 34 19 26 1.5 2 A, B, C",
        "2 0 0 60 0 0 0 0 (empty)",
        "3 fitter 1 30 30 30 30 0 0 D",
        "",
        "Status: optimal Stations: 4 Bound: 4 Cost: 22 Efficiency: 39.7% Time: 0.00 s",
        "Proved optimal: no line has fewer than 4 stations.",
        "The line counts as 4 stations: 3 operators and 1 empty station.",
    ]


@pytest.mark.parametrize(
    ("proved", "words"), [(True, "Proved level"), (False, "The levelling is not")]
)
def test_the_levelling_is_reported_apart_from_the_cost(shown, proved, words):
    summary, proof, levelling = shown(22, proved, objective="cost", level=True)[8:11]
    assert summary.startswith("Status: optimal Cost: 22 Bound: 22 Operators: 3")
    assert proof == "Proved optimal: no line has a cost below 22."
    assert levelling.startswith(words)


def test_irrational_loads_are_shown_to_five_digits(shown):
    rows = shown(34.11213407, stations=4, reliability=0.95)
    assert "3 fitter 1 30 34.112 0 34.112 34.112 0 0 D" in rows
    assert "Proved optimal: no line has a cycle time below 34.112." in rows


@pytest.mark.parametrize(
    ("keys", "options", "warning"),
    [
        ({}, {"reliability": 0.9}, "no task has an sd"),
        ({}, {"budget": 1}, "no task can be slow"),
        ({}, {"deviation": 1}, "--deviation is ignored"),
        ({}, {"peak": 2}, "--peak changes nothing"),
        ({"workers": [{"name": "Ann"}]}, {"parallel": 2}, "--parallel changes nothing"),
        ({"limits": {"space": 1}}, {}, "limit on 'space' changes nothing"),
        ({"tasks": [{"id": 1, "time": 1, "uses": {"tool": "saw"}}]}, {}, "'tool', but it has no"),
    ],
)
def test_a_rule_without_effect_is_named(caplog, keys, options, warning):
    line = alb.Line(**{"cycle_time": 5, "tasks": [{"id": 1, "time": 1}]} | keys)
    with caplog.at_level(logging.WARNING):
        warn_of_idle_rules(LINE, pose(LINE, reliability=0.9, peak=2, parallel=2))
        warn_of_idle_rules(line, pose(line, **options))
    [message] = caplog.messages
    assert warning in message


def test_bounds_name_the_rule_that_they_do_not_cover(tmp_path):
    path = tmp_path / "line.yaml"
    path.write_text("tasks: [{id: A, time: 1, stations: [2]}]")
    status, _, err = run_alb("bounds", path, "--stations", 2)
    assert (status, "allowed stations" in err) == (2, True)

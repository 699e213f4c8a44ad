"""A baseline is credited with no line and no bound that another part of the package found."""

import sys

import pytest

import alb
from alb._generate.recipes import generate
from alb._solve.mip import cbc

GRAPH = generate("graph", None, {"tasks": 8, "cycle_time": 100}, 0)
WORKERS = generate("alwabp", GRAPH, {"workers": 3}, 0)
SPECIAL = generate("alwibp", GRAPH, {"workers": 1}, 0)
UNCERTAIN = generate("rossi", GRAPH, {"uncertain_tasks": "1/2"}, 0)
SHORTEST = {"objective": "cycle-time", "stations": 3}


@pytest.mark.parametrize(
    ("method", "line", "flags"),
    [
        *((f"mip-mw{number}", WORKERS, SHORTEST) for number in (1, 2, 3)),
        *((f"mip-mr{number}", WORKERS, SHORTEST | {"reuse_workers": True}) for number in (1, 2)),
        *((method, SPECIAL, {"budget": 1, "deviation": 0.1}) for method in ("mip-br", "mip-mmc")),
        ("mip-radius", UNCERTAIN, {"objective": "radius-l1", "settings": {"upper_bound": False}}),
        ("cutting-planes", WORKERS, {"objective": "regret", "deviation": 0.5}),
        ("lp-regret", WORKERS, {"objective": "regret", "deviation": 0.5}),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_model_whose_solver_says_nothing_has_no_line_and_no_bound(
    method, line, flags, monkeypatch
):
    monkeypatch.setattr(cbc, "command", lambda _: [sys.executable, "-S", "-c", "1/0"])
    result = alb.solve(line, method=method, **flags)
    assert (result.status, result.bound or 0) == ("unknown", 0)

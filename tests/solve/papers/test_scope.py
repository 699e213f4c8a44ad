"""No paper knows the rules of real lines, so each method and bound refuses them by name."""

from typing import get_args

import pytest

import alb
from alb._model.problem import pose
from alb._model.rules import Rule
from alb._preprocess.build import preprocess
from alb._solve.methods import METHODS, load_method
from alb._solve.papers.bounds import BOUNDS, compute_bound

WORKERS = {
    "identical": [],
    "distinct": [{"name": "u"}, {"name": "v"}],
}
#: What each rule adds to the line, to its first task, and to the flags.
RULES = {
    "allowed stations": ({}, {"stations": [2]}, {}),
    "tasks kept together": ({"together": [["A", "B"]]}, {}, {}),
    "limits": ({"limits": {"space": 1}}, {"uses": {"space": 1}}, {}),
    "products": ({"products": [{"name": "x"}, {"name": "y"}]}, {}, {}),
    "--reliability": ({}, {"sd": 1}, {"reliability": 0.9}),
    "--parallel": ({}, {}, {"parallel": 2}),
    "the objective cost": ({}, {}, {"objective": "cost"}),
    "--max-moves": ({"current": [{"tasks": ["A", "B"]}]}, {}, {"max_moves": 1}),
    "--level": ({}, {}, {"level": True}),
}


def case_with(rule, scope):
    """A problem that is within the scope, but for the rule."""
    line, task, flags = RULES[rule]
    workers = next(WORKERS[name] for name in WORKERS if name in scope.workforces)
    tasks = [{"id": "A", "time": 2, **task}, {"id": "B", "time": 3}]
    whole = {"cycle_time": 9, "stations": 2, "workers": workers, "tasks": tasks, **line}
    return alb.Line.model_validate(whole), {"objective": scope.objectives[0], **flags}


@pytest.mark.parametrize("rule", get_args(Rule))
def test_every_method_refuses_the_rule(rule):
    for name in METHODS.keys() - {"auto"}:
        line, flags = case_with(rule, load_method(name).scope)
        with pytest.raises(alb.InputError, match=rule):
            alb.solve(line, method=name, **flags)


@pytest.mark.parametrize("rule", get_args(Rule))
def test_every_bound_refuses_the_rule(rule):
    for name, bound in BOUNDS.items():
        line, flags = case_with(rule, bound.scope)
        with pytest.raises(alb.InputError, match=rule):
            compute_bound(name, preprocess(line, pose(line, **flags)))

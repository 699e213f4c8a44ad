"""The reference itself, on lines small enough to work out by hand."""

import math
from fractions import Fraction

import pytest

import alb
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from tests.brute_force import optimum
from tests.random_lines import WORKFORCES, factory_case, random_case
from tests.random_rules import RULES, binds

CHAIN = [
    {"id": "A", "time": [4, 8], "uncertain": True},
    {"id": "B", "time": [3, 5], "after": ["A"], "uncertain": True},
    {"id": "C", "time": 6, "after": ["B"]},
]
CERTAIN = [task | {"uncertain": False} for task in CHAIN]
SKILLS = [{"id": "A", "time": {"fast": 1, "slow": 9}}, {"id": "B", "time": {"fast": 2}}]
PAIR = [{"name": "fast"}, {"name": "slow"}]
TEN = {"cycle_time": 10, "stations": 2}


@pytest.mark.parametrize(
    ("line", "flags", "expected"),
    [
        ({"tasks": CHAIN}, {"cycle_time": 7}, 2),
        ({"tasks": CHAIN}, {"cycle_time": 5}, None),
        ({"tasks": CHAIN, "apart": [["A", "B"]]}, {"cycle_time": 7}, 3),
        ({"tasks": CHAIN}, {"stations": 1, "quota": "0.6"}, 17),
        ({"tasks": CHAIN}, {"stations": 1, "budget": "1.25"}, Fraction(35, 2)),
        ({"tasks": CHAIN}, {"stations": 1, "budget": 1, "deviation": 1}, 19),
        ({"tasks": CHAIN}, {"objective": "radius-l1", **TEN}, 3),
        ({"tasks": CHAIN}, {"objective": "radius-linf", **TEN}, Fraction(3, 2)),
        ({"tasks": CERTAIN}, {"objective": "radius-l1", **TEN}, math.inf),
        ({"tasks": CERTAIN, "uncertain_stations": [1]}, {"objective": "radius-l1", **TEN}, 6),
        # A|BC loses 2 on nominal times (9 against 7); AB|C loses 2 if A is slow (11 against 9).
        ({"tasks": CHAIN}, {"objective": "regret", "stations": 2}, 2),
        ({"tasks": SKILLS, "workers": PAIR}, {}, 3),
        ({"tasks": SKILLS, "workers": PAIR}, {"stations": 2, "reuse_workers": True}, 2),
        ({"tasks": SKILLS, "workers": [PAIR[0], PAIR[1] | {"required": True}]}, {}, 9),
    ],
)
def test_optima_worked_out_by_hand(line, flags, expected):
    line = alb.Line.model_validate(line)
    assert optimum(line, pose(line, **flags)) == expected


@pytest.mark.parametrize("workforce", WORKFORCES)
def test_random_cases_have_the_features_asked_for(workforce):
    for seed in range(20):
        line, flags = random_case(
            seed, protection="quota", workforce=workforce, apart=True, required=False
        )
        instance = preprocess(line, pose(line, **flags))
        assert (instance.workforce, instance.problem.protection) == (workforce, "quota")
        assert len(instance.apart)
        assert not instance.required.any()


@pytest.mark.parametrize("rule", [rule for rule in RULES if rule != "level"])
def test_the_rules_of_factory_cases_often_bind(rule):
    drawn = [factory_case(seed, [rule], tasks=5) for seed in range(20)]
    assert sum(binds(rule, *case) for case in drawn) >= 3

"""However the default method is ended, it proves nothing false."""

from pathlib import Path

import pytest

import alb
from alb._model.problem import RADII
from tests.random_lines import WORKFORCES, cases, factory_case, random_case
from tests.solve.auto.modes import MODES, mode
from tests.solve.stopping import Trial

OBJECTIVES = ("stations", "cycle-time", *RADII, "regret")


@pytest.mark.parametrize("number", [0, 3])
def test_a_line_of_robots_that_a_stop_once_proved_wrongly(number):
    line = alb.read(Path(__file__).with_name("stopped.yaml"))
    with mode(number):
        assert Trial(line, {}, best=16).stop_at_each_reading(most=10**6) > 55


def trials(objective, workforce):
    """Each seed, objective and workforce meets another mode."""
    first = OBJECTIVES.index(objective) + 3 * WORKFORCES.index(workforce)
    for seed in cases(2):
        size = 5 if objective == "regret" else 8
        plain = {} if seed % 2 else {"protection": "none", "apart": False, "required": False}
        case = random_case(
            seed + 100 * first, objective=objective, workforce=workforce, tasks=size, **plain
        )
        with mode((first + seed // 2) % len(MODES)) as threads:
            yield Trial(*case, threads=threads)


@pytest.mark.parametrize("workforce", WORKFORCES)
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_stop_at_each_reading_of_the_flag(objective, workforce):
    for trial in trials(objective, workforce):
        trial.stop_at_each_reading(most=len(cases(60)))


@pytest.mark.parametrize("workforce", WORKFORCES)
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_no_memory_at_each_request(objective, workforce):
    for trial in trials(objective, workforce):
        trial.run_out_of_memory(most=len(cases(30)))


RULES = ("allowed", "together", "limits", "products", "parallel", "cost", "moves", "level")


@pytest.mark.parametrize("rule", RULES)
def test_the_rules_of_real_lines(rule):
    """Loads under ``--reliability`` are rounded, so brute force's optimum is not theirs."""
    for seed in cases(1):
        with mode(seed + RULES.index(rule) + 1) as threads:
            trial = Trial(*factory_case(seed, rules=[rule], tasks=7), threads=threads)
            trial.stop_at_each_reading(most=len(cases(40)))
            trial.run_out_of_memory(most=len(cases(20)))

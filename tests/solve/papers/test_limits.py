"""No exact method of the papers turns a stop, or a lack of memory, into a proof."""

from contextlib import suppress

import pytest

import alb
from alb._solve.methods import METHODS, load_method
from tests.random_lines import cases, random_case
from tests.solve.papers.borba.lines import crowded_line
from tests.solve.stopping import Trial

#: The searches get poor starts, so that the exact part has lines to find.
SEARCHES = {
    "bfs": {},
    "task-bb": {"start": "weak", "width": 1},
    "bbr": {"width": 1, "bound": "lc-r2", "fraction": 1},
}
MODELS = [name for name in METHODS if name.startswith("mip-")] + ["cutting-planes"]


class ModelTrial(Trial):
    def _solve(self, *arguments, **keywords):
        with suppress(alb.InputError):  # the model is refused as too large for the memory
            return super()._solve(*arguments, **keywords)


def case_for(method, seed, tasks):
    scope = load_method(method).scope
    rules = {rule: None if getattr(scope, rule) else False for rule in ("apart", "required")}
    protection = scope.protections if "regret" not in scope.objectives else None
    kind = {"objective": scope.objectives, "protection": protection, "workforce": scope.workforces}
    return random_case(seed, tasks=tasks, **kind, **rules)


def test_every_exact_method_is_tried():
    assert {name for name in METHODS if load_method(name).exact} == {"auto", *SEARCHES, *MODELS}


@pytest.mark.parametrize("method", SEARCHES)
def test_a_search_encloses_the_optimum_wherever_it_ends(method):
    readings = requests = 0
    for seed in cases(4):
        threads = 1 + (method == "task-bb" and seed % 2)
        trial = Trial(*case_for(method, seed, 7), method, SEARCHES[method], threads)
        readings += trial.stop_at_each_reading()
        requests += trial.run_out_of_memory()
    assert min(readings, requests) > 20


@pytest.mark.parametrize("method", ["task-bb", "bbr"])
def test_a_stop_does_not_prove_a_first_line_that_is_too_slow(method):
    line = crowded_line(3, 14, 4)
    best = alb.solve(line).objective
    assert alb.solve(line, method=method, settings=SEARCHES[method]).statistics["first_line"] > best
    Trial(line, {}, method, SEARCHES[method], best=best).stop_at_each_reading(most=60)


@pytest.mark.parametrize("method", MODELS)
def test_a_model_encloses_the_optimum_wherever_it_ends(method):
    for seed in cases(1):
        trial = ModelTrial(*case_for(method, seed + 1, 3), method)
        assert trial.stop_at_each_reading() > 5
        trial.run_out_of_memory(most=10)

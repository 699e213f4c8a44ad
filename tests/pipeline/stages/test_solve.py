import time

import alb
from alb._model.problem import pose
from alb._pipeline.planning.solvers import Solver
from alb._pipeline.running.isolation import isolated
from alb._pipeline.stages.solve import _bound
from alb._preprocess.build import preprocess
from tests.pipeline.labs import CHECKOUT


def test_a_bound_that_is_late_gives_a_result_without_a_figure(monkeypatch):
    monkeypatch.setattr("alb._solve.papers.borba.bounds.compute_bound", lambda *_: time.sleep(120))
    line = alb.read(CHECKOUT / "instances/door-lock.yaml")
    instance, solver = preprocess(line, pose(line)), Solver("bound", "lm2", {}, 1, 0.01, 1, "")
    outcome = isolated(lambda: _bound(solver, instance, None, 0).model_dump_json(), 60, 2**40)
    result = alb.Result.model_validate_json(outcome.answer)
    assert (result.status, result.bound, result.reason) == ("unknown", None, "time limit")

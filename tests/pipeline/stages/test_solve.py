import multiprocessing
import time

import pytest

import alb
from alb._errors import InputError
from alb._model.problem import pose
from alb._pipeline.planning.plan import Plan
from alb._pipeline.planning.solvers import Solver
from alb._pipeline.running.isolation import isolated
from alb._pipeline.stages.solve import _bound
from alb._preprocess.build import preprocess
from tests.pipeline.labs import CHECKOUT, do_jobs, serial


def test_runs_work_in_processes_that_are_not_forked(lab, monkeypatch):
    spawning = multiprocessing.get_context("spawn")
    monkeypatch.setattr("alb._pipeline.running.isolation._CONTEXT", spawning)
    lab.line("a", [3, 4])
    lab.experiment("e", methods=["auto", serial()])
    do_jobs(Plan(None, None), "aggregate")
    assert [(row["status"], row["value"]) for row in lab.rows()] == [
        ("optimal", "1"),
        ("feasible", "2"),
    ]


def test_a_method_that_raises_is_recorded_as_a_crash(lab, monkeypatch, caplog):
    monkeypatch.setattr("alb._pipeline.stages.solve._bound", lambda *_: 1 // 0)
    caplog.set_level("INFO", "alb")
    lab.line("a", [3, 4])
    lab.experiment("e", methods=[{"bound": "lc1"}])
    with pytest.raises(InputError, match="ZeroDivisionError"):
        do_jobs(Plan(None, None), "solve")
    assert [r.kind for r in caplog.records if hasattr(r, "kind")] == ["crash", "failed"]


def test_a_bound_that_is_late_gives_a_result_without_a_figure(monkeypatch):
    monkeypatch.setattr("alb._solve.papers.bounds.compute_bound", lambda *_: time.sleep(120))
    line = alb.read(CHECKOUT / "instances/door-lock.yaml")
    instance, solver = preprocess(line, pose(line)), Solver("bound", "lm2", {}, 1, 0.01, 1, "")
    outcome = isolated(lambda: _bound(solver, instance, None, 0).model_dump_json(), 60, 2**40)
    result = alb.Result.model_validate_json(outcome.answer)
    assert (result.status, result.bound, result.reason) == ("unknown", None, "time limit")

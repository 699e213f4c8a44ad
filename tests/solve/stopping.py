"""End a method wherever it can be ended. Its line and bound must enclose the optimum."""

import math
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import count

import numpy as np
import pytest

import alb
from alb._check.measure import Meter
from alb._model.problem import RADII, pose
from alb._preprocess.build import preprocess
from alb._solve.methods import method_for
from alb._solve.report import to_result
from alb._solve.run import Limits, Run
from tests.brute_force import best_line, optimum

_NEVER = 1 << 60


class Trial:
    """One method on one problem. ``best`` is its optimum, if brute force is not to find it."""

    def __init__(self, line, flags, method="auto", settings=None, threads=1, best=None):
        self.line, self.problem, self.threads = line, pose(line, **flags), threads
        self.instance = preprocess(line, self.problem)
        self.method = method_for(method, self.instance)
        self.settings = self.method.configure(settings or {})
        self.best = optimum(line, self.problem) if best is None else best
        self.case = f"{method} {flags} on {line.model_dump(exclude_defaults=True, warnings=False)}"
        self._verified = set()
        self.method.warm_up()
        if self.instance.rules:
            self.method.warm_up_for_rules()

    def stop_at_each_reading(self, most=400):
        """Raise the flag at each of its readings, or at ``most`` evenly spread. Count them."""
        readings = _NEVER + int(self._solve("unstopped", stop=-_NEVER).stop[0])
        for reading in range(0, readings, max(-(-readings // most), 1)):
            self._solve(f"stopped after {reading} readings", stop=-reading or 1)
        return readings

    def run_out_of_memory(self, most=400):
        """Try every size of memory limit, then fail each reservation and allocation in turn."""
        for power in range(0, 44, 1 if most > 100 else 3):
            self._solve(f"within 2**{power / 2} bytes", memory_bytes=int(2 ** (power / 2)))
        requests = self._fail_request(-1)
        for request in range(0, requests, max(-(-requests // most), 1)):
            self._fail_request(request)
        return requests

    def _fail_request(self, failing):
        numbers = count()

        def failable(function):
            def request(*arguments, **keywords):
                if next(numbers) == failing:
                    raise MemoryError
                return function(*arguments, **keywords)

            return request

        patches = [(Limits, "reserve"), (np, "empty"), (np, "zeros")]
        failing_ones = [(owner, name, failable(getattr(owner, name))) for owner, name in patches]
        self._solve(f"out of memory at request {failing}", patches=failing_ones)
        return next(numbers)

    def _solve(self, how, stop=0, patches=(), **limits):
        limits = Limits(threads=self.threads, stop=np.array([stop], np.int64), **limits)
        run = Run(self.instance, limits)
        with pytest.MonkeyPatch.context() as patch:
            for patched in patches:
                patch.setattr(*patched)
            for step in (self.method.first_try, self.method.solve):
                with suppress(MemoryError):
                    if not run.settled:
                        step(run, self.settings)
        answer = run.status, run.best, run.value, run.bound, run.regret, run.level_proved
        if answer not in self._verified:
            self._assert_encloses(to_result(run, "", {}, None), f"{how}: {self.case}")
            self._verified.add(answer)
        return limits

    def _assert_encloses(self, result, where):
        if self.best is None:
            assert result.status in ("infeasible", "unknown"), where
            return
        assert result.status != "infeasible", where
        sign = -1 if self.problem.objective in RADII else 1
        if result.bound_exact is not None:
            assert sign * Fraction(result.bound_exact) <= sign * self.best, where
        if result.stations:
            value = Fraction(result.objective_exact) if result.objective_exact else math.inf
            assert sign * value >= sign * self.best, where
            assert result.status == "feasible" or value == self.best, where
            assert alb.check(self.line, result).valid, where
            if result.level_proved:
                levelling = Meter(self.line, self.problem).levelling(result.stations)
                assert levelling == self._least_levelling, where

    @cached_property
    def _least_levelling(self):
        return best_line(self.line, self.problem).levelling

"""One solve in progress: its limits, the best line so far, and what has been proved.

A method never declares a line optimal. It offers lines and proves bounds, and the status follows.
"""

import copy
import math
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from pydantic import JsonValue

from alb._model.result import Status
from alb._preprocess.instance import Instance
from alb._preprocess.root import Root, examine
from alb._solve.balance import Balance, Load, Value, squares_of, value_of
from alb._solve.clock import CLOCK
from alb._solve.faults import fault_in
from alb._solve.stop import StopFlag, is_raised
from alb._solve.techniques import ALL, Technique


class SolverError(RuntimeError):
    """A method contradicted itself. Failing is better than giving a wrong answer."""


@dataclass
class Limits:
    """What a solve may use. Shared with the solves that it starts."""

    seconds: float = math.inf
    memory_bytes: int = 4 * 2**30
    threads: int = 1
    seed: int = 0
    techniques: Technique = ALL
    started: float = field(default_factory=CLOCK.now)
    #: Raised when time is up or on Ctrl-C. Kernels poll it.
    stop: StopFlag = field(default_factory=lambda: np.zeros(1, np.int64))

    @property
    def elapsed(self) -> float:
        return CLOCK.now() - self.started

    @property
    def remaining(self) -> float:
        return max(self.seconds - self.elapsed, 0.0)

    @property
    def reached(self) -> bool:
        return is_raised(self.stop)

    def reserve(self, words: int) -> None:
        """Raise ``MemoryError`` unless there is room for so many 64-bit words."""
        if 8 * words > self.memory_bytes:
            raise MemoryError


class Regret(NamedTuple):
    """A balance's regret (an upper bound on it unless ``exact``), and its worst case found."""

    value: int
    exact: bool
    #: Who takes the worst times on which tasks, and a balance that is then better.
    slow: Load
    rival: Balance


class Run:
    """The state that a method reports to. Safe to use from several threads."""

    def __init__(
        self,
        instance: Instance,
        limits: Limits,
        root: Root | None = None,
        on_change: Callable[["Run"], None] | None = None,
    ) -> None:
        root = root or examine(instance)
        self.instance = instance
        self.limits = limits
        self.best: Balance | None = None
        self.value: Value | None = None
        self.regret: Regret | None = None
        #: Under ``--level``: the best line's sum of squares, and the value for which no line of at
        #: most that value was proved to have a smaller one.
        self.squares: Value = 0
        self._levelled_at: Value | None = None
        #: No line is better than this.
        weakest = math.inf if instance.maximises else 0
        self.bound: Value = weakest if root.bound is None else root.bound
        self.infeasible = root.infeasible is not None
        self.reason = root.infeasible
        self.statistics: dict[str, JsonValue] = {}
        self._on_change = on_change
        self._lock = threading.RLock()

    @property
    def settled(self) -> bool:
        """Whether nothing is left to prove about the objective."""
        return self.infeasible or self.value == self.bound

    @property
    def level_proved(self) -> bool:
        return self._levelled_at == self.value == self.bound

    @property
    def finished(self) -> bool:
        """Whether nothing is left to prove at all."""
        levels = self.instance.problem.level and not self.infeasible
        return self.level_proved if levels else self.settled

    @property
    def over(self) -> bool:
        """Whether work on the objective should end now."""
        return self.settled or self.limits.reached

    @property
    def status(self) -> Status:
        if self.value is None:
            return "infeasible" if self.infeasible else "unknown"
        if self.value == math.inf:
            return "unbounded"
        return "optimal" if self.settled else "feasible"

    def offer(self, balance: Balance, regret: Regret | None = None) -> bool:
        """Keep a valid balance if it is the best so far, and say whether it was."""
        if fault := fault_in(self.instance, balance):
            raise SolverError(f"a method returned an invalid line: {fault}")
        value = regret.value if regret else value_of(self.instance, balance)
        squares = squares_of(self.instance, balance) if self.instance.problem.level else 0
        with self._lock:
            wins_ties = (regret is not None and regret.exact) or squares < self.squares
            better = self.value is None or self._beats(value, self.value)
            if not (better or (wins_ties and value == self.value)):
                return False
            if self._levelled_at == value:
                raise SolverError("a line is more level than was proved possible")
            self.best, self.value, self.regret, self.squares = balance, value, regret, squares
            self._changed()
        return True

    def prove(self, bound: Value) -> None:
        """Record that no line is better than ``bound``."""
        with self._lock:
            if self._beats(self.bound, bound):
                self.bound = bound
                self._changed()

    def prove_level(self) -> None:
        """Record that no line as good as the best one has a smaller sum of squares."""
        self._levelled_at = self.value

    def exhaust(self) -> None:
        """Record that no line beats the best one, or that there is none at all."""
        with self._lock:
            if self.value is not None:
                self.prove(self.value)
            elif not self.infeasible:
                self.infeasible = True
                self.reason = "no assignment of tasks and workers meets all the constraints"

    def count(self, name: str, amount: int = 1) -> None:
        """Add to one of the statistics."""
        with self._lock:
            so_far = self.statistics.get(name)
            self.statistics[name] = int(amount) + (so_far if isinstance(so_far, int) else 0)

    def snapshot(self) -> "Run":
        """A consistent copy, which a method that is still running cannot change."""
        with self._lock:
            frozen = copy.copy(self)
            frozen.statistics = dict(self.statistics)
        return frozen

    def _beats(self, value: Value, other: Value) -> bool:
        return value > other if self.instance.maximises else value < other

    def _changed(self) -> None:
        if self.value is not None and (self.infeasible or self._beats(self.value, self.bound)):
            raise SolverError(f"a line of value {self.value} contradicts the bound {self.bound}")
        if self._on_change:
            self._on_change(self)

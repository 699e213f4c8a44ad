"""The method ``task-bb``: a start by ``ipbs``, then one tree searched by all threads (4.4.4)."""

import threading
import time
from typing import Literal

from pydantic import Field

from alb._errors import InputError
from alb._preprocess.instance import Ints
from alb._solve.method import Method
from alb._solve.papers.borba.ipbs import interval_search as ipbs
from alb._solve.report import figure
from alb._solve.run import Run
from alb._solve.tasks import search
from alb._solve.tasks.node import MOST_WORKERS
from alb._solve.tasks.search import TaskSearch, TreeSettings
from alb._solve.team import in_threads

#: Between slices of so many nodes a thread hears of better lines and of idle threads.
_SLICE = 256
_POLL_SECONDS = 0.05


class TaskBbSettings(TreeSettings, ipbs.IpbsSettings):
    start: Literal["ipbs", "weak"] = Field(
        "ipbs", description="The first line: by ipbs, or by one beam search with the factor 1."
    )
    min_seconds: float = Field(0, ge=0, le=10**9, description="The least time for ipbs.")
    max_seconds: float | None = Field(  # type: ignore[assignment]
        None, ge=0, description="The most time for ipbs. By default, tasks × workers / 10."
    )


class _Exchange:
    """Where busy threads leave branches for idle ones."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._idle = 0
        self._branches: list[Ints] = []
        self._changed = threading.Condition()

    def share(self, tree: TaskSearch) -> None:
        with self._changed:
            while self._idle > len(self._branches) and (branch := tree.give_branch()) is not None:
                self._branches.append(branch)
                self._changed.notify()

    def refill(self, tree: TaskSearch) -> None:
        """Wait for a branch. When all threads wait for one, the whole tree has been searched."""
        with self._changed:
            self._idle += 1
            while not (self._branches or self._run.over):
                if self._idle == self._run.limits.threads:
                    self._run.exhaust()
                    self._changed.notify_all()
                else:
                    self._changed.wait(_POLL_SECONDS)
            if self._branches:
                tree.take_branch(self._branches.pop())
            self._idle -= 1


def _start(run: Run, settings: TaskBbSettings) -> None:
    started = time.process_time()
    if settings.max_seconds is None:
        settings = settings.model_copy(update={"max_seconds": run.instance.nominal.size / 10})
    (ipbs.solve if settings.start == "ipbs" else ipbs.start)(run, settings)
    run.statistics |= {
        "first_line": figure(run.instance, run.value),
        "first_line_seconds": round(time.process_time() - started, 4),
    }


def solve(run: Run, settings: TaskBbSettings) -> None:
    instance = run.instance
    if instance.worker_count > MOST_WORKERS:
        raise InputError(f"the method task-bb covers at most {MOST_WORKERS} workers: use auto")
    run.count("nodes", 0)
    _start(run, settings)
    exchange, longest = _Exchange(run), instance.horizon

    def work(thread: int) -> None:
        tree = TaskSearch(instance, run.limits, settings)
        if thread:
            exchange.refill(tree)
        while not run.over:
            cycle_time = longest if run.value is None else int(run.value) - 1
            line, nodes = tree.advance(cycle_time, int(run.bound), _SLICE)
            run.count("nodes", nodes)
            if line:
                run.offer(line)
            if tree.exhausted:
                exchange.refill(tree)
            else:
                exchange.share(tree)

    in_threads(run.limits, work)


def _warm_up() -> None:
    ipbs.warm_up()
    search.warm_up()


TASK_BB = Method(
    solve,
    "task-oriented branch and bound, parallel with --threads",
    "Borba (2018), 4.4",
    exact=True,
    scope=ipbs.WORKERS,
    settings=TaskBbSettings,
    warm_up=_warm_up,
)

"""The task-oriented search as a partner, for the questions that it covers.

It branches on who does a task, and lets the order of the workers follow. With distinct workers it
often needs far fewer nodes for a proof, while beam searches are better at finding lines.
"""

from dataclasses import replace

import numpy as np

from alb._solve import tuning
from alb._solve.balance import Balance, value_of
from alb._solve.kernels.bits import pack
from alb._solve.questions.outcome import Outcome
from alb._solve.questions.question import Question
from alb._solve.rules.catalogue import sound_for
from alb._solve.run import Limits
from alb._solve.tasks.caps import NO_CAPS, Caps
from alb._solve.tasks.node import MOST_WORKERS
from alb._solve.tasks.search import TaskSearch
from alb._solve.team import in_parallel
from alb._solve.techniques import Technique


def partner_for(question: Question, limits: Limits) -> "TaskPartner | None":
    return TaskPartner(question, limits) if has_partner(question, limits) else None


def has_partner(question: Question, limits: Limits) -> bool:
    instance = question.instance
    return (
        instance.workforce == "distinct"
        and instance.worker_count <= MOST_WORKERS
        and instance.task_count <= tuning.TASK_SEARCH_MOST_TASKS
        and not instance.maximises  # its lines lower the capacity, which a radius keeps
        and Technique.TASK_SEARCH in sound_for(question, limits.techniques)
    )


def _caps_of(question: Question) -> Caps:
    """One rule for the worker's capacity, and one for each rival's cycle time plus the regret."""
    instance, rules = question.instance, 1 + len(question.rivals)
    listed = np.zeros((instance.worker_count, rules, instance.task_count), np.bool_)
    for rule, rival in enumerate(question.rivals, 1):
        for worker, tasks, _ in rival:
            listed[worker, rule, list(tasks)] = True
    bases = np.einsum("wrt,wt->wr", listed, instance.nominal * instance.can) + question.regret
    floors = np.tile(bases.max(axis=0), (len(bases), 1))
    floors[:, 0] = bases[:, 0] = question.capacity
    return Caps(floors, np.ascontiguousarray(bases), pack(listed), instance.deviation)


class TaskPartner:
    """Answers one question, and goes on with the same tree if its capacity is lowered."""

    def __init__(self, question: Question, limits: Limits) -> None:
        instance = replace(question.instance, stations=question.stations)
        self._instance, self._limits = instance.with_times(question.nominal[0]), limits
        self._caps = _caps_of(question) if question.rivals else NO_CAPS
        self._searches = [TaskSearch(self._instance, limits, caps=self._caps)]
        self._work_per_node = 100 + instance.nominal.size // 5
        self.spent = 0

    @property
    def exhausted(self) -> bool:
        """Whether no line is left that beats those found."""
        return all(search.exhausted for search in self._searches)

    def step(self, capacity: int, enough: int) -> Outcome:
        """Lines found lower the capacity, until one is within ``enough``."""
        work = max(
            self.spent // 16, min(max(self.spent // 2, tuning.SHORT_SLICE), tuning.LONG_SLICE)
        )
        if work >= tuning.LONG_SLICE:
            self._share_out()

        def advance(_: int, searches: list[TaskSearch]) -> tuple[Balance | None, int]:
            line, nodes, budget = None, 0, work // self._work_per_node + 1
            for search in searches:
                if line is None and nodes < budget:
                    line, visited = search.advance(capacity, enough, budget - nodes)
                    nodes += visited
            return line, nodes

        threads = min(self._limits.threads, len(self._searches))
        answers = in_parallel(advance, [self._searches[first::threads] for first in range(threads)])
        self._searches = [search for search in self._searches if not search.exhausted]
        lines, nodes = [line for line, _ in answers if line], sum(nodes for _, nodes in answers)
        if len(lines) > 1:
            lines.sort(key=lambda line: value_of(self._instance, line))
        self.spent += nodes * self._work_per_node
        return Outcome(
            balance=lines[0] if lines else None,
            exhaustive=self.exhausted,
            nodes=nodes,
            work=nodes * self._work_per_node,
        )

    def _share_out(self) -> None:
        """Split off branches, so that a thread has another to go on with when one ends."""
        wanted = (
            tuning.BRANCHES_PER_THREAD * self._limits.threads if self._limits.threads > 1 else 1
        )
        for busy in self._searches:  # grows as it is walked
            while len(self._searches) < wanted and (branch := self._branch_of(busy)):
                self._searches.append(branch)

    def _branch_of(self, busy: TaskSearch) -> TaskSearch | None:
        """The memory is taken first, so that no branch is lost if there is none."""
        search = TaskSearch(self._instance, self._limits, caps=self._caps)
        if (branch := busy.give_branch()) is None:
            return None
        search.take_branch(branch)
        return search

"""The task-oriented search, in slices of work that can be resumed and shared out."""

from functools import cache
from typing import Literal

import numpy as np
from pydantic import Field

from alb._preprocess.instance import Instance, Ints
from alb._solve.balance import Balance, from_arrays
from alb._solve.method import Settings
from alb._solve.run import Limits
from alb._solve.sample import sample
from alb._solve.tasks.caps import NO_CAPS, Caps
from alb._solve.tasks.explore import Tree, explore
from alb._solve.tasks.node import UNTRIED, root_node
from alb._solve.tasks.node_bounds import new_relaxation


class TreeSettings(Settings):
    branching: Literal["fewest", "weighted"] = Field(
        "fewest", description="Branch on the task with the fewest workers, or weigh its workers."
    )
    extra_rules: bool = Field(False, description="Prune by more than the thesis does.")
    ascent_steps: int = Field(
        1, ge=0, le=10**4, description="Iterations for L1 at a node, from its parent's weights."
    )
    subgradient_steps: int = Field(
        0, ge=0, le=10**4, description="Iterations for L2 at a node; 0 leaves L1 with knapsacks."
    )


_FASTEST = TreeSettings(branching="weighted", extra_rules=True)


class TaskSearch:
    """Looks for lines within a cycle time, which may fall from one slice to the next.

    With ``caps``, the cycle time must stay the same, and be ``enough``.

    It is for at most ``MOST_WORKERS`` distinct workers, without a protection, apart pairs or
    required workers.
    """

    def __init__(
        self,
        instance: Instance,
        limits: Limits,
        settings: TreeSettings = _FASTEST,
        caps: Caps = NO_CAPS,
    ) -> None:
        node = root_node(instance, settings.extra_rules)
        limits.reserve(limits.threads * (instance.task_count + 1) * len(node.state))
        path = np.empty((instance.task_count + 1, len(node.state)), np.int64)
        path[0] = node.state
        relaxation = new_relaxation(
            instance, node, settings.ascent_steps, settings.subgradient_steps
        )
        line = (np.empty(size, np.int64) for size in instance.nominal.T.shape)
        self._tree = Tree(node, relaxation, caps, path, settings.branching == "weighted", *line)
        self._stop = limits.stop
        self._depth = 1

    @property
    def exhausted(self) -> bool:
        """Whether no line is left to find that beats those already returned."""
        return not self._depth

    def advance(self, cycle_time: int, enough: int, nodes: int) -> tuple[Balance | None, int]:
        """Look for ever better lines, until one is within ``enough`` or the nodes are used up.

        Return the best, and the nodes visited.
        """
        found, self._depth, visited = explore(
            self._tree, self._depth, cycle_time, enough, nodes, self._stop
        )
        return self._balance() if found else None, visited

    def give_branch(self) -> Ints | None:
        """Give up an untried branch nearest the root, where the lower bound is least."""
        path = self._tree.path[: self._depth]
        for state in path[:-1]:
            if state[UNTRIED]:
                branch: Ints = state.copy()
                branch[UNTRIED] &= -branch[UNTRIED]
                state[UNTRIED] ^= branch[UNTRIED]
                return branch
        return None

    def take_branch(self, branch: Ints) -> None:
        """Search another's branch, in place of whatever is left here."""
        self._tree.path[0], self._depth = branch, 1

    def _balance(self) -> Balance:
        """In a transitive order, a worker has more workers before them than any of those has."""
        worker_at = np.argsort(self._tree.ranks, kind="stable")
        return from_arrays(np.argsort(worker_at)[self._tree.worker_of].tolist(), worker_at)


@cache
def warm_up() -> None:
    TaskSearch(sample(), Limits()).advance(1, 1, 1)

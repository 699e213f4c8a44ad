"""The search among one table's loads. It can be resumed, since it keeps its dead ends."""

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.balance import Load
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.completion.bound import NO_COMPLETION_BOUND
from alb._solve.kernels.bits import unpack
from alb._solve.questions.outcome import Outcome
from alb._solve.run import Limits
from alb._solve.stations.data import Dominance, search_data
from alb._solve.table.dead_ends import bytes_per_dead_end, no_dead_ends, with_room
from alb._solve.table.descent import ENTRY, NO_LINE, descend, new_descent
from alb._solve.table.loads import KIND, TASKS, Table
from alb._solve.table.lookup import Lists, new_lists
from alb._solve.table.pricing import Shortlist


class TableSearch:
    """There must be no ``dominance`` if rivals are to come: they may strike out the better load."""

    def __init__(self, bounds: Bounds, dominance: bool = True) -> None:
        self._encoded, self._data = bounds.encoded, search_data(bounds)
        self._data = self._data._replace(completion=NO_COMPLETION_BOUND)  # which may then be freed
        if not dominance:
            self._data = self._data._replace(dominance=Dominance(False, False, False))
        #: By side.
        self._dead_ends = [no_dead_ends(len(bounds.encoded.root) + 1) for _ in range(2)]
        #: The latest lists, and the shortlist and the side that they are for.
        self._lists: tuple[Lists, Shortlist, int] | None = None

    @property
    def nbytes(self) -> int:
        """Of the dead ends."""
        return sum(len(known.regrets) * bytes_per_dead_end(known) for known in self._dead_ends)

    def inherit(self, looser: "TableSearch") -> None:
        """A dead end stays one under a stricter test."""
        if looser._encoded.stations == self._encoded.stations:
            self._dead_ends = [with_room(known, 0) for known in looser._dead_ends]

    def rest(self) -> None:
        """Free the memory that is quickly made up for."""
        self._lists = None

    def run(
        self, table: Table, listed: Shortlist, side: int, effort: float, limits: Limits
    ) -> Outcome:
        """The memory of the ``limits`` is for the dead ends."""
        encoded, work = self._encoded, 0
        if not self._lists or self._lists[1] is not listed or self._lists[2] != side:
            self.rest()
            lists = new_lists(table.loads, listed.entries, encoded.graph.ancestors[side])
            self._lists, work = (lists, listed, side), len(listed.entries)
        known, descent = self._dead_ends[side], new_descent(encoded, side)
        most, before = limits.memory_bytes // 2 // bytes_per_dead_end(known), int(known.held[0])
        wanted = int(min(before + effort / tuning.STEPS_PER_DEAD_END + 1, most))
        if wanted > len(known.regrets):
            known = self._dead_ends[side] = with_room(known, min(2 * wanted, most))
        stations, steps = descend(
            self._data, descent, table, listed, self._lists[0], known, float(effort), limits.stop
        )
        loads = loads_at(table.loads, descent.path[: max(stations, 0), ENTRY])
        return Outcome(
            balance=encoded.decode(loads, side) if loads else None,
            exhaustive=stations == NO_LINE,
            out_of_memory=int(known.held[0]) >= most,
            nodes=int(known.held[0]) - before,
            work=work + steps,
        )


def loads_at(loads: Ints, entries: Ints) -> list[Load]:
    """By kind of worker, and with the question's tasks."""
    return [Load(int(row[KIND]), unpack(row[TASKS:])) for row in loads[entries]]

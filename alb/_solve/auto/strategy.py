"""Which search to try next, how wide, and when a stronger bound has become worth its cost.

Every choice goes by work counted, not by the clock, so that a solve can be repeated exactly.
"""

import math
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from fractions import Fraction

from alb._solve import tuning
from alb._solve.auto.completion_schedule import CompletionSchedule
from alb._solve.auto.covering_schedule import CoveringSchedule
from alb._solve.auto.table_schedule import TableSchedule, table_pays
from alb._solve.bounds.bounds import Bounds
from alb._solve.questions.graph import BACK, FRONT
from alb._solve.questions.outcome import Outcome
from alb._solve.questions.question import Question
from alb._solve.rules.catalogue import sound_for
from alb._solve.run import Limits
from alb._solve.stations.beam import BeamSearch
from alb._solve.subsets.programme import DynamicProgramme, answers_exactly
from alb._solve.techniques import Technique


class Search(Enum):
    BEAM = auto()
    PROGRAMME = auto()
    #: It follows the favourite's side, and its width is a measure of effort.
    TABLE = auto()


@dataclass(eq=False)
class Approach:
    """Ever wider searches from one end of the line."""

    side: int
    search: Search
    width: int = tuning.FIRST_WIDTH
    spent: int = 0
    latest_work: int = 0
    #: By width: how far its failed try was from being exhaustive.
    shortfalls: dict[int, tuple[int, int]] = field(default_factory=dict)
    out_of_memory: bool = False

    @property
    def growth(self) -> int:
        return tuning.TABLE_GROWTH if self.search is Search.TABLE else tuning.GROWTH


class Strategy:
    """Serves a series of questions like the one given. One with a lower target is stricter."""

    def __init__(self, question: Question, limits: Limits) -> None:
        instance, techniques = question.instance, sound_for(question, limits.techniques)
        self._instance, self._limits = instance, limits
        # The programme chooses among reusable workers at no cost; a beam lists each one's loads.
        robots = (
            Technique.DYNAMIC_PROGRAMME in techniques
            and instance.workforce == "reusable"
            and not instance.deviation.any()
            and instance.task_count <= tuning.PROGRAMME_MOST_TASKS
        )
        stations = instance.problem.stations or instance.fastest.sum() / max(instance.cycle_time, 1)
        many_loads = bool(instance.task_count >= tuning.PROGRAMME_TASKS_PER_STATION * stations)
        searches = [Search.BEAM, Search.PROGRAMME][: 1 + robots][:: -1 if many_loads else 1]
        self._preferred = searches[0]
        self._prefers_programme = self._preferred is Search.PROGRAMME
        sides = (FRONT, BACK) if Technique.BACKWARD in techniques else (FRONT,)
        self._approaches = [Approach(side, search) for search in searches for side in sides]
        self.by_table = Approach(FRONT, Search.TABLE, tuning.TABLE_WIDTH)
        self._tables, self._table_pays = TableSchedule(), table_pays(question, techniques)
        self.spent, self._table_leads = 0, False
        self.covering = CoveringSchedule(limits.stop)
        self._completion = CompletionSchedule(instance, limits, self._prefers_programme)
        #: The latest outcome of computing a bound, which says nothing about any width.
        self._computed: Outcome | None = None

    def due_to_partner(self) -> float:
        """The work that the task-oriented search should have had before the next try here."""
        instance, favour = self._instance, tuning.TASK_SEARCH_FAVOUR
        # It is at its best with few workers, and the completion bound with many.
        few = instance.task_count >= tuning.TASK_SEARCH_TASKS_PER_STATION * instance.stations
        share = favour if few else 1.0
        if self._completion.computed or self._table_leads:
            share /= favour
        elif self.spent > tuning.COUNTING_WORK and not self._completion.expected:
            share = favour  # with no such bound to come, beam searches are for finding lines
        work: float = self.spent + self._planned()
        if instance.task_count > tuning.TASK_SEARCH_QUICK_TASKS:
            work = max(work - tuning.WORK_FOR_A_LINE, tuning.EARLY_PART * work)
        return tuning.HEAD_START + share * work

    def favourite(self) -> Approach:
        """Of the preferred search, the side whose tries came nearer to being exhaustive.

        With different workers, bounds bite late, and the shape of the graph tells more.
        """
        rivals = [each for each in self._approaches if each.search is self._preferred]
        different = self._prefers_programme or self._instance.workforce == "distinct"
        counted = different and self.spent > tuning.COUNTING_WORK
        if counted and (task_sets := self._completion.task_sets).sets < math.inf:
            return min(rivals, key=lambda each: each.side != task_sets.better_side)
        widths = set.intersection(*(set(each.shortfalls) for each in rivals))
        return min(rivals, key=lambda each: each.shortfalls[max(widths)]) if widths else rivals[0]

    @property
    def may_use_table(self) -> bool:
        return self._table_pays and self.spent > tuning.TABLE_WORK

    def next_approach(self) -> Approach:
        """The one whose turn it is. Raises ``MemoryError`` if none can be widened."""
        favourite = self.favourite()

        def burden(each: Approach) -> float:
            handicap: float = 1 if each is favourite else tuning.HANDICAP
            if each is self.by_table:
                leads = self._table_leads
                handicap = tuning.LEADING_TABLE_HANDICAP if leads else tuning.TABLE_HANDICAP
            return handicap * (each.spent + each.growth * each.latest_work)

        approaches = [self.by_table] * self.may_use_table + self._approaches
        if usable := [each for each in approaches if not each.out_of_memory]:
            return min(usable, key=burden)
        raise MemoryError

    def widen(self, approach: Approach, failure: Outcome) -> None:
        """Record that an attempt left the question open."""
        if failure is not self._computed:
            approach.shortfalls[approach.width] = failure.cut_levels, failure.work
            expected = approach.growth * approach.latest_work
            flattening = tuning.FLATTENING_WORK < failure.work < tuning.FLATTENING_GROWTH * expected
            approach.latest_work, approach.out_of_memory = failure.work, failure.out_of_memory
            approach.width *= approach.growth ** (1 + flattening)

    def attempt(self, bounds: Bounds, target: Fraction, approach: Approach) -> Outcome:
        """Try at the approach's full width, unless a stronger bound is due first."""
        self.covering.ascend_if_due(bounds, self.spent)
        if approach.search is not Search.PROGRAMME:
            self.covering.solve_if_due(bounds, self.spent + self._planned())
        self.covering.lend(bounds, bounds.spent + self._planned())
        helped = self.spent - self.by_table.spent  # the table has no use for the completion bound
        by_table = approach is self.by_table or self._table_leads
        wanted = helped > tuning.COUNTING_WORK and not by_table
        if wanted and self._completion.is_due(bounds, target, helped, self._planned()):
            return self._compute_completion_bound(bounds, target)
        return self.probe(bounds, target, approach, approach.width)

    def probe(self, bounds: Bounds, target: Fraction, approach: Approach, width: int) -> Outcome:
        """Try at any width, with the bounds at hand."""
        self._completion.lend(bounds, target)
        self.covering.lend(bounds, bounds.spent + tuning.VALUATION_SHARE * self.spent)
        room, side = self._completion.room, approach.side
        limits = replace(room, memory_bytes=max(room.memory_bytes - self._tables.nbytes, 1))
        if approach is self.by_table:
            effort = tuning.TABLE_EFFORT_PER_WIDTH * width
            outcome = self._tables.search(bounds, target, self.favourite().side, effort, room)
            if width == approach.width and len(bounds.encoded.work) <= tuning.TABLE_LEADING_TASKS:
                self._table_leads = self._tables.covers(target) and not outcome.out_of_memory
        elif approach.search is Search.PROGRAMME and width > 1 and answers_exactly(bounds.encoded):
            wider = tuning.PROGRAMME_WIDTH * width
            outcome = DynamicProgramme(bounds, side, wider, limits).find_line()
        else:
            outcome = BeamSearch(bounds, side, width, limits).run()
        bounds.spent += outcome.work
        approach.spent += outcome.work
        self.spent += outcome.work
        return outcome

    def _planned(self) -> int:
        """About half of what the next try will cost."""
        return 2 * max(each.latest_work for each in self._approaches)

    def _compute_completion_bound(self, bounds: Bounds, target: Fraction) -> Outcome:
        """With that bound, only tries from its side go on, and far narrower ones do as well."""
        favourite, had_one = self.favourite(), self._completion.computed
        self._tables.forget()  # it may need all the memory
        outcome = self._computed = self._completion.compute(bounds, target, favourite.side)
        self.spent += outcome.work
        if self._completion.computed and not had_one:
            narrow = max(favourite.width // tuning.GROWTH**2, tuning.FIRST_WIDTH)
            self._approaches = [Approach(favourite.side, self._preferred, narrow)]
        return outcome

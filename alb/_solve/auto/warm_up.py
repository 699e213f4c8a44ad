"""Compile or load every kernel of the search, by using each on a line of two tasks."""

import math
from fractions import Fraction
from functools import cache

from alb._model.line import Line
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._solve.auto.regret.in_table import table_for
from alb._solve.auto.regret.scenarios import Scenarios
from alb._solve.auto.table_schedule import TableSchedule
from alb._solve.balance import Load
from alb._solve.bounds.ascent import duals_by_ascent
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.completion.bound import NO_COMPLETION_BOUND, needs_of
from alb._solve.bounds.completion.compute import compute_completion_bound
from alb._solve.bounds.covering import duals_by_simplex
from alb._solve.kernels.memory import slots_for
from alb._solve.local_search.search import anneal_line
from alb._solve.local_search.state import ANY
from alb._solve.questions.graph import FRONT, build_graph
from alb._solve.questions.question import within
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Limits, Run
from alb._solve.stations.beam import BeamSearch
from alb._solve.subsets.layers import absorb, new_layer
from alb._solve.subsets.programme import DynamicProgramme
from alb._solve.tasks import search as task_search


@cache
def warm_up() -> None:
    bounds, limits = _search_by_stations(level=False), Limits()
    DynamicProgramme(bounds, FRONT, 1, limits).find_line()
    compute_completion_bound(bounds, FRONT, limits)
    needs_of(NO_COMPLETION_BOUND, bounds.encoded.root[None])
    layer = new_layer(1, 1, 8)
    absorb(layer, 0, slots_for(1), layer, 0)
    task_search.warm_up()
    _search_in_table(bounds.encoded)


@cache
def warm_up_for_rules() -> None:
    _search_by_stations(level=True)
    warm_up()


def _search_by_stations(level: bool) -> Bounds:
    """Its kernels have a second version for the rules of real lines, of which levelling is one."""
    line = Line.model_validate({"tasks": [{"id": 1, "time": 1}, {"id": 2, "time": 1}]})
    instance, limits = preprocess(line, pose(line, stations=2, level=level)), Limits()
    bounds = Bounds(EncodedQuestion(within(instance, 1), build_graph(instance)))
    duals_by_ascent(bounds.encoded, bounds.encoded.work, (1, 1, 0.1), limits.stop)
    bounds.adopt(duals_by_simplex(bounds.encoded, 1, limits.stop), math.inf)
    line_found = BeamSearch(bounds, FRONT, 1, limits).run().balance
    assert line_found is not None
    anneal_line(bounds.encoded, line_found, ANY, 1, 0, limits)
    tables = TableSchedule()
    for target in (1, 0):  # the second table is taken from the first
        tables.search(bounds, Fraction(target), FRONT, 1000, limits)
    return bounds


def _search_in_table(encoded: EncodedQuestion) -> None:
    scenarios = Scenarios(Run(encoded.question.instance, Limits()))
    scenarios.pool.add((Load(0, (0,)), Load(0, (1,))))
    table = table_for(encoded, scenarios)
    assert table is not None
    table.ask(0, math.inf)

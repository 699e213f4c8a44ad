"""On lines too large for brute force, searches that share no rule must give the same answer."""

from fractions import Fraction

import pytest

import alb
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._solve.auto.candidate_values import Ladder
from alb._solve.bounds.completion.compute import tabulate
from alb._solve.bounds.completion.task_sets import estimate_lattice
from alb._solve.bounds.relaxed_workers import sweeps_exactly
from alb._solve.encoding.graph import BACK, FRONT, build_graph
from alb._solve.run import Limits
from alb._solve.stations.beam import Pass
from alb._solve.stations.prepared import Prepared
from alb._solve.subsets.programme import Sweep
from tests.random_lines import cases, random_case

WIDE = 1 << 16


@pytest.mark.parametrize("objective", ["stations", "cycle-time", "radius-l1", "radius-linf"])
def test_passes_and_sweeps_find_the_optimum_and_refute_the_next_rung(objective):
    compared = 0
    for seed in cases(25):
        line, flags = random_case(
            seed,
            objective=objective,
            protection="none" if "radius" in objective else ("none", "budget"),
            workforce=("identical", "reusable"),
            apart=False,
            required=False,
            tasks=16,
        )
        result, instance = alb.solve(line, **flags), preprocess(line, pose(line, **flags))
        if result.status != "optimal":
            continue
        ladder, graph = Ladder(instance), build_graph(instance)
        unit = 1 if objective == "stations" else instance.unit
        best = ladder.rung(Fraction(result.objective_exact) / unit)
        for rung in (best, ladder.below(best)) if abs(best) > 1 else (best,):
            for side in (FRONT, BACK):
                prepared = Prepared(ladder.question(rung), graph)
                assert sweeps_exactly(prepared)
                outcomes = [Sweep(prepared, side, WIDE, Limits()).find_line()]
                prepared.relax(1000, Limits().stop)
                outcomes.append(Pass(prepared, side, WIDE, Limits()).run())
                if prepared.capacity < 1 << 16 - prepared.stations.bit_length():  # nothing rounded
                    assert tabulate(prepared, side, Limits())[0].refuted == (rung != best), seed
                looser = Prepared(ladder.question(best), graph)
                prepared.use_completions(tabulate(looser, side, Limits())[1])
                outcomes.append(Pass(prepared, side, WIDE, Limits()).run())
                outcomes.append(Sweep(prepared, side, WIDE, Limits()).find_line())
                for outcome in outcomes:
                    assert outcome.decided, seed
                    assert outcome.refuted == (rung != best), seed
                compared += 1
    assert compared > 20


@pytest.mark.parametrize(("graph", "sets"), [("BUXEY", 2063), ("HAHN", 6490), ("LUTZ2", 122566)])
def test_the_count_of_task_sets(data, graph, sets):
    line = alb.read(data / "graphs" / f"{graph}.IN2")
    estimate = estimate_lattice(preprocess(line, pose(line, stations=2)))
    assert estimate.sets == pytest.approx(sets, rel=0.2)

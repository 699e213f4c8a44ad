"""On lines too large for brute force, searches that share no rule must give the same answer."""

import math
from fractions import Fraction

import pytest

import alb
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._solve.auto.candidate_values import CandidateValues
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.completion.compute import compute_completion_bound
from alb._solve.bounds.completion.task_sets import count_task_sets
from alb._solve.bounds.covering import duals_by_simplex
from alb._solve.questions.graph import BACK, FRONT, build_graph
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Limits
from alb._solve.stations.beam import BeamSearch
from alb._solve.subsets.programme import DynamicProgramme, answers_exactly
from tests.random_lines import cases, random_case

WIDE = 1 << 16


@pytest.mark.parametrize("objective", ["stations", "cycle-time", "radius-l1", "radius-linf"])
def test_beam_and_programme_find_the_optimum_and_refute_the_next_target(objective):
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
        values, graph = CandidateValues(instance), build_graph(instance)
        unit = 1 if objective == "stations" else instance.unit
        best = values.target(Fraction(result.objective_exact) / unit)
        for target in (best, values.below(best)) if abs(best) > 1 else (best,):
            for side in (FRONT, BACK):
                bounds = Bounds(EncodedQuestion(values.question(target), graph))
                assert answers_exactly(bounds.encoded)
                outcomes = [DynamicProgramme(bounds, side, WIDE, Limits()).find_line()]
                bounds.adopt(duals_by_simplex(bounds.encoded, 1000, Limits().stop), math.inf)
                outcomes.append(BeamSearch(bounds, side, WIDE, Limits()).run())
                if (
                    bounds.encoded.capacity < 1 << 16 - bounds.encoded.stations.bit_length()
                ):  # nothing rounded
                    assert compute_completion_bound(bounds, side, Limits())[0].refuted == (
                        target != best
                    ), seed
                looser = Bounds(EncodedQuestion(values.question(best), graph))
                bounds.completion = compute_completion_bound(looser, side, Limits())[1]
                outcomes.append(BeamSearch(bounds, side, WIDE, Limits()).run())
                outcomes.append(DynamicProgramme(bounds, side, WIDE, Limits()).find_line())
                for outcome in outcomes:
                    assert outcome.decided, seed
                    assert outcome.refuted == (target != best), seed
                compared += 1
    assert compared > 20


@pytest.mark.parametrize(("graph", "sets"), [("BUXEY", 2063), ("HAHN", 6490), ("LUTZ2", 122566)])
def test_the_count_of_task_sets(data, graph, sets):
    line = alb.read(data / "graphs" / f"{graph}.IN2")
    estimate = count_task_sets(preprocess(line, pose(line, stations=2)))
    assert estimate.sets == pytest.approx(sets, rel=0.2)

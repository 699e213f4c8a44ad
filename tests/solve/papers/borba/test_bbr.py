import csv

import pytest

import alb
from alb._model.problem import pose
from alb._solve.papers.borba.bbr.cyclic import Ending, find_line
from alb._solve.run import Limits, Run
from tests.brute_force import optimum
from tests.random_lines import cases, random_case
from tests.solve.papers.borba.lines import ANY, PLAIN, crowded_line, instance_of


@pytest.mark.parametrize("fraction", [0, 1])
def test_the_cyclic_search_alone_decides_the_optimum(fraction):
    for seed in cases(150):
        line, flags = random_case(seed, workforce=ANY, **PLAIN)
        best, run = optimum(line, pose(line, **flags)), Run(instance_of(line, **flags), Limits())
        if best:
            steps = int(best / run.instance.unit)
            assert find_line(run, steps - 1, fraction=fraction) is Ending.REFUTED, seed
            assert find_line(run, steps, fraction=fraction) is Ending.FOUND, seed


@pytest.mark.parametrize("bound", ["lc1", "lc-r2"])
def test_known_optima_for_robots(data, bound):
    with (data / "bounds/ralbp2.csv").open() as file:
        rows = list(csv.DictReader(file))
    for row in rows[:12]:
        line = alb.read(data / "ralbp-gao" / row["file"])
        settings = {"bound": bound, "width": 1}
        result = alb.solve(line, reuse_workers=True, method="bbr", settings=settings)
        assert (result.status, result.objective) == ("optimal", int(row["optimum"]))


def test_a_beam_that_runs_empty_refutes_nothing():
    run = Run(instance_of(crowded_line(0, 12, 3)), Limits())
    assert find_line(run, 1, width=1) is find_line(run, 1, steps=1) is Ending.FAILED
    assert find_line(run, 1) is Ending.REFUTED


def test_the_nodes_of_bbr_leave_out_its_beam_search():
    line, settings = crowded_line(0, 20, 5), {"width": 2}
    beam, exact = (alb.solve(line, method=m, settings=settings) for m in ("ibs", "bbr"))
    assert exact.statistics["beam_nodes"] == beam.statistics["nodes"]
    assert exact.statistics["first_line"] == beam.objective
    assert beam.statistics["trials"] > beam.statistics["trials_cut"] == 0

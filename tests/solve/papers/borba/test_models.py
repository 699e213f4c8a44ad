import csv
from itertools import product

import pytest

import alb
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._solve.methods import load_method
from alb._solve.mip.adapter import solve_model
from alb._solve.mip.assignment import Assignment, continuity, continuity_across_gaps
from alb._solve.mip.model import Model
from alb._solve.run import Limits, Run
from tests.random_lines import cases, random_case


@pytest.mark.parametrize("graph", ["heskia", "roszieg"])
@pytest.mark.parametrize("number", [1, 2, 3])
def test_linear_relaxations_equal_the_authors(data, graph, number):
    with (data / "alwabp/data/lb.csv").open() as file:
        published = next(row for row in csv.DictReader(file) if row["name"] == graph)
    line = alb.read(data / "alwabp/instances" / graph / published["num"])
    run = Run(preprocess(line, pose(line)), Limits())
    relaxed = solve_model(load_method(f"mip-mw{number}").build(run, None).model, relax=True)
    assert relaxed.objective == pytest.approx(float(published[f"m{number}"]), rel=1e-5)


def test_no_valid_line_breaks_a_continuity_row():
    tested = dict.fromkeys([continuity, continuity_across_gaps], 0)
    for seed in cases(60):
        line, flags = random_case(seed, objective="cycle-time", workforce="distinct")
        instance = preprocess(line, pose(line, **flags))
        x = Assignment(Model("rows", Limits(), 0), instance, dict(enumerate(instance.can)))
        rows = [(family, row) for family in tested for row in family(x)]
        for worker in x.at if rows else ():
            for held in station_loads(instance, worker):
                for other, tasks in x.at.items():
                    for task, variable in tasks.items():
                        variable.varValue = int(other == worker and held[task])
                for family, row in rows:
                    assert row.valid(), (seed, worker, held, row)
                    tested[family] += 1
    assert all(tested.values())


def station_loads(instance, worker):
    """Place every task before, at or after the worker's station in each valid way."""
    places = [(0, 1, 2) if able else (0, 2) for able in instance.can[worker]]
    arcs = instance.arcs.tolist()
    valid = (at for at in product(*places) if all(at[i] <= at[j] for i, j in arcs))
    return {tuple(place == 1 for place in at) for at in valid}

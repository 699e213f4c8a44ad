import csv
import math

import pytest

import alb
from alb._generate.recipes import generate
from alb._model.problem import RADII, pose
from alb._preprocess.build import preprocess
from alb._solve.papers.bounds import compute_bound
from alb._solve.papers.rossi.radius_bounds import formula_bound, may_be_unbounded
from tests.brute_force import optimum
from tests.random_lines import cases, random_case

#: The tables in which a graph's printed bounds differ, as docs/papers/rossi.md explains.
DIFFERENT = {
    "l1": {"JACKSON": "46", "LUTZ2": "24567", "MANSOOR": "6", "SAWYER30": "13"},
    "linf": {
        **dict.fromkeys(["ARC83", "JACKSON", "KILBRID", "LUTZ1", "LUTZ3"], "46"),
        **dict.fromkeys(["MANSOOR", "MUKHERJE"], "46"),
        "GUNTHER": "6",
        "HAHN": "1346",
        "HESKIA": "6",
        "LUTZ2": "24567",
        "SAWYER30": "13",
        "SCHOLL": "13",
    },
}


def test_no_bound_cuts_off_an_optimum():
    for seed in cases(250):
        line, flags = random_case(seed, objective=RADII, workforce="identical")
        problem = pose(line, **flags)
        best, instance = optimum(line, problem), preprocess(line, problem)
        if best == math.inf:
            assert may_be_unbounded(instance), seed
        elif best is not None:
            assert formula_bound(instance) * instance.unit >= best, seed


def test_the_published_bounds(data):
    with (data.parent / "published/rossi-2016-tables.csv").open() as file:
        rows = list(csv.DictReader(file))
    graphs = {name: alb.read(data / f"graphs/{name}.IN2") for name in {r["graph"] for r in rows}}
    for row in rows:
        parameters = {
            "published": row["graph"],
            "uncertain_tasks": row["uncertain_task_share"],
            "uncertain_stations": row["uncertain_station_share"],
        }
        line = generate("rossi", graphs[row["graph"]], parameters, 0)
        instance = preprocess(line, pose(line, objective=f"radius-{row['norm']}"))
        bound = formula_bound(instance) * instance.unit
        differs = row["table"][-1] in DIFFERENT[row["norm"]].get(row["graph"], "")
        assert (abs(bound - float(row["formula_bound"])) > 0.0051) == differs, row
        assert bound >= float(row["best"]) - 0.0051, row


def line_with(uncertain):
    times = {"A": 4, "B": 3, "C": 3, "D": 2}
    tasks = [{"id": t, "time": time, "uncertain": t in uncertain} for t, time in times.items()]
    chain = [task | {"after": [*"ABCD"[:place]]} for place, task in enumerate(tasks)]
    return alb.Line.model_validate({"cycle_time": 10, "stations": 2, "tasks": chain})


@pytest.mark.parametrize(("uncertain", "formula", "radius"), [("A", 6, 6), ("ABCD", 4, 3)])
def test_the_solver_beats_the_formula_where_precedence_matters(uncertain, formula, radius):
    line = line_with(uncertain)
    result = alb.solve(line, objective="radius-l1", method="mip-radius")
    assert (result.objective, result.statistics["beats_formula"]) == (radius, radius < formula)
    assert result.statistics["solver_bound"] == pytest.approx(radius, abs=1e-3)
    instance = preprocess(line, result.problem)
    assert (
        compute_bound("ub-radius", instance).value == result.statistics["formula_bound"] == formula
    )


def test_a_radius_that_may_be_infinite_has_no_formula_bound():
    line = line_with("")
    instance = preprocess(line, pose(line, objective="radius-linf"))
    assert compute_bound("ub-radius", instance).value is None

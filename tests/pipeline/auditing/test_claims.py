"""Contradictions between runs, with known bounds, and between labs."""

import pytest

from alb._pipeline.auditing import known
from alb._pipeline.auditing.claims import contradictions
from alb._pipeline.lab.rows import COLUMNS, to_csv
from tests.command_line import run_alb


def row(status, value=None, bound=None, **cells):
    given = {"experiment": "e", "method": "m", "seed": 0, "line_hash": "1", "source": "s"}
    given |= {"objective": "cycle-time", "stations": 4, "reuse_workers": False}
    figures = {"status": status, "value": value, "bound": bound}
    return dict.fromkeys(COLUMNS) | given | figures | cells


def radius(*figures, **cells):
    return row(*figures, objective="radius-l1", **cells)


HUGE = 10**13


@pytest.mark.parametrize(
    ("first", "second", "contradict"),
    [
        (row("optimal", 5, 5), row("optimal", 5, 5), False),
        (row("optimal", 5, 5), row("optimal", 6, 6), True),
        (row("optimal", 5, 5), row("optimal", 6, 6, stations=3), False),
        (row("optimal", 5, 5), row("optimal", 6, 6, line_hash="2"), False),
        (row("optimal", 5, 5), row("feasible", 7, 3), False),
        (row("optimal", 5, 5), row("feasible", 4), True),
        (row("feasible", 5), row("infeasible"), True),
        (row("unknown", None, 9), row("infeasible"), False),
        (row("optimal", 5, 5), row("bound", None, 5.0000001), False),
        (row("optimal", 5, 5), row("bound", None, 5.01), True),
        (
            row("optimal", HUGE + 1, HUGE + 1, bound_exact=str(HUGE + 1)),
            row("feasible", HUGE, value_exact=str(HUGE)),
            True,
        ),
        (row("optimal", 5, 5, reliability=0.9), row("feasible", 4.9996, reliability=0.9), False),
        (row("optimal", 5, 5, reliability=0.9), row("feasible", 4.9994, reliability=0.9), True),
        (radius("optimal", 5, 5), radius("feasible", 4, 8), False),
        (radius("optimal", 5, 5), radius("feasible", 6, 8), True),
        (radius("optimal", 5, 5), radius("unbounded"), True),
        (radius("feasible", 5), radius("unbounded"), False),
        (radius("infeasible"), radius("unbounded"), True),
    ],
)
def test_two_runs(first, second, contradict):
    assert bool(contradictions([first, second])) == contradict
    assert bool(contradictions([second, first])) == contradict


@pytest.mark.parametrize(
    ("cells", "optimum"),
    [
        ({"source": "alwabp/instances/heskia/1"}, 94),
        ({"source": "graphs/BUXEY.IN2", "stations": 7}, 47),
        ({"source": "ralbp-gao/P25_3.txt", "stations": 3, "reuse_workers": True}, 503),
        ({"source": "salbp/P7_6_MERTENS.txt", "stations": None, "objective": "stations"}, 6),
    ],
)
def test_a_run_must_fit_the_published_bounds(data, monkeypatch, cells, optimum):
    monkeypatch.setattr(known, "RESOURCES", data)

    def contradicts(value, **more):
        run = row("optimal", value, value, **cells, **more)
        return bool(contradictions([run], {0: known.known_claim(run, own_cycle_time=True)}))

    assert [contradicts(optimum + step) for step in (-1, 0, 1)] == [True, False, True]
    assert not contradicts(optimum + 1, budget=1)


@pytest.mark.parametrize(
    "text",
    [
        to_csv([row("optimal", 5, 5)])[:-12],
        to_csv([row("splendid")]),
        to_csv([row("optimal", "1e999")]),
        to_csv([row("optimal", 5, 5, reason="x" * 200_000)]),
        "a,b\n1,2\n",
        "a,b\n",
        "",
    ],
    ids=["cut", "status", "value", "long cell", "other table", "other headings", "empty"],
)
def test_compare_refuses_a_damaged_table(lab, text):
    path = lab.write("runs.csv", text)
    status, _, err = run_alb("compare", path, path)
    assert status == 2 and "runs.csv" in err


def test_compare_pairs_runs_and_fails_only_on_a_contradiction(lab):
    same = row("optimal", 3, 3, line_hash="2", seconds=1e-05)
    lab.write("a/results/quick/runs.csv", to_csv([row("optimal", 5, 5), same]))
    lab.write("b/runs.csv", to_csv([row("feasible", 6, 4), same, row("failed", seed=1)]))
    lab.write("c.csv", to_csv([row("optimal", 6, 6, method="other")]))

    output = lab.call("compare", "a", "b")
    assert "3 runs, 1 only here" in output
    assert "e m 2 1 2 1" in " ".join(output.split())
    assert "A optimal, value 5, bound 5; B feasible, value 6, bound 4" in output
    assert "B's other on s" in lab.call("compare", "a", "c.csv", status=1)
    assert "no results/*/runs.csv" in lab.call("compare", "a", "config", status=2)

import subprocess
import sys

import pytest
from pydantic import ValidationError

from alb import InputError, Line, Result
from alb._files.native import to_json
from alb._files.results import result_to_json
from tests.tabulate.rows import figures, run


def one(sheet, runs, **column):
    return figures(sheet({"columns": [{"title": "c"} | column]}, runs))[0][0]


def test_rows_and_columns_follow_the_labels(sheet):
    runs = [
        run("a", 10, size=10, quota="0.5"),
        run("b", 4, size=9, quota="0.5"),
        run("c", 6, size=9, quota="0.5"),
        run("c", 1, size=9, quota="0"),
    ]
    table = sheet({"rows": "size", "across": "quota", "columns": ["value"], "total": True}, runs)
    assert [row.labels for row in table.all_rows] == [["9"], ["10"], ["All"]]
    assert [heading.full for heading in table.headings] == ["quota 0, value", "quota 0.5, value"]
    assert figures(table) == [[1, 5], [None, 10], [1, pytest.approx(20 / 3)]]


@pytest.mark.parametrize(
    ("measure", "against", "expected"),
    [
        ("gap", None, 100 * 7 / 12),
        ("gap-to-best", None, 20),
        ("above-best-bound", None, 50),
        ("gap-to-best-bound", None, 100 / 3),
        ("bound-below-best", None, 50),
        ("best", None, 0),
        ("proved", None, 0),
        ("unproved", None, 1),
        ("seconds-to-prove", None, None),
        ("ms-per-node", None, 30),
        ("peak-mb", None, 70),
        ("stat_nodes", None, 100),
        ("increase", {"method": "auto"}, 20),
        ("not-worse", {"method": "auto"}, 0),
        ("improvement", {"method": "auto"}, None),
        ("improvement", {"method": "poor"}, -25),
        ("better", {"method": ["poor", "auto"]}, 0),
        ("tie", {"method": "rule"}, 1),
        ("time-ratio", {"method": "auto"}, 3),
    ],
)
def test_measures(sheet, measure, against, expected):
    runs = [
        run("a", 12, 5, method="rule", seconds=3, stat_nodes=100, peak_mb=70),
        run("a", 10, 8),
        run("a", 16, 1, method="poor"),
        run("another line", 1),
    ]
    taken = one(sheet, runs, method="rule", measure=measure, against=against or {})
    assert taken == pytest.approx(expected)


def test_a_larger_radius_is_better(sheet):
    runs = [run("a", 8, 20, method="rule"), run("a", 10, 12)]
    runs = [each | {"objective": "radius-l1"} for each in runs]
    assert one(sheet, runs, method="rule", measure="gap-to-best") == 20


def test_the_price_of_robustness_is_taken_against_the_same_line_unprotected(sheet):
    runs = [run("a", 10, budget="0"), run("a", 12, budget="2.5"), run("b", 5, budget="0")]
    assert one(sheet, runs, where={"budget": 2.5}, measure="increase", against={"budget": 0}) == 20


def test_growth_is_the_mean_relative_step_of_the_means(sheet):
    series = {"0.2": (6, 6), "0": (3, 5), "0.1": (4, 4)}
    runs = [run(i, value, quota=quota) for quota in series for i, value in enumerate(series[quota])]
    first = {"summary": "mean", "per": "quota"}
    assert one(sheet, runs, measure="value", first=first, summary="growth") == 0.25


def test_the_best_replication_of_each_case_can_be_taken_first(sheet):
    runs = [run("a", 4, 1), run("a", 6, 1), run("b", 10, 1), run("b", 20, 1)]
    assert one(sheet, runs, measure="value", first={"summary": "min"}) == 7


def test_entries_of_a_statistic_count_as_runs(sheet):
    runs = [
        run("a", 10, stat_rules='{"x": 10, "y": 12}'),
        run("b", 5, stat_rules='{"x": 7, "y": 5}'),
    ]
    column = {"entries": "stat_rules", "first": {"summary": "mean", "per": "entry"}}
    assert one(sheet, runs, measure="gap-to-best", summary="min", **column) == 10
    assert one(sheet, runs, measure="gap-to-best", summary="max", **column) == 20
    by_entry = {"title": "c", "measure": "value", "entries": "stat_rules"}
    assert figures(sheet({"rows": "entry", "columns": [by_entry]}, runs)) == [[8.5], [8.5]]


def test_known_values_count_as_best_but_not_for_stand_ins(sheet):
    known = {"file": "paper.csv", "match": ["instance"], "value": "UB", "bound": "LB"}
    spec = {"rows": "instance", "columns": ["gap-to-best"], "known": known}
    runs = [run("a", 12, 1), run("b", 12, 1, stand_in=True)]
    assert figures(sheet(spec, runs, "instance,UB,LB\na,10,9\nb,10,9")) == [[20], [0]]


@pytest.mark.parametrize(("deviation", "survives"), [("0.25", 1), ("0.3", 0)])
def test_survival_and_similarity_read_the_lines(sheet, tmp_path, deviation, survives):
    tasks = [{"id": name, "time": time} for name, time in zip("abcd", (4, 3, 2, 5), strict=True)]
    (tmp_path / "line.json").write_text(to_json(Line.model_validate({"tasks": tasks})))
    problem = {"objective": "stations", "cycle_time": "10"}
    for name, loads in {"plain": {"abc": 9, "d": 5}, "robust": {"ab": 7, "cd": 7}}.items():
        stations = [{"tasks": list(tasks), "load": load} for tasks, load in loads.items()]
        result = {"status": "feasible", "objective": 2, "stations": stations, "problem": problem}
        (tmp_path / name).write_text(result_to_json(Result.model_validate(result)))
    runs = [
        run("a", 2, line="line.json", result="plain", **problem),
        run("a", 2, line="line.json", result="robust", budget="1", deviation=deviation, **problem),
    ]
    column = {"where": {"budget": 1}, "against": {"budget": None, "deviation": None}}
    assert one(sheet, runs, measure="survives", **column) == survives
    assert one(sheet, runs, measure="similarity", **column) == pytest.approx(100 / 3)


def test_measures_of_the_line(sheet, tmp_path):
    after = {"a": [], "b": ["a"], "c": ["b"], "d": []}
    tasks = [{"id": name, "time": 1, "after": before} for name, before in after.items()]
    line = Line.model_validate({"tasks": tasks, "apart": [["a", "d"]]})
    (tmp_path / "line.json").write_text(to_json(line))
    spec = {"columns": ["tasks", "apart-pairs", "order-strength"]}
    assert figures(sheet(spec, [run("a", 1, line="line.json")])) == [[4, 1, 50]]


def test_a_profile_counts_proofs_within_multiples_of_the_fastest(sheet):
    runs = [
        *(run("a", 1), run("a", 1, method="slow", seconds=3)),
        *(run("b", 2, 1), run("b", 1, method="slow", seconds=50)),
        run("only one method", 1),
    ]
    table = sheet({"kind": "profile"}, runs)
    assert [row.labels[0] for row in table.rows] == ["1", "2", "4", "8"]
    assert figures(table) == [[50, 50], [50, 50], [50, 100], [50, 100]]


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ({"kind": "pie"}, "the kind must be"),
        ({"columns": ["secs"]}, "unknown measure 'secs'"),
        ({"columns": ["increase"]}, "needs against"),
        ({"columns": [{"title": "c", "published": "x"}]}, "needs a source"),
        ({"kind": "curve", "columns": ["value"]}, "one label in rows"),
    ],
)
def test_bad_specs_are_refused(render, spec, message):
    with pytest.raises(ValidationError, match=message):
        render(spec, [])


@pytest.mark.parametrize(
    ("published", "rows", "message"),
    [
        ("instance,x\na,1", "colour", "no run has the label 'colour'"),
        ("instance,y\na,1", [], "paper.csv: there is no column 'x'"),
        ("name,x\na,1", [], "paper.csv: there is no column 'instance'"),
        ("instance,x\na,many", [], "paper.csv, row 2: 'many' is not a number"),
        ("instance,x\na,1\na,2", [], "rows 2 and 3 match the same runs"),
    ],
)
def test_bad_labels_and_sources_name_their_place(render, published, rows, message):
    source = {"file": "paper.csv", "match": ["instance"]}
    spec = {"rows": rows, "source": source, "columns": [{"title": "c", "published": "x"}]}
    with pytest.raises(InputError, match=message):
        render(spec, [run("a", 1)], published)


def test_a_figure_that_the_authors_lack_is_empty(sheet):
    source = {"file": "paper.csv", "match": ["instance"]}
    spec = {"rows": "instance", "source": source, "columns": [{"title": "c", "published": "x"}]}
    table = sheet(spec, [run("a", 1), run("b", 1)], "instance,x\na,NA\nb,2")
    assert [row.cells[0].published for row in table.rows] == [None, 2]


def test_reading_a_spec_imports_nothing_heavy():
    code = (
        "import sys, alb._tabulate.spec; print({'matplotlib', 'scipy', 'numpy'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    ("reliability", "other", "tie"), [(0.9, 9.9995, 1), (0.9, 9.998, 0), (None, 9.9995, 0)]
)
def test_a_load_that_is_rounded_up_ties_with_the_true_one(sheet, reliability, other, tie):
    runs = [run("a", 10), run("a", other, 9, method="peer")]
    runs = [each | {"reliability": reliability} for each in runs]
    assert one(sheet, runs, method="auto", measure="tie", against={"method": "peer"}) == tie

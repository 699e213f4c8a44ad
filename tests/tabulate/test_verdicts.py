import pytest

from tests.tabulate.rows import figures, run

SOURCE = {"file": "paper.csv", "match": ["instance"]}


def comparison(sheet, runs, published, source=SOURCE, **column):
    column = {"title": "c", "measure": "value", "published": "x"} | column
    (found,) = sheet({"source": source, "columns": [column]}, runs, published).comparisons
    return found


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("ours", "theirs", "verdict"),
    [
        ((10, 10), (10, 10), "agrees"),
        ((10, 8), (10, 10), "agrees"),
        ((10.004, 10.004), (10, 10), "agrees"),
        ((10.006, 10.006), (10, 10), "contradicts"),
        ((9, 1), (10, 10), "contradicts"),
        ((12, 11), (10, 5), "contradicts"),
        ((9, 1), (10, 8), "improves on"),
        ((10, 10), (10, 8), "improves on"),
        ((11, 9), (10, 10), "not comparable"),
    ],
)
def test_lines_and_bounds_are_held_against_each_other(sheet, sign, ours, theirs, verdict):
    ours, theirs = ([20 + sign * figure for figure in side] for side in (ours, theirs))
    runs = [run("a", *ours, objective="cycle-time" if sign == 1 else "radius-l1")]
    published = "instance,x,y\na,{:.2f},{:.2f}".format(*theirs)
    found = comparison(sheet, runs, published, compare="optimum", published_bound="y")
    assert found.verdict == verdict


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"status": "infeasible", "value": None}, "contradicts"),
        ({"status": "failed", "value": None, "bound": None}, "not comparable"),
        ({"status": "unbounded", "objective": "radius-l1", "cycle_time": "10"}, "agrees"),
    ],
)
def test_runs_without_a_value(sheet, changes, verdict):
    runs = [run("a", 10) | changes]
    assert comparison(sheet, runs, "instance,x\na,10", compare="optimum").verdict == verdict


@pytest.mark.parametrize("compare", ["optimum", "relaxation", "equal", "lower", "higher"])
@pytest.mark.parametrize("value", [9, 10, 11])
def test_other_instances_are_never_comparable(sheet, compare, value):
    runs = [run("a", value, rebuilt=True)]
    found = comparison(sheet, runs, "instance,x\na,10", compare=compare)
    assert found.verdict == "not comparable"
    assert "other instances" in found.remarks


def test_nothing_published_stands_beside_a_stand_in(sheet):
    column = {"title": "c", "measure": "value", "published": "x"}
    runs = [run("a", 9, stand_in=True)]
    table = sheet({"source": SOURCE, "columns": [column]}, runs, "instance,x\na,10")
    assert (table.rows[0].cells[0].text(table.headings[0]), table.comparisons) == ("9.00", ())


@pytest.mark.parametrize(
    ("settings", "verdict", "remark"),
    [
        ('{"trial_seconds": 0.2}', "not comparable", "the setting trial_seconds = 0.2, not 40"),
        ('{"width": 5}', "not comparable", "the setting width = 5"),
        ('{"trial_seconds": 40.0, "survey": true, "solver": "highs"}', "improves on", "improves"),
    ],
)
def test_a_changed_setting_shows_in_the_verdict(sheet, settings, verdict, remark):
    source = SOURCE | {"settings": {"trial_seconds": 40, "survey": True}}
    found = comparison(sheet, [run("a", 9, settings=settings)], "instance,x\na,10", source)
    assert (found.verdict, remark in found.remarks) == (verdict, True)


def test_a_bound_is_never_shown_as_an_optimum(sheet):
    column = {"title": "c", "measure": "optimum", "published": "x", "compare": "relaxation"}
    spec = {"source": SOURCE, "rows": "instance", "columns": [column | {"digits": 0}]}
    table = sheet(spec, [run("a", 20, 16), run("b", 20)], "instance,x\na,15\nb,15")
    assert [row.cells[0].text(table.headings[0]) for row in table.rows] == ["– (15)", "20 (15) !"]


def test_the_price_of_robustness_rests_on_proved_optima(sheet):
    def price(nominal, robust):
        column = {"title": "c", "measure": "optimum-increase", "against": {"budget": 0}}
        runs = [run("a", *each, budget=0) for each in nominal] + [run("a", *robust, budget=1)]
        return figures(sheet({"where": {"budget": 1}, "columns": [column]}, runs))[0][0]

    assert price([(13, 10)], (12, 12)) is None
    assert price([(10, 10)], (13, 12)) is None
    assert price([(10, 9), (10, 10)], (12, 12)) == 20


def test_a_gap_to_the_known_value_does_not_depend_on_the_other_runs(sheet):
    known = SOURCE | {"value": "x", "bound": "y"}
    spec = {"known": known, "where": {"method": "ibs"}, "rows": "instance"}
    runs = [run(name, 12, 1, method="ibs") for name in "abc"]
    runs += [run("a", 9, 1), run("b", 9, 1), run("c", 8)]
    table = sheet(spec | {"columns": ["gap-to-known"]}, runs, "instance,x,y\na,10,5")
    assert figures(table) == [[20], [None], [50]]


@pytest.mark.parametrize(("value", "verdict"), [(10, "not comparable"), (11, "contradicts")])
def test_a_relaxation_can_only_contradict(sheet, value, verdict):
    found = comparison(sheet, [run("a", value)], "instance,x\na,10", compare="relaxation")
    assert found.verdict == verdict


@pytest.mark.parametrize(
    ("values", "verdict"),
    [
        ("2 2 2", "agrees"),
        ("1 2 3", "contradicts"),
        ("2 - -", "not comparable"),
        ("1 2 2", "improves on"),
        ("1 2 -", "agrees"),
    ],
)
def test_the_verdict_on_many_runs(sheet, values, verdict):
    runs = [run(i, None if v == "-" else int(v)) for i, v in enumerate(values.split())]
    published = "instance,x,y\n0,2,1\n1,2,2\n2,2,2"
    runs[0] |= {"status": "feasible", "bound": 1}
    found = comparison(sheet, runs, published, compare="optimum", published_bound="y")
    assert found.verdict == verdict


@pytest.mark.parametrize(
    ("runs", "column", "verdict", "remark"),
    [
        ([run("a", 1), run("b", 1)], {}, "improves on", "another machine (published: an abacus)"),
        ([run(name, 1, seconds=2.04) for name in "ab"], {}, "agrees", "another machine"),
        ([run(name, 1, seconds=3) for name in "ab"], {}, "not comparable", "ours is worse"),
        ([run("a", 1)], {}, "not comparable", "a sample"),
        ([run("a", 1), run("b", 2, 1)], {}, "not comparable", "a limit of 60 s, not 900 s"),
        ([run("a", 1), run("b", 2, 1)], {"measure": "value"}, "improves on", "a limit of 60 s"),
        (
            [run(n, 1, seconds=901, time_limit=1000) for n in "ab"],
            {"measure": "value"},
            "not comparable",
            "1000 s",
        ),
        ([run("a", 1), run("b", None)], {"measure": "value"}, "not comparable", "without"),
        ([run("a", 1), run("b", 2, 1)], {"measure": "gap-to-best"}, "not comparable", "not proved"),
    ],
)
def test_performance_against_a_group_average(sheet, runs, column, verdict, remark):
    source = SOURCE | {"match": ["method"], "cases": 2, "time_limit": 900, "machine": "an abacus"}
    found = comparison(sheet, runs, "method,x\nauto,2.0", source, **{"measure": "seconds"} | column)
    assert found.verdict == verdict
    assert remark in found.remarks


def test_a_count_of_runs_shows_the_published_cases_and_gets_no_verdict(sheet):
    source = SOURCE | {"match": ["method"], "cases": 100}
    spec = {"source": source, "columns": [{"title": "c", "measure": "runs", "summary": "sum"}]}
    table = sheet(spec, [run("a", 1), run("b", 1)], "method\nauto")
    assert table.rows[0].cells[0].text(table.headings[0]) == "2.00 (100.00)"
    assert not table.comparisons


@pytest.mark.parametrize(("value", "verdict"), [(3.004, "agrees"), (3.4, "differs")])
def test_a_figure_is_as_precise_as_its_column(sheet, value, verdict):
    published = "instance,x\na,3\nb,0.25"
    assert comparison(sheet, [run("a", value)], published, compare="equal").verdict == verdict


def test_differences_are_named_even_where_they_leave_the_verdict_alone(sheet):
    source = SOURCE | {"time_limit": 900, "machine": "an abacus"}
    runs = [run("a", 3, sampled=True)]
    found = comparison(sheet, runs, "instance,x\na,3", source, compare="optimum")
    assert found.verdict == "agrees"
    assert found.remarks.split("; ")[1:] == [
        "a sample",
        "a limit of 60 s, not 900 s",
        "another machine (published: an abacus)",
    ]


def test_a_published_value_can_be_measured_like_ours(sheet):
    column = {"measure": "gap-to-best", "published_is": "value"}
    found = comparison(sheet, [run("a", 10)], "instance,x\na,12.5", **column)
    assert (found.ours, found.published, found.verdict) == ("0.00", "25.00", "improves on")


@pytest.mark.parametrize(
    ("pairs", "changes", "finding", "verdict"),
    [
        (10, {}, "lower", "agrees"),
        (10, {}, "higher", "differs"),
        (10, {"stand_in": True}, "lower", "not comparable"),
        (9, {}, "lower", "not comparable"),
    ],
)
def test_wilcoxon(sheet, pairs, changes, finding, verdict):
    runs = [run(i, 1, method="slow", seconds=2 + i, **changes) for i in range(pairs)]
    runs += [run(i, 1, **changes) for i in range(pairs)]
    first, second = ({"method": method, "measure": "seconds"} for method in ("auto", "slow"))
    test = {"title": "t", "first": first, "second": second, "finding": finding, "pairs": 10}
    table = sheet({"kind": "wilcoxon", "tests": [test]}, runs)
    # All signs agree, which 2 of the 2ⁿ equally likely patterns do.
    assert figures(table) == [[pairs, 1, (pairs + 3) / 2, pytest.approx(2 / 2**pairs)]]
    assert table.comparisons[0].verdict == verdict

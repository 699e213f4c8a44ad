"""The checker under the rules of real lines: by hand, and against brute force."""

import math
from decimal import Decimal
from fractions import Fraction
from itertools import product

import pytest

import alb
from alb._check.measure import Meter
from alb._check.normal import quantile
from alb._check.rules import broken_rules
from alb._check.survey import survey, survey_current
from alb._files import native
from alb._model.problem import pose
from alb._model.result import Station
from tests.brute_force import best_line, optimum, regret_of
from tests.files.examples import RULES as FACTORY
from tests.random_lines import cases, factory_case
from tests.random_rules import RULES, without

LINE = native.parse(FACTORY)
ON_LOADS = ("stations", "cycle-time", "cost")


def post(tasks, worker="fitter", operators=1, **more):
    staff = {"worker": worker, "operators": operators} if tasks else {}
    return Station(tasks=list(tasks), **staff, **more)


def check(stations, value, line=LINE, flags=None, /, **options):
    problem = pose(line, **options)
    result = alb.Result(status="feasible", objective=value, stations=stations, problem=problem)
    return alb.check(line, result, **flags or {})


def faults(*arguments, **options):
    return "; ".join(check(*arguments, **options).violations)


@pytest.mark.parametrize(
    ("options", "load"),
    [
        ({}, 25 + 12),  # the tourer
        ({"peak": "1.25"}, Fraction(37 * 4, 5)),
        ({"peak": 2}, Fraction(3 * 18 + 37, 4)),  # the mix
        ({"peak": "inf", "quota": "0.5"}, Fraction(3 * 18 + 43, 4)),
        ({"peak": "inf", "quota": "0.5", "deviation": 1}, Fraction(3 * 18 + 49, 4)),
        ({"peak": "inf", "budget": 1, "deviation": 1}, Fraction(3 * 36 + 49, 4)),
    ],
)
def test_loads_of_several_products(options, load):
    meter = Meter(LINE, pose(LINE, **options))
    assert [meter.load(post("BC", operators=n)) for n in (1, 2)] == [load, Fraction(load, 2)]


@pytest.mark.parametrize(
    ("probability", "z"),
    [
        ("0.5", "0"),
        ("0.95", "1.6448536269514727148638489079916"),
        ("0.975", "1.9599639845400542355245944305206"),
    ],
)
def test_quantiles_are_those_of_the_tables(probability, z):
    assert abs(quantile(Fraction(probability)) - Decimal(z)) < 1e-30


def test_the_farthest_tail_is_still_right():
    z = float(quantile(1 - Fraction(1, 10**20)))
    assert math.erfc(z / math.sqrt(2)) / 2 == pytest.approx(1e-20, rel=1e-12, abs=0)


def test_a_stated_load_may_be_rounded_up_but_the_true_one_must_fit():
    true = 30 + 2.5 * 1.6448536269514727

    def stating(load, cycle_time=40):
        stations = [post("A"), post("BC"), post("D", load=load)]
        return faults(stations, 3, cycle_time=cycle_time, reliability=0.95, peak=2)

    assert stating(true) == stating(true * 1.0000999) == ""
    assert "load is stated" in stating(true * 1.000101)
    assert "load is stated" in stating(true * 0.9999999)
    assert stating(true * 1.00009, "34.11213406737868179") == ""
    assert "station 3 is overloaded" in stating(true, "34.11213406737868178")


@pytest.mark.parametrize(
    ("stations", "value", "options", "fault"),
    [
        ([post("ABC"), post("D")], 2, {}, ""),
        (
            [post(""), post("ABC"), post("D")],
            3,
            {},
            "'A' is at station 2, but is allowed only at 1",
        ),
        ([post("AB"), post("CD")], 2, {}, "'B', 'C' must be together, but are at stations 1, 2"),
        ([post("ABC"), post(""), post("D")], 2, {}, "objective is stated as 2, but is 3"),
        ([post("ABC"), post(""), post("D"), post("")], 3, {}, ""),
        ([post("ABC"), post(""), post("D")], 57, {"stations": 2}, "too many stations: 3"),
        ([post("ABCD", operators=2)], 2, {}, "2 operators, but --parallel allows 1"),
        ([post("ABCD", operators=2)], 2, {"parallel": 2}, ""),
        ([post("ABCD", operators=2)], 43.5, {"parallel": 2, "stations": 1}, "too many stations"),
        ([post("ABCD", "robot", 3)], 3, {"parallel": 3}, "'robot' is used too often"),
        ([post("ABC"), post("D", operators=0)], 1, {}, "station 2 has tasks but no operator"),
        ([post("ABC"), post("D"), Station(tasks=[], operators=1)], 2, {}, "must be 0, not 1"),
        ([post("ABC", "robot", 2), post("D")], 22, {"objective": "cost", "parallel": 2}, ""),
        ([post("ABC"), post(""), post("D")], 9, {"objective": "cost"}, "stated as 9, but is 8"),
        ([post("ABC"), post("D")], 2, {"max_moves": 1}, ""),
        ([post("ABC"), post("D")], 2, {"max_moves": 0}, "too many moves: 1 ('C')"),
    ],
)
def test_each_rule_is_held(stations, value, options, fault):
    found = faults(stations, value, **options)
    assert fault in found if fault else not found


@pytest.mark.parametrize(
    ("limits", "fault"),
    [
        ({"space": "1.4"}, "1.5 of 'space', but the limit is 1.4"),
        ({"machine": 1}, "2 of 'machine'"),
    ],
)
def test_limits_are_held(limits, fault):
    line = alb.Line.model_validate(dict(LINE) | {"limits": limits})
    assert fault in faults([post("ABC"), post("D")], 2, line)


def test_an_empty_station_does_not_count_in_the_papers_problems():
    line = alb.Line(tasks=[{"id": "A", "time": 1}])
    assert check([post(""), post("A", None)], 1, line, cycle_time=1)


@pytest.mark.parametrize(
    ("flags", "verdict"),
    [
        ({"parallel": 2, "peak": "inf"}, "valid"),
        ({"parallel": 1}, "does not survive"),
        ({"peak": 1}, "does not survive"),
        ({"max_moves": 1}, "does not survive"),
        ({"reliability": 0.6}, "valid"),
        ({"reliability": 0.999}, "does not survive"),
        ({"demand": 10, "available": 363}, "does not survive"),
        ({"objective": "stations", "level": True}, "valid"),
    ],
)
def test_a_line_is_measured_under_other_rules(flags, verdict):
    options = {"objective": "cost", "cycle_time": 40, "parallel": 2, "peak": "inf"}
    assert check([post("ABCD", operators=2)], 8, LINE, flags, **options).verdict == verdict


def test_todays_line_is_measured_with_all_its_faults():
    today = survey_current(Meter(LINE, pose(LINE, cycle_time=40)))
    assert [fault[:23] for fault in today.broken] == [
        "tasks 'B', 'C' must be ",
        "station 1 is overloaded",
    ]
    assert (today.loads, today.size, today.cost, today.moves) == ([45, None], 2, None, 0)


def test_any_line_is_measured():
    found = survey(Meter(LINE, pose(LINE)), [post("ABC", "robot", 2), post(""), post("D")])
    assert found[2:] == ([26, 0, 30], 30, 4, 22, 2, 2 * 26**2 + 30**2)


@pytest.mark.parametrize("seed", cases(60))
def test_the_best_line_passes_and_no_better_one_does(seed):
    line, flags = factory_case(seed, objective=ON_LOADS)
    problem = pose(line, **flags)
    meter, best = Meter(line, problem), best_line(line, problem)
    assert (best and best.value) == optimum(line, problem)
    if best:
        found = survey(meter, _stations(best))
        assert found.broken == []
        assert meter.value(found.stations) == pytest.approx(best.value, rel=1e-12)
        assert found.levelling == pytest.approx(best.levelling, rel=1e-12)
    for other, others in filter(None, (without(rule, line, flags) for rule in RULES)):
        rival = best_line(other, pose(other, **others))
        if rival and not any(broken_rules(meter, _stations(rival))):
            assert meter.value(_stations(rival)) >= best.value * (1 - 1e-12)


@pytest.mark.parametrize("seed", cases(16))
def test_brute_force_finds_the_best_of_all_that_the_checker_accepts(seed):
    line, flags = factory_case(seed, objective=ON_LOADS, tasks=3)
    problem = pose(line, **flags)
    meter, best = Meter(line, problem), best_line(line, problem)
    valid = [posts for posts in _all_lines(meter) if not any(broken_rules(meter, posts))]
    least = min(((meter.value(posts), meter.levelling(posts)) for posts in valid), default=None)
    assert least == (best and pytest.approx(best[:2], rel=1e-12))


@pytest.mark.parametrize("seed", cases(12))
def test_exact_regret_keeps_the_rules_of_the_line(seed):
    line, flags = factory_case(seed, objective="regret", tasks=4)
    problem = pose(line, **flags)
    some = best_line(line, pose(line, **flags | {"objective": "cycle-time"}))
    assert (some is None) == (optimum(line, problem) is None)
    if some:
        stations = _stations(some)
        regret = regret_of(line, problem, stations)
        report = check(stations, float(regret), line, {"exact": True}, **flags)
        assert (report.violations, report.objective) == ([], regret)


def _stations(best):
    return [Station(**station | {"load": None}) for station in best.stations]


def _all_lines(meter):
    """Every way to staff every placement that keeps precedence. No case needs a later station."""
    line = meter.line
    last = max([len(line.current), *(n for task in line.tasks for n in task.stations)])
    length = last + len(line.tasks)
    staffs = list(product(meter.workers, range(1, meter.problem.parallel + 1)))
    for numbers in product(range(length), repeat=len(line.tasks)):
        at = dict(zip(meter.tasks, numbers, strict=True))
        if any(at[other] > at[task.id] for task in line.tasks for other in task.after):
            continue
        if any(task.stations and at[task.id] + 1 not in task.stations for task in line.tasks):
            continue
        groups = [[task for task in at if at[task] == n] for n in range(max(numbers) + 1)]
        if all(groups[last:]):
            yield from product(
                *([post(g, *s) for s in staffs] if g else [post("")] for g in groups)
            )

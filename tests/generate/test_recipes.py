import hashlib
import math
from decimal import Decimal
from fractions import Fraction
from statistics import mean

import pytest

from alb import InputError, Line
from alb._generate.recipes import generate


def graph(seed=0, **parameters):
    return generate("graph", None, {"tasks": 50} | parameters, seed)


def of_times(*times):
    return Line.model_validate({"tasks": [{"id": i + 1, "time": t} for i, t in enumerate(times)]})


def ancestors(line):
    found = {}
    for task in line.tasks:
        found[task.id] = set(task.after).union(*(found[other] for other in task.after))
    return found


def successors(line):
    return {a.id: [b.id for b in line.tasks if a.id in b.after] for a in line.tasks}


@pytest.mark.parametrize("structure", ["chains", "bottlenecks", "mixed"])
@pytest.mark.parametrize("strength", [0.2, 0.6, 0.9])
@pytest.mark.parametrize("tasks", [20, 100])
def test_graphs_have_the_order_strength_and_structure_asked_for(tasks, strength, structure):
    for seed in range(3):
        line = graph(seed, tasks=tasks, order_strength=strength, structure=structure)
        before, after = ancestors(line), successors(line)
        own = {task.id: task.after for task in line.tasks}
        assert len(own) == tasks
        related = sum(map(len, before.values()))
        assert related / math.comb(tasks, 2) == pytest.approx(strength, abs=0.02)
        assert not any(a in before[b] for arcs in own.values() for a in arcs for b in arcs)
        if structure == "chains":
            assert sum(len(own[t]) == len(after[t]) == 1 for t in own) >= 0.4 * tasks
        if structure == "bottlenecks":
            assert any(
                sum(len(after[t]) == 1 for t in own[neck]) >= 4
                and sum(len(own[t]) == 1 for t in after[neck]) >= 4
                for neck in own
            )


@pytest.mark.parametrize(("tasks", "strength"), [(1, 0), (2, 1), (30, 0), (30, 1)])
def test_extreme_order_strengths(tasks, strength):
    line = graph(tasks=tasks, order_strength=strength)
    assert sum(len(task.after) for task in line.tasks) == strength * (tasks - 1)


@pytest.mark.parametrize(("times", "low"), [("bottom", 1), ("middle", 0.1), ("bimodal", 0.72)])
def test_times_peak_at_a_tenth_or_half_of_the_cycle_time(times, low):
    drawn = [task.time.nominal for task in graph(tasks=400, order_strength=0, times=times).tasks]
    assert all(20 <= time <= 1000 for time in drawn)
    assert mean(time < 300 for time in drawn) == pytest.approx(low, abs=0.07)


@pytest.mark.parametrize(
    ("tasks", "sizes"), [(25, (4, 6)), (28, (4, 7)), (70, (10, 17)), (75, (11, 19)), (50, (7, 12))]
)
def test_workforces_have_the_sizes_of_the_published_sets(tasks, sizes):
    base = of_times(*[5] * tasks)
    made = [generate("alwabp", base, {"tasks_per_worker": ratio}, 0) for ratio in (7, 4)]
    assert tuple(len(line.workers) for line in made) == sizes


@pytest.mark.parametrize(
    ("variability", "times"), [("none", {3}), ("low", {1, 2, 3}), ("high", {1, 2, 3, 4, 5, 6})]
)
def test_alwabp(variability, times):
    parameters = {"workers": 11, "variability": variability, "incompatible": 0.2}
    line = generate("alwabp", of_times(*[3] * 100), parameters, 0)
    others = [time.nominal for task in line.tasks for w, time in task.time.items() if w != "1"]
    assert {task.time["1"].nominal for task in line.tasks} == {3}
    assert set(others) == times
    assert len(others) == pytest.approx(800, abs=40)
    assert {worker.count for worker in line.workers} == {1}


def test_robots_are_reusable_and_stations_follow_their_number():
    line = generate("ralbp", of_times(*[2] * 50), {"workers": 7, "factor": 5}, 0)
    assert {time.nominal for task in line.tasks for time in task.time.values()} == {*range(2, 11)}
    assert {worker.count for worker in line.workers} == {"unlimited"}
    sized = [generate("stations", line, {"per_worker": ratio}, 0) for ratio in ("1/2", 1, 2)]
    assert [line.stations for line in sized] == [3, 7, 14]


def test_gao_times_lie_between_a_sixth_of_100_and_200():
    line = generate("gao", graph(), {"workers": 5}, 0)
    assert line.stations == 5
    assert all(17 <= time.nominal <= 200 for task in line.tasks for time in task.time.values())


def test_special_workers_are_required_slower_and_barred_from_an_exact_share():
    base = graph()
    line = generate("alwibp", base, {"workers": 3, "factor": 5, "incompatible": 0.2}, 0)
    assert line.cycle_time == base.cycle_time
    assert [(w.count, w.required) for w in line.workers] == [("unlimited", False)] + [(1, True)] * 3
    for worker in line.workers[1:]:
        able = [task for task in line.tasks if worker.name in task.time]
        assert len(able) == 40
        assert all(1 <= t.time[worker.name].nominal / t.time["regular"].nominal <= 5 for t in able)


def test_stretch_rounds_down_to_the_last_decimal_place_of_the_line():
    assert [t.time.worst for t in generate("stretch", of_times(1, 5, 60), {}, 0).tasks] == [
        1,
        7,
        90,
    ]
    tenths = generate("stretch", of_times("0.5", 5), {}, 0)
    assert [task.time.worst for task in tenths.tasks] == [Decimal("0.7"), Decimal("7.5")]


@pytest.mark.parametrize(
    ("recipe", "possible"),
    [
        ("montemanni", {(1, 1), (1, 2), (2, 2)}),
        ("kasperski-zielinski", {(1, 1), (1, 2), (1, 3), (2, 2), (2, 3), (2, 4)}),
    ],
)
def test_interval_recipes_reach_exactly_their_intervals(recipe, possible):
    line = generate(recipe, of_times(0, *[2] * 100), {}, 0)
    assert {tuple(task.time) for task in line.tasks} == possible | {(0, 0)}


def test_workers_who_share_a_time_get_intervals_of_their_own():
    shared = {"workers": [{"name": "a"}, {"name": "b"}], "tasks": [{"id": 1, "time": 10**6}]}
    times = generate("montemanni", Line.model_validate(shared), {}, 0).tasks[0].time
    assert times["a"] != times["b"]


def test_scenarios_cover_the_interval():
    line = generate("scenario", of_times(7, *[[2, 4]] * 50), {}, 0)
    assert {tuple(task.time) for task in line.tasks} == {(time, None) for time in (7, 2, 3, 4)}


@pytest.mark.parametrize("pairs", [1, 17, 45])
def test_exclusion_pairs_are_different_and_as_many_as_asked(pairs):
    line = generate("apart", of_times(*[1] * 10), {"pairs": pairs, "including": [[9, 2]]}, 0)
    assert len({frozenset(pair) for pair in line.apart}) == len(line.apart) == pairs
    assert ("9", "2") in line.apart


def test_rossi_gives_the_jackson_instance_of_the_paper():
    halves = {"uncertain_tasks": "1/2", "uncertain_stations": "1/2"}
    jackson = of_times(6, 2, 5, 7, 1, 2, 3, 6, 5, 5, 4)
    line = generate("rossi", jackson, halves | {"published": "JACKSON"}, 0)
    assert (line.cycle_time, line.stations, line.uncertain_stations) == (10.5, 6, (3, 5, 6))
    assert [int(task.id) for task in line.tasks if task.uncertain] == [2, 3, 7, 8, 9, 10]
    drawn = generate("rossi", jackson, halves, 0)
    assert (drawn.cycle_time, drawn.stations, len(drawn.uncertain_stations)) == (10.5, 6, 3)
    assert sum(task.uncertain for task in drawn.tasks) == 6


@pytest.mark.parametrize(("name", "tasks", "stations"), [("LUTZ2", 89, 38), ("WEE-MAG", 75, 60)])
def test_rossi_follows_the_tables_where_the_permutation_differs(name, tasks, stations):
    line = generate(
        "rossi", of_times(*[1] * tasks), {"published": name, "uncertain_stations": 1}, 0
    )
    assert line.uncertain_stations == tuple(range(1, stations + 1))


def test_every_recipe_draws_the_same_on_every_platform():
    """A change to this digest changes every generated instance, and the results of other labs."""
    chain = [
        ("graph", {"tasks": 30, "structure": "chains", "times": "bimodal"}),
        ("apart", {"pairs": 9}),
        ("rossi", {"uncertain_tasks": Fraction(1, 4), "uncertain_stations": 0.5}),
        ("stretch", {}),
        ("alwibp", {"workers": 2}),
        ("ralbp", {"workers": 3}),
        ("stations", {"per_worker": 2}),
        ("gao", {"workers": 3}),
        ("alwabp", {"workers": 4, "variability": "high"}),
        ("montemanni", {}),
        ("scenario", {}),
        ("kasperski-zielinski", {}),
    ]
    digest, line = hashlib.sha256(), None
    for name, parameters in chain:
        line = generate(name, line, parameters, 7)
        tasks = [(task.id, task.time, task.after, task.uncertain) for task in line.tasks]
        digest.update(repr((tasks, line.apart, line.stations, line.uncertain_stations)).encode())
    assert digest.hexdigest()[:16] == "d6b776ea880a3578"


def test_another_seed_gives_another_line():
    assert graph(1) != graph(2)


@pytest.mark.parametrize(
    ("name", "line", "parameters", "message"),
    [
        ("nothing", None, {}, "unknown recipe 'nothing': choose from graph"),
        ("graph", None, {}, "tasks: Field required"),
        ("graph", None, {"tasks": 9, "size": 1}, "unknown parameter 'size'"),
        ("graph", None, {"tasks": 9, "order_strength": 2}, "order_strength: .* less than"),
        ("graph", None, {"tasks": 8, "structure": "bottlenecks"}, "needs 9 tasks"),
        ("graph", None, {"tasks": 9, "structure": "bottlenecks", "order_strength": 0}, "reach"),
        ("graph", of_times(1), {"tasks": 9}, "must come first"),
        ("alwabp", None, {"workers": 2}, "needs a line"),
        ("alwabp", of_times(1), {}, "either workers or tasks_per_worker"),
        ("apart", of_times(1, 1), {"pairs": 2}, "from 0 to 1"),
        ("apart", of_times(1, 1), {"pairs": 1, "including": [[1, 5]]}, "unknown task '5'"),
        ("rossi", of_times(1), {"published": "JACKSON"}, "has 11 tasks"),
        ("stretch", of_times(10**12), {}, "above the limit"),
    ],
)
def test_bad_requests_name_their_cause(name, line, parameters, message):
    with pytest.raises(InputError, match=message):
        generate(name, line, parameters, 0)

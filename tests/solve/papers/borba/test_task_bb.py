import pytest

import alb
from alb._model.problem import pose
from alb._solve.run import Limits, Run
from alb._solve.tasks.node import MOST_WORKERS
from alb._solve.tasks.search import TaskSearch, TreeSettings
from tests.brute_force import optimum
from tests.random_lines import cases, random_case
from tests.solve.papers.borba.lines import PLAIN, QUICK, crowded_line, instance_of, line_of


def found_value(run):
    return None if run.value is None else run.value * run.instance.unit


def search_tasks(run, nodes, settings=None):
    """Run the task tree to its end, so many nodes at a time."""
    search = TaskSearch(run.instance, run.limits, settings or TreeSettings())
    while not (run.over or search.exhausted):
        cycle_time = run.instance.horizon if run.value is None else run.value - 1
        if line := search.advance(cycle_time, 0, nodes)[0]:
            run.offer(line)


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"extra_rules": True},
        {"branching": "weighted", "ascent_steps": 0, "subgradient_steps": 3},
    ],
)
def test_the_task_tree_alone_finds_the_optimum_one_node_at_a_time(settings):
    for seed in cases(150):
        line, flags = random_case(seed, workforce="distinct", **PLAIN)
        run = Run(instance_of(line, **flags), Limits())
        search_tasks(run, 1, TreeSettings(**settings))
        assert found_value(run) == optimum(line, pose(line, **flags)), seed


def test_branches_that_are_given_away_are_searched_once():
    def nodes(share):
        trees, total = [TaskSearch(instance, Limits())], 0
        while trees:
            total += trees[0].advance(solved.value - 1, 0, 7)[1]
            if trees[0].exhausted:
                trees.pop(0)
            elif share and (branch := trees[0].give_branch()) is not None:
                trees.append(TaskSearch(instance, Limits()))
                trees[-1].take_branch(branch)
                given.append(branch)
        return total

    instance, given = instance_of(crowded_line(0, 25, 6)), []
    solved = Run(instance, Limits())
    search_tasks(solved, 10**9)
    assert nodes(share=True) == nodes(share=False)
    assert len(given) > 3


def test_task_bb_takes_as_many_workers_as_a_word_holds():
    line = line_of([list(range(MOST_WORKERS, 0, -1))] * 2)
    run = Run(instance_of(line), Limits())
    search_tasks(run, 10**6)
    assert run.value == 2
    with pytest.raises(alb.InputError, match="at most 63 workers"):
        alb.solve(line_of([[1] * (MOST_WORKERS + 1)]), method="task-bb")


def test_the_weak_start_is_one_beam_search_away_from_the_lower_bound():
    line = crowded_line(0, 30, 6)
    weak, usual = (
        alb.solve(line, method="task-bb", settings=QUICK | {"start": start}).statistics
        for start in ("weak", "ipbs")
    )
    assert weak["first_line"] > usual["first_line"]
    assert weak["beam_searches"] < usual["beam_searches"]

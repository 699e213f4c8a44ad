"""The annealing alone: each line that it returns answers the question, and it finds most optima."""

from fractions import Fraction

from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._preprocess.groups import merge_groups
from alb._solve.auto.candidate_values import CandidateValues
from alb._solve.balance import value_of
from alb._solve.faults import fault_in
from alb._solve.local_search.search import anneal_line
from alb._solve.local_search.state import ANY
from alb._solve.questions.graph import build_graph
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Limits
from tests.brute_force import optimum
from tests.random_lines import cases, factory_case, random_case


def anneal(instance, target, start, seed):
    values = CandidateValues(instance)
    encoded = EncodedQuestion(values.question(target), build_graph(merge_groups(instance)))
    line = anneal_line(encoded, start, ANY, 5000, seed, Limits()).balance
    if line:
        assert fault_in(instance, line) is None
        assert values.target(value_of(instance, line)) <= target
    return line


def test_lines_keep_every_rule_and_reach_most_optima():
    reached = []
    for seed in cases(90):
        line, flags = (factory_case if seed % 3 else random_case)(seed)
        problem = pose(line, **flags)
        if problem.objective == "regret" or problem.reliability:
            continue
        instance, best = preprocess(line, problem), optimum(line, problem)
        values = CandidateValues(instance)
        loose = anneal(instance, values.top, None, seed)
        if best is not None:
            target = values.target(best / Fraction(instance.objective_unit))
            reached.append(
                any(
                    anneal(instance, target, start, k)
                    for k, start in enumerate([loose, loose, None])
                )
            )
    assert sum(reached) > 0.6 * len(reached)

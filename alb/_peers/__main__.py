"""``python -m alb._peers PEER LINE PROBLEM``: an outside solver that prints its result."""

import sys
from argparse import ArgumentParser
from pathlib import Path

from alb._exit import failures_as_statuses
from alb._files import read
from alb._files.documents import load_json
from alb._files.results import answer_to_json
from alb._files.source import decode, errors_in, load_bytes
from alb._files.validate import validate
from alb._model.problem import Problem
from alb._peers import PEERS, solve_with


def main() -> int:
    parser = ArgumentParser(prog="python -m alb._peers")
    parser.add_argument("peer", choices=PEERS)
    parser.add_argument("line", type=Path)
    parser.add_argument("problem", type=Path, help="the pipeline's {problem} file")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    if not (given.time_limit >= 0 and given.threads >= 1 and 0 <= given.seed < 2**31):
        parser.error("the time limit and the seed must be from 0, and the threads from 1")
    with errors_in(given.problem):
        problem = validate(Problem, load_json(decode(load_bytes(given.problem))[0]))
    line = read(given.line)
    problem.refuse_unfit(line)
    result = solve_with(
        given.peer,
        line,
        problem,
        time_limit=given.time_limit,
        threads=given.threads,
        seed=given.seed,
    )
    sys.stdout.write(answer_to_json(result))
    return 0 if result.stations else 1


with failures_as_statuses():
    sys.exit(main())

"""Pack runs into jobs: generate, preprocess, solve and validate."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from alb._pipeline.planning.jobs import Job, Jobs
from alb._pipeline.planning.runs import Run, Runs
from alb._pipeline.planning.solvers import Solver

#: How many solve jobs share one job of each other stage.
_SOLVES_PER_BATCH = 10
_COMPILE_SECONDS = 600
_JOB_MB = 500


class Batch(NamedTuple):
    solves: list[Job]
    validate: Job


def batches_of(runs: Runs, size: int, jobs: Jobs, fetches: dict[str, Job]) -> list[Batch]:
    """``size`` is the most runs in a solve job; ``fetches`` has the job for each public set."""
    by_origin = defaultdict(list)
    for run in runs.distinct():
        by_origin[runs.questions[run.question].origin].append(run)
    weights = {origin: len(own) for origin, own in sorted(by_origin.items())}

    batches = []
    for keys in _split(weights, size * _SOLVES_PER_BATCH):
        origins = {key: runs.origins[key] for key in keys}
        sets = sorted({origin["set"] for origin in origins.values() if "set" in origin})
        lines = jobs.batch("generate", [fetches[s].output for s in sets], {"origins": origins})

        own = sorted(run for key in keys for run in by_origin[key])
        asked = {run.question: runs.questions[run.question] for run in own}
        sources = {key: runs.sources[key] for key in keys}
        order = {"lines": lines.output, "questions": asked, "sources": sources}
        instances = jobs.batch("preprocess", [lines.output], order).output

        solves = [_solve(chunk, runs, instances, jobs) for chunk in _chunks(own, runs, size)]
        solved = [job.output for job in solves]
        batches.append(Batch(solves, jobs.batch("validate", solved, {"solved": solved})))
    return batches


def _split(weights: dict[str, int], most: int, bit: int = 0) -> Iterator[list[str]]:
    """Halve by the bits of the keys, so that a new line disturbs only the batch that it joins."""
    if len(weights) == 1 or 0 < sum(weights.values()) <= most:
        yield list(weights)
    elif weights:
        for side in (0, 1):
            half = {key: n for key, n in weights.items() if int(key, 16) >> bit & 1 == side}
            yield from _split(half, most, bit + 1)


def _chunks(own: list[Run], runs: Runs, size: int) -> Iterator[list[Run]]:
    """A job has one number of threads. Commands stay apart, where no kernels are loaded."""
    place = {key: index for index, key in enumerate(runs.solvers)}
    alike = defaultdict(list)
    for run in sorted(own, key=lambda run: (place[run.solver], run.seed)):
        solver = runs.solvers[run.solver]
        alike[solver.threads, solver.kind == "command"].append(run)
    for similar in alike.values():
        yield from (similar[start : start + size] for start in range(0, len(similar), size))


def _solve(chunk: list[Run], runs: Runs, instances: str, jobs: Jobs) -> Job:
    solvers = {run.solver: runs.solvers[run.solver] for run in chunk}
    compiled = {_compile(s, jobs).output for s in solvers.values() if s.kind != "command"}
    names = {key: runs.names[key] for key in solvers}
    order = {"instances": instances, "solvers": solvers, "names": names, "runs": chunk}
    job = jobs.batch("solve", [instances, *sorted(compiled)], order)
    job.threads = solvers[chunk[0].solver].threads
    job.mem_mb = int(max(solver.most_bytes for solver in solvers.values()) / 2**20) + _JOB_MB
    job.seconds = _COMPILE_SECONDS + sum(solvers[run.solver].most_seconds for run in chunk)
    return job


def _compile(solver: Solver, jobs: Jobs) -> Job:
    return jobs.batch(
        "compile", [], {"kind": solver.kind, "name": solver.name, "code": solver.code}
    )

"""Pack runs into jobs: generate, preprocess, solve and validate."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from alb._pipeline.configuration.schema import Preset
from alb._pipeline.planning.jobs import Job, Jobs
from alb._pipeline.planning.runs import Run, Runs
from alb._pipeline.planning.solvers import Solver

#: How many solve jobs share one job of each other stage.
_SOLVES_PER_BATCH = 10
#: A long batch is cut into about this many solve jobs, so that none keeps the other cores waiting,
_SHARES = 32
#: but a job whose time limits add up to no more than this is not worth a second start.
_SHORT_SECONDS = 600
_COMPILE_SECONDS = 600
_JOB_MB = 500


class Batch(NamedTuple):
    solves: list[Job]
    validate: Job


def batches_of(runs: Runs, preset: Preset, jobs: Jobs, fetches: dict[str, Job]) -> list[Batch]:
    """``fetches`` has the job for each public set."""
    by_derivation = defaultdict(list)
    for run in runs.distinct():
        by_derivation[runs.questions[run.question].derivation].append(run)
    weights = {derivation: len(own) for derivation, own in sorted(by_derivation.items())}

    batches = []
    for keys in _split(weights, preset.batch_size * _SOLVES_PER_BATCH):
        derivations = {key: runs.derivations[key] for key in keys}
        sets = sorted(
            {derivation["set"] for derivation in derivations.values() if "set" in derivation}
        )
        lines = jobs.batch(
            "generate", [fetches[s].output for s in sets], {"derivations": derivations}
        )

        own = sorted(run for key in keys for run in by_derivation[key])
        asked = {run.question: runs.questions[run.question] for run in own}
        sources = {key: runs.sources[key] for key in keys}
        order = {"lines": lines.output, "questions": asked, "sources": sources}
        instances = jobs.batch("preprocess", [lines.output], order).output

        solves = [_solve(c, runs, preset, instances, jobs) for c in _chunks(own, runs, preset)]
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


def _chunks(own: list[Run], runs: Runs, preset: Preset) -> Iterator[list[Run]]:
    """A job has one number of threads. Commands stay apart, where no kernels are loaded."""
    place = {key: index for index, key in enumerate(runs.solvers)}
    alike = defaultdict(list)
    for run in sorted(own, key=lambda run: (place[run.solver], run.seed)):
        solver = runs.solvers[run.solver]
        alike[solver.threads, solver.kind == "command"].append(run)
    share = max(_SHORT_SECONDS, sum(runs.solvers[run.solver].time_limit for run in own) / _SHARES)
    for similar in alike.values():
        yield from _cut(similar, runs, preset, share)


def _cut(similar: list[Run], runs: Runs, preset: Preset, share: float) -> Iterator[list[Run]]:
    """Fill each job up to the preset's limits, and until its time limits add up to ``share``."""
    chunk: list[Run] = []
    limits = asked = 0.0
    for run in similar:
        solver = runs.solvers[run.solver]
        late = _COMPILE_SECONDS + asked + solver.most_seconds > preset.job_time_limit
        if chunk and (late or limits >= share or len(chunk) == preset.batch_size):
            yield chunk
            chunk, limits, asked = [], 0.0, 0.0
        chunk.append(run)
        limits += solver.time_limit
        asked += solver.most_seconds
    yield chunk


def _solve(chunk: list[Run], runs: Runs, preset: Preset, instances: str, jobs: Jobs) -> Job:
    solvers = {run.solver: runs.solvers[run.solver] for run in chunk}
    compiled = {_compile(s, jobs).output for s in solvers.values() if s.kind != "command"}
    names = {key: runs.names[key] for key in solvers}
    order = {"instances": instances, "solvers": solvers, "names": names, "runs": chunk}
    job = jobs.batch("solve", [instances, *sorted(compiled)], order)
    job.threads = solvers[chunk[0].solver].threads
    job.mem_mb = int(max(solver.most_bytes for solver in solvers.values()) / 2**20) + _JOB_MB
    job.seconds = _COMPILE_SECONDS + sum(solvers[run.solver].most_seconds for run in chunk)
    if solvers[chunk[0].solver].time_limit < preset.job_time_limit:  # a lone run loses its margin
        job.seconds = min(job.seconds, preset.job_time_limit)
    return job


def _compile(solver: Solver, jobs: Jobs) -> Job:
    return jobs.batch(
        "compile", [], {"kind": solver.kind, "name": solver.name, "code": solver.code}
    )

"""Solve a batch. Each result is stored at once under its content key, and never computed again."""

import math
import platform
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache, partial
from pathlib import Path
from typing import Any

from alb import __version__
from alb._errors import InputError
from alb._files.results import answer_to_json
from alb._model.problem import Problem
from alb._model.result import RESULT_FORMAT, Result
from alb._pipeline.lab.instances import StoredInstances
from alb._pipeline.lab.journal import record
from alb._pipeline.lab.keys import digest
from alb._pipeline.lab.layout import Layout, save, write
from alb._pipeline.lab.retries import retry_later
from alb._pipeline.lab.rows import FIRST_FLAGS, Row, describe, given_options
from alb._pipeline.lab.scratch import scratch_folder
from alb._pipeline.planning.solvers import Solver, code_of
from alb._pipeline.running.isolation import Attempt, isolated
from alb._pipeline.running.outside import run_command
from alb._pipeline.stages.compile import warm_up
from alb._preprocess.instance import Instance
from alb._preprocess.root import Root
from alb._solve.driver import solve_instance

_warm_up = cache(warm_up)


def run(
    layout: Layout,
    output: Path,
    *,
    instances: str,
    solvers: dict[str, list[Any]],
    names: dict[str, str],
    runs: list[tuple[str, str, int]],
) -> None:
    batch = StoredInstances(Path(instances))
    by_key = {key: Solver(*values) for key, values in solvers.items()}
    for solver in by_key.values():
        if code_of(solver.kind, solver.what, solver.sources) != solver.code:
            raise InputError(f"the code of {solver.name} changed during the run: run again")
    rows = {}
    for question, key, seed in runs:
        row = batch.facts[question] | by_key[key].columns | {"method": names[key], "seed": seed}
        rows[f"{question} {key} {seed}"] = _settled(layout, row, batch, question, by_key[key])
    for row in rows.values():
        row.pop("assumptions", None)  # they are in the result
    if any("result" not in row for row in rows.values()):
        retry_later(layout, output)
    save(output, rows)


def _settled(
    layout: Layout, row: Row, batch: StoredInstances, question: str, solver: Solver
) -> Row:
    """Add to the row where its result is, or why there is none."""
    if "reason" in row:
        return _failed(row, row["reason"])
    # Neither a flag that is not given nor a list of sources may change the key of a stored result.
    posed = {*FIRST_FLAGS, *given_options(row)}
    problem = {flag: value for flag, value in batch.problem(question).items() if flag in posed}
    key = digest(row["line_hash"], problem, solver[:-1], row["seed"], *row["assumptions"])
    stored = f"runs/{key[:2]}/{key}.json"
    if (layout.results / stored).exists():
        record("reused", describe(row))
    else:
        attempt = _attempt(layout, row, *batch.instance(question), solver)
        if attempt.answer is None:
            if attempt.crashed:
                record("crash", f"{describe(row)}: {attempt.failure}")
            return _failed(row | _usage(attempt), str(attempt.failure))
        # The job of an earlier command may have been quicker, and its result been read since.
        if not (layout.results / stored).exists():
            write(layout.results / stored, _with_provenance(attempt.answer, row, _usage(attempt)))
        record("solved", describe(row))
    return row | {"result": stored, "kind": solver.kind}


def _failed(row: Row, reason: str) -> Row:
    record("failed", f"{describe(row)}: {reason}")
    return row | {"status": "failed", "reason": reason}


def _with_provenance(answer: str, row: Row, usage: Row) -> str:
    provenance = {name: row[name] for name in ("line_hash", "code_hash")}
    provenance |= {"cpu": _cpu(), "system": platform.system(), **usage}
    result = Result.model_validate_json(answer)
    versions = {"alb": __version__, "python": platform.python_version()} | result.versions
    added = {"format": RESULT_FORMAT, "provenance": provenance, "versions": versions}
    added["assumptions"] = tuple(row["assumptions"])
    return answer_to_json(result.model_copy(update=added))


def _attempt(layout: Layout, row: Row, instance: Instance, root: Root, solver: Solver) -> Attempt:
    limits = solver.most_seconds, solver.most_bytes
    if solver.kind != "command":
        _warm_up(solver.kind, solver.name, bool(instance.rules))
        return isolated(partial(_answer, solver, instance, root, row["seed"]), *limits)
    with scratch_folder(layout) as scratch:
        line = layout.results / row["line"]
        command = partial(_ask_command, solver, line, instance.problem, row["seed"], scratch)
        return isolated(command, *limits)


def _ask_command(solver: Solver, line: Path, problem: Problem, seed: int, scratch: Path) -> str:
    return answer_to_json(run_command(solver, line, problem, seed, scratch))


def _answer(solver: Solver, instance: Instance, root: Root, seed: int) -> str:
    _warm_up(solver.kind, solver.name, bool(instance.rules))  # if it was not forked
    find = _solve if solver.kind == "method" else _bound
    return answer_to_json(find(solver, instance, root, seed))


def _solve(solver: Solver, instance: Instance, root: Root, seed: int) -> Result:
    return solve_instance(
        instance,
        root=root,
        method=solver.name,
        settings=solver.settings,
        time_limit=solver.time_limit,
        memory_limit=solver.memory_limit,
        threads=solver.threads,
        seed=seed,
    )


def _bound(solver: Solver, instance: Instance, root: Root, seed: int) -> Result:
    """No bound watches the clock. One that is late is left behind, and ends with this process."""
    from alb._solve.papers.bounds import compute_bound

    result = partial(Result, problem=instance.problem, method=solver.name, settings=solver.settings)
    work = ThreadPoolExecutor(1).submit(compute_bound, solver.name, instance, solver.settings)
    if not wait([work], solver.time_limit).done:
        return result(status="unknown", seconds=solver.time_limit, reason="time limit")
    value, seconds = work.result()
    if value == math.inf:
        return result(status="infeasible", seconds=seconds)
    return result(status="unknown", bound=value, seconds=seconds)


def _usage(attempt: Attempt) -> Row:
    return {
        "wall_seconds": round(attempt.seconds, 4),
        "cpu_seconds": attempt.cpu_seconds and round(attempt.cpu_seconds, 4),
        "peak_mb": attempt.peak_bytes // 2**20,
    }


@cache
def _cpu() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.processor() or platform.machine())

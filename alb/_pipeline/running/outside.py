"""Run an outside solver: a command that reads a line and writes a result."""

import subprocess
import sys
import time
from contextlib import nullcontext
from fractions import Fraction
from pathlib import Path

from alb._errors import InputError
from alb._files.results import read_result
from alb._model.numbers import to_json
from alb._model.problem import Problem
from alb._model.result import Result
from alb._pipeline.planning.solvers import PLACEHOLDER, Solver
from alb._pipeline.running.isolation import describe_exit


def run_command(solver: Solver, line: Path, problem: Problem, seed: int, scratch: Path) -> Result:
    """Raise ``InputError`` if the command fails. Whatever it says, it answered ``problem``."""
    files = {name: scratch / f"{name}.json" for name in ("line", "problem", "result")}
    files["line"].write_bytes(line.read_bytes())
    files["problem"].write_text(problem.model_dump_json())
    limits = {
        "time_limit": to_json(Fraction(solver.time_limit)),
        "memory_limit": to_json(Fraction(solver.memory_limit)),
        "threads": solver.threads,
        "seed": seed,
    }
    command = _filled(solver.what, problem, {**files, **limits, "python": sys.executable})
    to_file = any("{result}" in argument for argument in solver.what)

    started = time.perf_counter()
    status, complaint = _execute(command, None if to_file else files["result"], scratch)
    seconds = time.perf_counter() - started
    ending = ": ".join(filter(None, (describe_exit(status), complaint)))
    if not files["result"].is_file() or not files["result"].stat().st_size:
        raise InputError(f"the command gave no result: {ending}")
    try:
        result = read_result(files["result"])
    except InputError as error:
        cause = str(error).removeprefix(f"{files['result']}: ")
        raise InputError(f"the command's result is unreadable: {cause} ({ending})") from None
    if status != 0 and (status != 1 or result.stations):
        raise InputError(f"the command failed: {ending}")

    implied = result.status == "optimal" and result.bound is None
    return result.model_copy(
        update={
            "bound": result.objective if implied else result.bound,
            "problem": problem,
            "seconds": result.seconds if "seconds" in result.model_fields_set else seconds,
            "settings": result.settings | limits,
        }
    )


def _filled(command: list[str], problem: Problem, values: dict[str, object]) -> list[str]:
    filled = []
    for argument in command:
        if argument == "{flags}":
            filled += problem.as_flags()
        else:
            filled.append(PLACEHOLDER.sub(lambda match: str(values[match[1]]), argument))
    return filled


def _execute(command: list[str], output: Path | None, scratch: Path) -> tuple[int, str]:
    """Return the exit status and the last line of standard error, all of which goes to the log."""
    errors = scratch / "errors"
    with errors.open("wb") as stderr, output.open("wb") if output else nullcontext() as stdout:
        try:
            done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr)
        except OSError as error:
            raise InputError(f"cannot start {command[0]}: {error.strerror}") from None
    text = errors.read_text(errors="replace").replace(f"{Path.cwd()}/", "")
    print(text, end="", flush=True)
    return done.returncode, text.strip().rpartition("\n")[2][:300]

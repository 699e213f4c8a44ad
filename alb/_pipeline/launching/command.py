"""What ``alb run`` does, from the plan to its last words."""

import builtins
import signal
import sys
from pathlib import Path

from alb._errors import INTERNAL_ERROR, InputError
from alb._exit import tell
from alb._pipeline.configuration.spelling import hint, nearest
from alb._pipeline.lab.layout import OUTDATED
from alb._pipeline.launching.display import duration
from alb._pipeline.launching.freshness import current_files, mark_outdated, refresh_summaries
from alb._pipeline.launching.progress import Progress
from alb._pipeline.launching.scheduler import Scheduler
from alb._pipeline.launching.start import begin
from alb._pipeline.planning.cost import Cost, core_hours, cost_of
from alb._pipeline.planning.jobs import Job
from alb._pipeline.planning.plan import Plan
from alb._pipeline.planning.slips import slips

_ASK_ABOVE_CORE_HOURS = 1000
_MOST_ERRORS = 8
_MOST_TABLES = 3
_NOTHING = "Nothing to be done: all is up to date."


def run_plan(plan: Plan, scheduler: Scheduler, *, verbose: bool, yes: bool) -> int:
    """Return the exit status."""
    targets, dry = list(scheduler.arguments.targets), scheduler.arguments.dryrun
    refuse_unknown_targets(plan, targets)
    jobs = plan.jobs_for(targets)
    cost = cost_of(plan, jobs)
    _say(*slips(plan), str(cost))
    if not dry:
        if not yes:
            _ask_if_costly(cost)
        try:
            begin(plan)
        except InputError as error:
            _say(f"error: {error}")
            return 1

    progress, log = Progress(plan, cost), plan.layout.log
    seen = [*slips(plan), str(cost_of(plan, plan.jobs.of("solve")))]
    succeeded = scheduler.run(progress, None if verbose or dry else log, seen)
    # Snakemake catches every exception. Python's own are no refusal of its, but a fault.
    crashes = [text for name, text in progress.exceptions if _is_a_fault(name)]
    if dry or not scheduler.scheduled:
        return INTERNAL_ERROR if crashes else 2 if progress.exceptions else int(not succeeded)
    return _conclude(plan, jobs, progress, succeeded, crashes, None if verbose else log)


def describe_plan(plan: Plan, targets: list[str]) -> None:
    """A dry run that needs no Snakemake."""
    refuse_unknown_targets(plan, targets)
    jobs = plan.jobs_for(targets)
    cost = cost_of(plan, jobs)
    _say(*slips(plan))
    print(cost)
    if cost.waiting:
        longest = duration(max(job.seconds for job in cost.waiting))
        print(f"On a cluster, the longest job would ask for {longest}.")
    if waiting := [job for job in jobs if not job.done] or cost.waiting:
        print(f"Jobs to do in all stages: {len(waiting):,}. Nothing was run; --verbose lists them.")
    else:
        print(_NOTHING)


def refuse_unknown_targets(plan: Plan, targets: list[str]) -> None:
    """A path is left to Snakemake."""
    names = ["all", *(name for name in plan.targets if not name.startswith(("audit_", "fetch_")))]
    choices = f": choose from {', '.join(name for name in names if '.' not in name)}"
    for name in targets:
        if name not in {"all", *plan.targets, *plan.rules} and "/" not in name:
            raise InputError(f"unknown target {name!r}{hint(nearest(name, names)) or choices}")


def _ask_if_costly(cost: Cost) -> None:
    if (
        (hours := core_hours(cost.waiting)) > _ASK_ABOVE_CORE_HOURS
        and sys.stdin
        and sys.stdin.isatty()
    ):
        print(
            f"This may take {hours:,.0f} core-hours. Start? [y/N] ",
            end="",
            file=sys.stderr,
            flush=True,
        )
        if sys.stdin.readline().strip().lower() not in ("y", "yes"):
            raise InputError("nothing was run. --yes starts without asking")


def _is_a_fault(exception: str) -> bool:
    kind = getattr(builtins, exception, None)
    return kind is not None and not issubclass(kind, OSError | KeyboardInterrupt)


def _conclude(
    plan: Plan,
    jobs: list[Job],
    progress: Progress,
    succeeded: bool,
    crashes: list[str],
    log: Path | None,
) -> int:
    progress.update()
    errors = progress.said("error")
    if not progress.interrupted:
        crashes += [*progress.said("crash"), *progress.lost.values()]
        if not (succeeded or errors or crashes):
            errors = [text for _, text in progress.exceptions] or ["Snakemake failed"]
        try:
            refresh_summaries(plan)
        except InputError as error:
            # A job or the workflow's hook may have met it first.
            errors = [said for said in errors if str(error) not in said] + [str(error)]

    if log:
        _say(*progress.fresh_notes())
    if succeeded and not (progress.any_job_started or errors):
        print(_NOTHING)
    if progress.total:
        runs = progress.runs()
        counts = [f"{runs[end]:,} {end}" for end in ("solved", "reused", "failed")]
        left = progress.total - runs.total()
        print(f"Runs: {', '.join(counts)}" + f", {left:,} not done" * (left > 0) + ".")
    _show_files(plan, jobs)
    if log:
        print(f"Log:      {log}")
    sys.stdout.flush()
    if progress.interrupted:
        _say("Stopped. Every finished run is kept, and the same command carries on.")
        return 128 + signal.SIGINT
    _say(*_first([f"error: {error}" for error in errors], _MOST_ERRORS))
    _say(*_first([f"internal error: {crash}" for crash in crashes], _MOST_ERRORS))
    if errors and not (crashes or progress.any_job_started or succeeded):
        return 2
    return INTERNAL_ERROR if crashes else int(bool(errors))


def _show_files(plan: Plan, jobs: list[Job]) -> None:
    results, current = plan.layout.results, current_files(plan)
    summaries = {"Report": "report.html", "Findings": "findings.csv", "All runs": "runs.csv"}
    if not any(job.stage == "conclude" for job in jobs):
        del summaries["Findings"]
    for name, file in summaries.items():
        if results / file in current:
            print(f"{name + ':':10}{results / file}")
    asked = [file for job in jobs if job.stage == "tabulate" and job.done for file in job.files]
    tables = [Path(file) for file in asked if file.endswith(".md")]
    if len(tables) > _MOST_TABLES:
        folders = {table.parent for table in tables}
        print(f"Tables:   {folders.pop() if len(folders) == 1 else results / 'tables'}/")
    else:
        for table in tables:
            print(f"Table:    {table}")
    if mark_outdated(plan):
        print(f"Some earlier results are out of date: {results / OUTDATED} lists them.")


def _first(messages: list[str], most: int) -> list[str]:
    more = len(messages) - most
    return messages[:most] + [f"... and {more:,} more, in the log"] * (more > 0)


def _say(*messages: str) -> None:
    for message in messages:
        tell(message)

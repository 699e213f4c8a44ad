"""Whatever summarises runs is current after any target, or says that it is not."""

import re
import shutil
from pathlib import Path

from alb._pipeline.lab.layout import OUTDATED, write
from alb._pipeline.planning.jobs import Job, Jobs
from alb._pipeline.planning.plan import Plan
from alb._pipeline.planning.summaries import done_parts, summaries_of
from alb._pipeline.stages import perform

_STALE = "is out of date: the runs, the configuration or the code have changed since"
_BANNER = (
    '<p role="alert" style="padding: 1em; background: #fde68a; color: #000">'
    "This report is out of date. <code>alb run</code> writes it anew.</p>"
)


def refresh_summaries(plan: Plan) -> None:
    """Sum up the experiments that are done. Only the end of a target shows which those are."""
    for job in _summaries(plan):
        if not job.done:
            perform(**plan.jobs.order_for(job))


def current_files(plan: Plan) -> list[Path]:
    """The tables and summaries that agree with the plan."""
    jobs = [*plan.named("aggregate", "tabulate", "conclude").values(), *_summaries(plan)]
    return [Path(file) for job in jobs if job.done for file in job.files]


def mark_outdated(plan: Plan) -> bool:
    """List in ``OUTDATED`` each file that is not current, and say whether there is any."""
    results, current = plan.layout.results, set(current_files(plan))
    summaries = [Path(file) for job in plan.summaries.values() for file in job.files]
    experiments = sorted(results.glob("experiments/[!.]*.csv"))
    products = [path for kind in ("tables", "findings") for path in results.glob(f"{kind}/*/[!.]*")]
    stale = [
        path
        for path in (*summaries, *experiments, *sorted(products))
        if path not in current and path.is_file()
    ]
    notes = [
        f"{path.name} leaves out the experiments that are out of date: {', '.join(names)}"
        for path in summaries
        if path in current and (names := _left_out(plan, path, stale))
    ]
    notes += [f"{path.relative_to(results).as_posix()} {_STALE}" for path in stale]

    if (report := results / "report.html") in stale:
        shutil.rmtree(plan.layout.stamps / "_all" / "report", ignore_errors=True)
        if _BANNER not in (page := report.read_text("utf-8", "replace")):
            write(report, re.sub("<body[^>]*>", lambda body: body[0] + _BANNER, page, count=1))
    if notes:
        write(results / OUTDATED, "\n".join(notes) + "\n")
    else:
        (results / OUTDATED).unlink(missing_ok=True)
    return bool(notes)


def _left_out(plan: Plan, summary: Path, stale: list[Path]) -> list[str]:
    """The experiments whose earlier results a summary would hold, if they were current."""
    names, earlier = [], set(stale)
    for name, planned in plan.experiments.items():
        parts = [planned.aggregate, planned.findings if summary.stem != "runs" else None]
        if any(Path(file) in earlier for job in filter(None, parts) for file in job.files):
            names.append(name)
    return names


def _summaries(plan: Plan) -> list[Job]:
    done = done_parts(plan.experiments)
    if plan.experiments and not done:
        return []
    return list(summaries_of(done, plan.config, Jobs(plan.layout)).values())

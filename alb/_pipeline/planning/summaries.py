"""The jobs that sum up all experiments of a preset, or as many of them as are done."""

from typing import Any, NamedTuple

from alb._pipeline.configuration.read import Configuration
from alb._pipeline.planning.batches import Batch
from alb._pipeline.planning.jobs import Job, Jobs, outputs_of
from alb._pipeline.planning.runs import Runs


class Planned(NamedTuple):
    """An experiment's runs and jobs."""

    runs: Runs
    batches: list[Batch]
    aggregate: Job
    tables: dict[str, Job]
    #: One job tests all its findings, if it has any.
    findings: Job | None

    @property
    def products(self) -> list[Job]:
        """The jobs that turn its runs into something to read."""
        return [*self.tables.values(), *filter(None, [self.findings])]


def done_parts(experiments: dict[str, Planned]) -> dict[str, Planned]:
    """Leave out each experiment, table and set of findings that is not done."""
    return {
        name: planned._replace(
            tables={t: job for t, job in planned.tables.items() if job.done},
            findings=planned.findings if planned.findings and planned.findings.done else None,
        )
        for name, planned in experiments.items()
        if planned.aggregate.done
    }


def summaries_of(
    experiments: dict[str, Planned], config: Configuration, jobs: Jobs
) -> dict[str, Job]:
    """The jobs by the names of their rules. Each comes after those that it needs."""
    aggregates = [planned.aggregate for planned in experiments.values()]
    products = [job for planned in experiments.values() for job in planned.products]
    rows = {"rows": [job.files[0] for job in aggregates]}

    def summary(stage: str, names: list[str], needs: list[Job], order: dict[str, Any]) -> Job:
        files, keys = [jobs.layout.results / name for name in names], [job.key for job in needs]
        job = jobs.stamped(stage, f"_all/{stage}", outputs_of(needs), order, files, keys)
        job.mem_mb += row_megabytes(aggregates)
        return job

    collect = summary("collect", ["runs.csv"], aggregates, rows)
    page = _page(experiments, config) | rows
    report = summary("report", ["report.html", "findings.csv"], [collect, *products], page)
    return {"collect_runs": collect, "write_report": report}


def row_megabytes(aggregates: list[Job]) -> int:
    """Room for the rows of some experiments, at 20 kB a run."""
    return sum(len(runs) for job in aggregates for _, runs in job.order["cases"]) // 50


def _page(experiments: dict[str, Planned], config: Configuration) -> dict[str, object]:
    sections = [
        {
            "name": name,
            "title": config.experiments[name].title,
            "description": config.experiments[name].description,
            "tables": [(title, job.files) for title, job in planned.tables.items()],
            "findings": planned.findings and planned.findings.files[0],
        }
        for name, planned in experiments.items()
    ]
    absent = [name for name in config.experiments if name not in experiments]
    for name, planned in experiments.items():
        absent += [
            f"{name}.{t}" for t in config.experiments[name].tables if t not in planned.tables
        ]
        if config.experiments[name].findings and not planned.findings:
            absent.append(f"the findings of {name}")
    note = f" Left out, since they have not run as they now stand: {', '.join(absent)}."
    return {"description": config.preset.description + note * bool(absent), "experiments": sections}

"""What solve jobs take if every run reaches its limit."""

from typing import NamedTuple

from alb._pipeline.lab.retries import awaiting_retry
from alb._pipeline.planning.jobs import Job
from alb._pipeline.planning.plan import Plan


class Cost(NamedTuple):
    preset: str
    solves: list[Job]
    #: The solve jobs that are not done, or have a failed run.
    waiting: list[Job]

    def __str__(self) -> str:
        return (
            f"Preset {self.preset}: {run_count(self.solves):,} runs in {len(self.solves):,} "
            f"solve jobs; worst case {core_hours(self.solves):,.1f} core-hours. Not yet done: "
            f"{len(self.waiting):,} solve jobs, {core_hours(self.waiting):,.1f} core-hours."
        )


def cost_of(plan: Plan, jobs: list[Job]) -> Cost:
    solves = [job for job in jobs if job.stage == "solve"]
    failed = awaiting_retry(plan.layout)
    waiting = [job for job in solves if not job.done or job.output in failed]
    return Cost(plan.layout.preset, solves, waiting)


def run_count(solves: list[Job]) -> int:
    return sum(len(job.order["runs"]) for job in solves)


def core_hours(solves: list[Job]) -> float:
    limits = (
        job.threads * job.order["solvers"][run.solver].time_limit
        for job in solves
        for run in job.order["runs"]
    )
    return float(sum(limits)) / 3600

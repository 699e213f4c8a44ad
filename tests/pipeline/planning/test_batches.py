import pytest

from alb._pipeline.planning.plan import Plan
from tests.pipeline.labs import serial


def jobs_for(lab, runs, time_limit, **preset):
    lab.configure(**preset)
    lab.line("a", [3, 4])
    lab.experiment("e", methods=[serial(seeds={"from": 1, "to": runs}, time_limit=time_limit)])
    jobs = Plan(None, None).jobs
    seeds = [run.seed for job in jobs.of("solve") for run in job.order["runs"]]
    assert seeds == list(range(1, runs + 1))
    return jobs


@pytest.mark.parametrize(
    ("runs", "time_limit", "preset", "most"),
    [
        (1000, 36000, {}, 86400),
        (1000, 3600, {}, 86400),
        (3, 23 * 3600, {}, 86400),
        (1000, 60, {"job_time_limit": 1200}, 1200),
    ],
)
def test_no_job_asks_for_more_than_the_cap(lab, runs, time_limit, preset, most):
    jobs = jobs_for(lab, runs, time_limit, **preset)
    assert max(job.minutes for job in jobs.by_key.values()) * 60 <= most
    assert all(job.seconds > time_limit * len(job.order["runs"]) for job in jobs.of("solve"))


def test_a_run_that_is_longer_than_the_cap_gets_its_time(lab):
    assert [job.seconds > 10**5 for job in jobs_for(lab, 2, 10**5).of("solve")] == [True, True]


@pytest.mark.parametrize(("runs", "time_limit", "jobs"), [(8, 3600, 8), (100, 60, 10), (100, 2, 1)])
def test_long_runs_spread_over_jobs_and_short_ones_share_one(lab, runs, time_limit, jobs):
    assert len(jobs_for(lab, runs, time_limit).of("solve")) == jobs

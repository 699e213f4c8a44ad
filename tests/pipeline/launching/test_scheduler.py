"""What Snakemake is told."""

from alb._pipeline.launching.scheduler import Scheduler


def test_the_rate_of_jobs_is_limited_only_on_request():
    def rate(*flags):
        return Scheduler(list(flags), None, {}).arguments.max_jobs_per_timespan

    assert rate() is None
    assert rate("--max-jobs-per-timespan", "5/1m").max_jobs == 5

"""Run Snakemake in this process, which spares it a second planning."""

import io
import json
import logging
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr
from pathlib import Path
from typing import TextIO

from snakemake.cli import args_to_api, parse_args
from snakemake.exceptions import CliException, WorkflowError
from snakemake.logging import logger
from snakemake_interface_common.exceptions import ApiError, InvalidPluginException
from snakemake_interface_logger_plugins.common import LogEvent

from alb._errors import InputError
from alb._pipeline.lab.home import PROFILES, SNAKEFILE
from alb._pipeline.launching.display import showing
from alb._pipeline.launching.progress import Progress

_CHATTER = "Assuming unrestricted shared filesystem usage."
_REFUSALS = (ApiError, CliException, InvalidPluginException, WorkflowError)
#: Snakemake's default limit on starting jobs, which is too high to matter. Under any limit, each
#: job leaves a timer that wakes the scheduler every second to the end, and takes the solves' CPU.
_DEFAULT_RATE = {"max_jobs": 100, "timespan": 1}


class Scheduler:
    """Snakemake, with the workflow, our defaults, and the user's flags."""

    def __init__(
        self, flags: list[str], profile: str | None, config: dict[str, str | None]
    ) -> None:
        flags = [*flags, "--snakefile", str(SNAKEFILE)]
        # As a workflow profile, the defaults would outrank the user's profile.
        flags += ["--workflow-profile", "none", "--profile", str(PROFILES / "default")]
        if profile:
            packaged = not Path(profile).exists() and (PROFILES / profile).is_dir()
            flags += ["--profile", str(PROFILES / profile) if packaged else profile]
        # Snakemake reads the values as YAML, so they need quotes.
        if given := [f"{k}={json.dumps(v, ensure_ascii=False)}" for k, v in config.items() if v]:
            flags += ["--config", *given]
        try:
            with redirect_stderr(io.StringIO()) as said:
                self._parser, self.arguments = parse_args(flags)
        except SystemExit as end:
            if not end.code:
                raise
            cause = said.getvalue().strip().rpartition("\n")[2].partition("error: ")
            slurm = " Is the extra `slurm` installed?" * ("slurm" in cause[2] + str(profile))
            raise InputError(f"Snakemake: {cause[2] or cause[0]}.{slurm}") from None
        except _REFUSALS as error:
            raise InputError(f"Snakemake: {error}") from None
        if vars(self.arguments.max_jobs_per_timespan) == _DEFAULT_RATE:
            self.arguments.max_jobs_per_timespan = None
        #: Whether it came to scheduling jobs. A flag such as ``--dag`` asks for something else.
        self.scheduled = False

    def run(self, progress: Progress, log: Path | None, skip: list[str]) -> bool:
        """Say whether all went well. ``skip`` has the messages that the user has seen already.

        Once jobs are scheduled, all output goes to ``log``, if there is one, and progress is shown.
        """

        def hear(record: logging.LogRecord) -> bool:
            progress.hear(record)
            if getattr(record, "event", None) == LogEvent.WORKFLOW_STARTED:
                self.scheduled = True
                if log:
                    stack.enter_context(showing(progress, stack.enter_context(_diverted(log))))
            return record.msg not in (*skip, _CHATTER)

        with ExitStack() as stack:
            logger.addFilter(hear)  # unlike a handler, a filter outlives Snakemake's setting up
            stack.callback(logger.removeFilter, hear)
            try:
                return bool(args_to_api(self.arguments, self._parser))
            except _REFUSALS as error:
                raise InputError(f"Snakemake: {error}") from None
            except KeyboardInterrupt:
                progress.interrupted = True
        return False


@contextmanager
def _diverted(log: Path) -> Iterator[TextIO]:
    """Send the output of this process and its jobs to a file. Yield the former standard error."""
    with log.open("wb") as file, os.fdopen(os.dup(2), "w", errors="replace") as errors:
        output = os.dup(1)
        _redirect(file.fileno(), file.fileno())
        try:
            yield errors
        finally:
            _redirect(output, errors.fileno())
            os.close(output)


def _redirect(output: int, errors: int) -> None:
    for stream, target, descriptor in ((sys.stdout, output, 1), (sys.stderr, errors, 2)):
        stream.flush()
        os.dup2(target, descriptor)

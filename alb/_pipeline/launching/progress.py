"""How far a command has come, from Snakemake's log records and the jobs' journals."""

import logging
import threading
import time
from collections import Counter

from snakemake_interface_logger_plugins.common import LogEvent

from alb._pipeline.lab.journal import RUN_ENDS, Event, Kind, read_journal
from alb._pipeline.planning.cost import Cost, core_hours, run_count
from alb._pipeline.planning.jobs import Job
from alb._pipeline.planning.plan import Plan

#: The five stages, and the jobs that belong to the first four. Any other job aggregates.
_STAGES = ("generate", "preprocess", "solve", "validate", "aggregate")
_MOST_NOTES = 8
_PARTS = {"fetch": "generate", "compile": "solve", "audit": "validate"}


class Progress:
    """Snakemake's threads call ``hear``, and any thread may ask."""

    def __init__(self, plan: Plan, cost: Cost) -> None:
        self.total = run_count(cost.solves)
        #: A message for each job that failed without saying why, by its key.
        self.lost: dict[str, str] = {}
        #: The exceptions that ended Snakemake: the name of each one's class, and its message.
        self.exceptions: list[tuple[str, str]] = []
        self.interrupted = self.any_job_started = False
        self._layout = plan.layout
        self._by_output = {job.output: job for job in plan.jobs.by_key.values()}
        self._hours = core_hours(cost.waiting)
        self._done_before = {job.key for job in cost.solves} - {job.key for job in cost.waiting}
        self._runs: Counter[Kind] = Counter({"reused": self.total - run_count(cost.waiting)})
        #: The core-hours that the limits allowed this command's runs, by how those ended.
        self._hours_ended = dict.fromkeys(RUN_ENDS, 0.0)
        #: Each solve job's part of ``_runs``, when its journal was last read.
        self._counted: dict[str, Counter[Kind]] = {}
        self._running: dict[int, Job] = {}
        self._messages: dict[str, list[Event]] = {}
        self._notes_shown: set[str] = set()
        self._solving_since: float | None = None
        self._lock = threading.RLock()

    def hear(self, record: logging.LogRecord) -> None:
        facts = vars(record)
        with self._lock:
            match facts.get("event"):
                case LogEvent.JOB_INFO:
                    for output in self._by_output.keys() & facts["output"]:
                        self._start(facts["jobid"], self._by_output[output])
                case LogEvent.JOB_FINISHED if job := self._running.pop(facts["job_id"], None):
                    self._read(job)
                case LogEvent.JOB_ERROR if job := self._running.pop(facts["jobid"], None):
                    if not any(kind in ("error", "crash") for kind, _ in self._read(job)):
                        logs = ", ".join(log.partition(" (")[0] for log in facts["log"])
                        self.lost[job.key] = f"a {job.stage} job ended without a word ({logs})"
                case LogEvent.ERROR:
                    self.exceptions.append((facts["exception"], record.getMessage()))
                case None if str(record.msg).startswith("Terminating processes on user request"):
                    self.interrupted = True

    def update(self) -> None:
        with self._lock:
            for job in self._running.values():
                self._read(job)

    def runs(self) -> Counter[Kind]:
        """How many were solved, were reused and failed."""
        with self._lock:
            return self._runs.copy()

    def said(self, kind: Kind) -> list[str]:
        with self._lock:
            events = (event for own in self._messages.values() for event in own)
            return list(dict.fromkeys(event.text for event in events if event.kind == kind))

    def fresh_notes(self) -> list[str]:
        """Those that no earlier call has returned, until there are too many."""
        if (room := _MOST_NOTES - len(self._notes_shown)) < 0:
            return []
        fresh = [note for note in self.said("note") if note not in self._notes_shown]
        self._notes_shown.update(fresh)
        return fresh[:room] + ["Further notes are in the log."] * (len(fresh) > room)

    def stage(self) -> str | None:
        """The earliest of the five stages that has a job running."""
        with self._lock:
            busy = {_PARTS.get(job.stage, job.stage) for job in self._running.values()}
            only_compiling = {job.stage for job in self._running.values()} == {"compile"}
        if only_compiling:
            return "compile"
        return next((stage for stage in _STAGES if stage in busy), _STAGES[-1]) if busy else None

    def seconds_left(self) -> float | None:
        """For solving, if the other runs take the same share of their limits as those so far."""
        spent = self._hours_ended["solved"] + self._hours_ended["failed"]
        left = self._hours - spent - self._hours_ended["reused"]
        if not self._solving_since or min(spent, left) < 1e-9:
            return None
        return (time.monotonic() - self._solving_since) * left / spent

    def _start(self, number: int, job: Job) -> None:
        self._running[number], self.any_job_started = job, True
        self.lost.pop(job.key, None)
        if job.stage == "solve":
            self._solving_since = self._solving_since or time.monotonic()
        if job.key in self._done_before:  # it is forced, and will report its runs itself
            self._done_before.remove(job.key)
            self._runs["reused"] -= run_count([job])
            self._hours += core_hours([job])

    def _read(self, job: Job) -> list[Event]:
        events = read_journal(self._layout.order(job.key).with_suffix(".journal"))
        self._messages.pop(job.key, None)
        if messages := [event for event in events if event.kind not in RUN_ENDS]:
            self._messages[job.key] = messages
        if job.stage == "solve":
            before = self._counted.get(job.key, Counter())
            now = self._counted[job.key] = Counter(event.kind for event in events)
            for end in RUN_ENDS:
                self._runs[end] += (more := now[end] - before[end])
                self._hours_ended[end] += more * core_hours([job]) / run_count([job])
        return events

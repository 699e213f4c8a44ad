"""Jobs, and how their files are named.

A job's key hashes all that decides its output, and is part of an output's name. So a job is done
exactly if that file exists, whatever any file's age and wherever the lab has moved.
"""

from dataclasses import dataclass, field
from functools import cached_property
from math import ceil
from pathlib import Path
from typing import Any

from alb._pipeline.lab.keys import code_hash, digest
from alb._pipeline.lab.layout import Layout

#: The folder under ``work/``, and the suffix, of each stage that works in batches.
_BATCH_FILES = {
    "compile": "compiled/{}",
    "generate": "lines/{}.json",
    "preprocess": "instances/{}.npz",
    "solve": "solved/{}.json",
    "validate": "checked/{}.json",
}


@dataclass
class Job:
    stage: str
    key: str
    #: The output that has the key in its name.
    output: str
    inputs: list[str]
    #: The arguments of the stage.
    order: dict[str, Any]
    #: Outputs with fixed names. ``output`` is then a stamp, which says what they were made from.
    files: list[str] = field(default_factory=list)
    threads: int = 1
    mem_mb: int = 2000
    seconds: float = 1800

    @property
    def outputs(self) -> list[str]:
        return [self.output, *self.files]

    @property
    def done(self) -> bool:
        return all(Path(path).exists() for path in self.outputs)

    @property
    def minutes(self) -> int:
        return ceil(self.seconds / 60)


class Jobs:
    """The jobs of a plan, by key. Asking twice for the same work gives one job."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.by_key: dict[str, Job] = {}

    def pattern(self, stage: str) -> str:
        return self._batch_file(stage, "{key}")

    def batch(self, stage: str, inputs: list[str], order: dict[str, Any]) -> Job:
        key = digest(stage, stage_code(stage), order)
        return self.add(Job(stage, key, self._batch_file(stage, key), inputs, order))

    def stamped(
        self,
        stage: str,
        name: str,
        inputs: list[str],
        order: dict[str, Any],
        files: list[Path],
        depends_on: object = None,
    ) -> Job:
        """A job whose ``files`` have fixed names. ``name`` is the folder of its stamp."""
        key = digest(stage, stage_code(stage), name, order, depends_on)
        stamp = self.layout.stamps / name / key
        return self.add(Job(stage, key, str(stamp), inputs, order, [str(path) for path in files]))

    def add(self, job: Job) -> Job:
        return self.by_key.setdefault(job.key, job)

    def of(self, stage: str) -> list[Job]:
        return [job for job in self.by_key.values() if job.stage == stage]

    def needs(self, job: Job) -> list[str]:
        """A job's inputs. An audit has all the files behind it as inputs.

        Snakemake does not look past a finished job for what else a forced job leaves to do.
        """
        if job.stage != "audit":
            return job.inputs
        return sorted(self._files_behind(job.inputs))

    def behind(self, files: list[str]) -> list[Job]:
        """The jobs that make these files, and all that those need."""
        keys = {self._makers[path].key for path in self._files_behind(files)}
        return [job for key, job in self.by_key.items() if key in keys]

    def order_for(self, job: Job) -> dict[str, Any]:
        """All that a process needs to know to do the job."""
        place = {"stage": job.stage, "preset": self.layout.preset, "outputs": job.outputs}
        return place | {"arguments": job.order}

    @cached_property
    def _makers(self) -> dict[str, Job]:
        """Only for a plan that is complete."""
        return {path: job for job in self.by_key.values() for path in job.outputs}

    def _files_behind(self, files: list[str]) -> set[str]:
        found, waiting = set(), list(files)
        while waiting:
            if (path := waiting.pop()) not in found and path in self._makers:
                found.add(path)
                waiting += self._makers[path].inputs
        return found

    def _batch_file(self, stage: str, key: str) -> str:
        return f"{self.layout.work}/{_BATCH_FILES[stage].format(key)}"


def stage_code(stage: str) -> str:
    """A solver's code is hashed in the orders that use it, and so is left out here."""
    without = "alb._solve" if stage in ("compile", "solve") else None
    return code_hash(f"alb._pipeline.stages.{stage}", without=without)


def outputs_of(jobs: list[Job]) -> list[str]:
    return [path for job in jobs for path in job.outputs]

"""The folders of a lab. Every path is relative to it, so a lab can move."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from alb._errors import InputError
from alb._files.atomic import write_atomically

CONFIG = Path("config")
#: Verified copies of the public sets, laid out like a ``--data`` folder.
RESOURCES = Path("resources")

#: In a preset's results. Each line starts with the path of a file that is not current.
OUTDATED = "OUTDATED.txt"

WORK_FORMAT = 1


@dataclass(frozen=True)
class Layout:
    """One preset's folders."""

    preset: str

    @property
    def results(self) -> Path:
        return Path("results", self.preset)

    @property
    def work(self) -> Path:
        """What the stages hand to each other."""
        return self.results / "work"

    @property
    def logs(self) -> Path:
        return self.results / "logs"

    @property
    def stamps(self) -> Path:
        return self.work / "stamps"

    @property
    def orders(self) -> Path:
        """One file per job, which tells it what to do."""
        return Path(".snakemake", "alb", self.preset)

    @property
    def log(self) -> Path:
        """Snakemake's output. It names absolute paths, so it stays out of the results."""
        return self.orders.parent / f"{self.preset}.log"

    def order(self, key: str) -> Path:
        return self.orders / f"{key}.json"


def write(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, content)


def save(path: str | Path, content: object) -> None:
    """Write a file for a later stage."""
    write(Path(path), json.dumps({"format": WORK_FORMAT, "content": content}))


def load(path: str | Path) -> Any:
    stored = json.loads(Path(path).read_bytes())
    if stored.get("format") != WORK_FORMAT:
        raise InputError(f"{path}: written by another version of alb: delete it")
    return stored["content"]


@contextmanager
def stamping(stamp: Path) -> Iterator[None]:
    """Replace files with fixed names. Older stamps go first, and this one comes last."""
    for older in stamp.parent.glob("[!.]*"):  # a draft is another process's
        older.unlink(missing_ok=True)
    yield
    write(stamp, "")

"""Put a verified copy of a public set into the lab."""

from pathlib import Path

from alb._pipeline.lab.datasets import BOUNDS, verified_files
from alb._pipeline.lab.download import downloaded_files
from alb._pipeline.lab.layout import RESOURCES, Layout, stamping, write


def run(layout: Layout, stamp: Path, *, name: str, data: str | None) -> None:
    if data is None:
        files = downloaded_files(name)
    elif name == BOUNDS:
        files = {path.name: path.read_bytes() for path in Path(data, name).glob("*.csv")}
    else:
        files = verified_files(name, Path(data))
    with stamping(stamp):
        for older in (RESOURCES / name).glob("*.csv"):
            if older.name not in files:
                older.unlink()
        for file, content in files.items():
            write(RESOURCES / name / file, content)

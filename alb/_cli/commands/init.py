"""``alb init``"""

import shutil
from pathlib import Path
from typing import Annotated

from typer import Argument, Typer

from alb._errors import InputError
from alb._pipeline.lab.home import HOME

#: A new lab's files, and where each comes from. The checkout, also a lab, has no example solver.
_PARTS = {
    "config": "config",
    "instances/README.md": "instances/README.md",
    "instances/door-lock.yaml": "instances/door-lock.yaml",
    "config/experiments/own-solver.yaml": "template/own-solver.yaml",
    "solvers/greedy.py": "template/greedy.py",
}


def register(app: Typer) -> None:
    app.command()(init)


def init(folder: Annotated[Path, Argument(metavar="DIR", help="The folder to set up.")]) -> None:
    """Make a lab folder, with the papers' experiments and a place for your lines and solvers."""
    for name in _PARTS:
        if (folder / name).exists():
            raise InputError(f"{folder / name} exists already, and will not be overwritten")
    try:
        for name, origin in _PARTS.items():
            source = HOME / origin
            for file in filter(Path.is_file, (source, *source.rglob("*"))):
                copy = folder / name / file.relative_to(source)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
    except OSError as error:
        raise InputError(f"{error.filename}: {error.strerror}") from None
    print(f"Made the lab {folder}. Put your lines into its instances/, and use `alb run` there.")

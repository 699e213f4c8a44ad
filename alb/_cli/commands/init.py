"""``alb init``"""

import shutil
from pathlib import Path
from typing import Annotated

from typer import Argument, Typer

from alb._errors import InputError
from alb._pipeline.lab.home import HOME

_TEMPLATE = ("config", "instances/README.md", "instances/door-lock.yaml")


def register(app: Typer) -> None:
    app.command()(init)


def init(folder: Annotated[Path, Argument(metavar="DIR", help="The folder to set up.")]) -> None:
    """Make a lab folder, with the papers' experiments and a place for your own lines."""
    for name in _TEMPLATE:
        if (folder / name).exists():
            raise InputError(f"{folder / name} exists already, and will not be overwritten")
    try:
        for name in _TEMPLATE:
            source = HOME / name
            for file in filter(Path.is_file, (source, *source.rglob("*"))):
                copy = folder / file.relative_to(HOME)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)
    except OSError as error:
        raise InputError(f"{error.filename}: {error.strerror}") from None
    print(f"Made the lab {folder}. Put your lines into its instances/, and use `alb run` there.")

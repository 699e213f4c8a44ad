"""Find a CBC that runs on this machine, for the MIP methods and for the checker alike."""

import logging
import shutil
import subprocess
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from alb._errors import InputError


def cbc_program() -> str | None:
    """PuLP's CBC, or else the one on the PATH. None means that HiGHS has to stand in."""
    import pulp

    for program in (pulp.PULP_CBC_CMD.pulp_cbc_path, shutil.which("cbc")):
        if program and _runs(path := str(Path(program).absolute())):
            return path
    if not find_spec("highspy"):
        raise InputError(
            "no MIP solver runs here: install HiGHS with `pip install highspy`, or put the "
            "program cbc on the PATH (`apt install coinor-cbc`, `brew install cbc`)"
        )
    _announce_highs()
    return None


@cache
def _runs(program: str) -> bool:
    """A file may be there and executable, and yet be built for another processor."""
    try:
        subprocess.run(
            [program, "-quit"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=30,
            check=True,
        )
    except (OSError, subprocess.SubprocessError):
        return False
    return True


@cache
def _announce_highs() -> None:
    logging.getLogger("alb").warning("CBC does not run on this machine, so HiGHS is used.")

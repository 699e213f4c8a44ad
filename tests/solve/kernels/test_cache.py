"""Whatever is wrong with the cache, a kernel is compiled again and runs."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from alb._solve import tuning
from alb._solve.kernels import memory
from alb._solve.kernels.fingerprint import fingerprint
from alb._solve.stations import expand

#: Root may write anywhere, so the program gives that up once it has imported a compiler.
PROGRAM = """
import logging, os, numba, numpy
from alb._solve.kernels.memory import index_rows
logging.basicConfig(format="%(message)s")
logging.getLogger("alb").setLevel(logging.INFO)
if os.geteuid() == 0:
    numba.njit(lambda rows: rows[0][0])(numpy.ones((1, 1)))
    os.setgid(65534)
    os.setuid(65534)
print(sorted(index_rows(numpy.array([[5], [7]]), 2).tolist())[-2:])
"""


@pytest.fixture
def folders():
    """The cache folder and the user's. Pytest's own folders are closed to other users."""
    with tempfile.TemporaryDirectory() as top:
        made = Path(top), Path(top, "cache"), Path(top, "users")
        for folder in made:
            folder.mkdir(exist_ok=True)
            folder.chmod(0o777)
        yield made[1:]


def run_kernel(cache, users):
    environment = os.environ | {
        "NUMBA_CACHE_DIR": str(cache),
        "XDG_CACHE_HOME": str(users),
        "HOME": str(users),
    }
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM], env=environment, capture_output=True, text=True
    )
    assert (done.returncode, done.stdout) == (0, "[1, 2]\n"), done.stderr
    return done.stderr


def test_a_damaged_file_is_replaced(folders):
    assert "Compiling" in run_kernel(*folders)
    (kept,) = folders[0].rglob("*.nbc")
    whole = kept.read_bytes()
    for damaged in (b"", whole[: len(whole) // 2]):
        kept.write_bytes(damaged)
        assert "Compiling" in run_kernel(*folders)
    assert run_kernel(*folders) == ""


def test_the_users_folder_stands_in_and_no_folder_at_all_will_do(folders):
    cache, users = folders
    cache.chmod(0o555)
    users.chmod(0o555)
    assert "Set NUMBA_CACHE_DIR" in run_kernel(cache, users)
    users.chmod(0o777)
    assert "NUMBA_CACHE_DIR" not in run_kernel(cache, users)
    assert len(list(users.rglob("*.nbc"))) == 1


@pytest.mark.parametrize(
    ("module", "name", "value", "reached"),
    [
        (memory, "_MIXER", 3, True),
        (tuning, "REFINEMENT", 3, True),
        (expand, "pass_on", memory.holds, True),
        (tuning, "HANDICAP", 3, False),
    ],
)
def test_a_fingerprint_changes_with_just_what_the_kernel_reaches(
    module, name, value, reached, monkeypatch
):
    before = fingerprint(expand.expand.py_func)
    monkeypatch.setattr(module, name, value)
    assert (fingerprint(expand.expand.py_func) != before) == reached

"""The public benchmark sets: where they come from, and what they must contain.

A set's manifest lists its files with their labels and checksums, so planning needs no data.
"""

import os
from functools import cache
from pathlib import Path
from typing import NamedTuple

from alb._errors import InputError
from alb._pipeline.lab.keys import digest_bytes
from alb._pipeline.lab.rows import Row, read_csv


class Upstream(NamedTuple):
    """A commit on GitHub, and what to copy from it."""

    repository: str
    commit: str
    folders: str

    @property
    def address(self) -> str:
        server = os.environ.get("ALB_MIRROR", "https://github.com").rstrip("/")
        return f"{server}/{self.repository}/archive/{self.commit}.tar.gz"


SETS = {
    "graphs": Upstream(
        "jordipereiragude/salbp2instances",
        "844e6372da359b1b53f933e7f6e7051b08a414f1",
        "the files in scholl/",
    ),
    "salbp": Upstream(
        "zixiangliwust/Instances_SALBP1",
        "0e7c04ac4c5b7210c166691b8bc6c93cbac29b1b",
        "the files in Instances/",
    ),
    "alwabp": Upstream(
        "mrpritt/ALWABP",
        "58bab78191622dba567d32dbbbbe0ae1f3cfec32",
        "the folders instances/ and data/",
    ),
    "ralbp-gao": Upstream(
        "zixiangliwust/Instances_Robotic_ALB2",
        "61d89be14967277239a57f7cf68c06b48bb0315f",
        "the files in Instances/",
    ),
    "ralbp-borba": Upstream(
        "Xipog77/RALB",
        "4ab3b932d591ba4790bb02803dee56fb2747a543",
        "the files in borba-ritt-2018/",
    ),
}
#: The folder of known optima. It has no upstream, and is used if ``--data`` has it.
BOUNDS = "bounds"


@cache
def manifest(name: str) -> list[Row]:
    """Each file of the set. Those with ``tasks`` are lines; the others are published results."""
    if name not in SETS:
        raise InputError(f"unknown set {name!r}: choose from {', '.join(SETS)}")
    return read_csv(Path(__file__).with_name("manifests") / f"{name}.csv")


def checksum(content: bytes) -> str:
    """Line ends do not count, since Git may change them."""
    return digest_bytes(content.replace(b"\r\n", b"\n"))


def verified_files(name: str, data: Path) -> dict[str, bytes]:
    """Read a local copy of a set, or raise ``InputError``."""
    files = {}
    for entry in manifest(name):
        path = data / name / entry["file"]
        try:
            files[entry["file"]] = content = path.read_bytes()
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}. {how_to_supply(name)}") from None
        if checksum(content) != entry["digest"]:
            raise InputError(f"{path}: wrong checksum. {how_to_supply(name)}")
    return files


def how_to_supply(name: str) -> str:
    repository, commit, folders = SETS[name]
    return (
        f"To supply the set yourself, copy {folders} of the GitHub repository {repository} "
        f"(commit {commit}) into DIR/{name}/, and run with --data DIR."
    )

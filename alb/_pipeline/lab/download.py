"""Download a public set. Files are recognised by checksum, so the archive never names a target."""

import shutil
import tarfile
import tempfile
import time
import zlib
from contextlib import suppress
from email.utils import parsedate_to_datetime
from http.client import HTTPException, HTTPResponse
from pathlib import PurePosixPath
from typing import IO
from urllib.error import HTTPError
from urllib.request import urlopen

from alb._errors import InputError
from alb._model.limits import MAX_FILE_BYTES
from alb._pipeline.lab.datasets import SETS, checksum, how_to_supply, manifest

_PATIENCE_SECONDS = 30
#: The pauses before each further try, unless the server names its own.
_PAUSES = (1, 2, 4, 8)
_LONGEST_PAUSE = 300


def downloaded_files(name: str) -> dict[str, bytes]:
    """Return every file of the set's manifest, or raise ``InputError``."""
    address = SETS[name].address
    wanted = {entry["file"]: entry["digest"] for entry in manifest(name)}
    try:
        with tempfile.TemporaryFile() as archive:
            _transfer(address, archive)
            found = _contents(archive, set(wanted.values()))
        for file, digest in wanted.items():
            if digest not in found:
                raise ValueError(f"no file in the archive has the checksum of {file}")
    except (OSError, ValueError, EOFError, HTTPException, tarfile.TarError, zlib.error) as error:
        cause = getattr(error, "reason", error)
        raise InputError(f"cannot download {address}: {cause}. {how_to_supply(name)}") from None
    return {file: found[digest] for file, digest in wanted.items()}


def _transfer(address: str, archive: IO[bytes]) -> None:
    with _response(address) as response:
        shutil.copyfileobj(response, archive)
        if archive.tell() < int(response.headers.get("Content-Length", 0)):
            raise ValueError("the transfer was cut off")
    archive.seek(0)


def _response(address: str) -> HTTPResponse:
    """Ask again while the server says that it is busy or broken."""
    pauses = iter(_PAUSES)
    while True:
        try:
            response: HTTPResponse = urlopen(address, timeout=_PATIENCE_SECONDS)
            return response
        except HTTPError as error:
            error.close()
            if (error.code != 429 and error.code < 500) or not (usual := next(pauses, None)):
                raise
            pause = _retry_after(error.headers.get("Retry-After", ""), usual)
            if pause > _LONGEST_PAUSE:
                raise ValueError(f"{error.reason}, and try again in {pause:.0f} s") from None
            time.sleep(pause)


def _retry_after(header: str, otherwise: float) -> float:
    """The header holds seconds or a date."""
    with suppress(ValueError):
        return max(0, int(header))
    with suppress(ValueError):
        return max(0, parsedate_to_datetime(header).timestamp() - time.time())
    return otherwise


def _contents(archive: IO[bytes], digests: set[str]) -> dict[str, bytes]:
    found = {}
    with tarfile.open(fileobj=archive, mode="r:gz") as members:
        for member in members:
            path = PurePosixPath(member.name)
            if path.is_absolute() or ".." in path.parts:
                raise ValueError(f"the path {member.name!r} escapes from the archive")
            small = member.isfile() and member.size <= MAX_FILE_BYTES
            if small and (file := members.extractfile(member)):
                content = file.read()
                if (digest := checksum(content)) in digests:
                    found[digest] = content
    return found

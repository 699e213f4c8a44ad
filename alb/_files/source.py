"""From a path to clean text, and errors that name the file."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from alb._errors import InputError, TableError
from alb._files.words import likeliest_code_page
from alb._model.limits import MAX_FILE_BYTES

#: The first bytes of an xlsx or ods workbook, and of an xls workbook.
ZIP, OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_LONGEST_MESSAGE = 1_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)


class TextLine(NamedTuple):
    number: int
    text: str

    def error(self, cause: str) -> InputError:
        return InputError(f"line {self.number}: {cause}")


@contextmanager
def errors_in(path: str | PathLike[str]) -> Iterator[None]:
    """Put the file's name before the message of an ``InputError``."""
    try:
        yield
    except InputError as error:
        message = f"{path}: {tamed(str(error))}"
        if isinstance(error, TableError):
            raise TableError(message, error.flags, error.preview, error.lead) from None
        raise InputError(message) from None


def tamed(message: str) -> str:
    """Keep a message that quotes a file short, and free of terminal control codes."""
    if len(message) > _LONGEST_MESSAGE:
        half = _LONGEST_MESSAGE // 2
        message = f"{message[:half]} … {message[-half:]}"
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in message)


def load_bytes(path: Path) -> bytes:
    chunks, size = [], 0
    try:
        with path.open("rb") as file:
            while size <= MAX_FILE_BYTES and (chunk := file.read(1 << 20)):
                chunks.append(chunk)
                size += len(chunk)
    except OSError as error:
        raise InputError(f"cannot read: {error.strerror}") from None
    if size > MAX_FILE_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
    return b"".join(chunks)


def decode(content: bytes) -> tuple[str, str]:
    """Return the text, with ``\\n`` for every kind of line end, and the name of its encoding."""
    encoding = _encoding(content)
    try:
        text = content.decode(encoding or "UTF-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"byte {error.start + 1}: this is not valid {encoding}") from None
        encoding = likeliest_code_page(content)
        # The bytes that a code page lacks stay distinct, as they do on Windows.
        text = content.decode(encoding, "surrogateescape")
        text = text.translate({0xDC00 + byte: byte for byte in range(0x100)})
    text = text.lstrip("\ufeff").rstrip("\x00\x1a \t\r\n")
    if "\x00" in text:
        number = text.count("\n", 0, text.index("\x00")) + 1
        raise InputError(f"line {number} has a zero byte: this is neither text nor a workbook")
    if not text.strip():
        raise InputError("the file is empty")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text + "\n", encoding or "UTF-8"


def is_code_page(encoding: str) -> bool:
    """Whether an encoding that ``decode`` names was guessed."""
    return not encoding.startswith("UTF")


def _encoding(content: bytes) -> str | None:
    """The encoding that a byte-order mark declares, or that zeros in every other byte betray."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0:2000:2], content[1:2000:2]
    if odd.count(0) > len(odd) / 3 > even.count(0):
        return "UTF-16-LE"
    if even.count(0) > len(even) / 3 > odd.count(0):
        return "UTF-16-BE"
    return None


def text_lines(text: str) -> Iterator[TextLine]:
    """Yield the lines that are not blank, stripped."""
    number, position = 1, 0
    for match in re.finditer(r"\S.*", text):
        number += text.count("\n", position, match.start())
        position = match.end()
        yield TextLine(number, match[0].rstrip())


def beside(line_file: Path, name: str) -> Path | None:
    """A file that goes with a line: where its name says, or else in the line's folder."""
    places = (Path(name), line_file.parent / name, line_file.parent / Path(name).name)
    with suppress(OSError):
        return next(filter(Path.is_file, places), None)
    return None

"""Reading and writing lines and results."""

import inspect
import logging
from dataclasses import fields, replace
from os import PathLike
from pathlib import Path
from typing import Any

from alb._errors import TableError
from alb._files import native, numeric, sheets, tagged
from alb._files.amounts import with_amounts
from alb._files.source import beside, decode, errors_in, is_code_page, load_bytes, tamed
from alb._model.line import Line
from alb._model.options import keyword
from alb._model.origin import FLAGS, Origin, Reading

#: Each has ``recognises(text)`` and ``parse(text)``. Text that none recognises is a table.
FORMATS = (tagged, numeric, native)

_log = logging.getLogger("alb")


def read(path: str | PathLike[str], **options: Any) -> Line:
    """Read a native file, a benchmark file or a table, whichever the content is.

    The keywords are the reading flags of ``alb solve``: ``columns`` maps roles such as ``"time"``
    to headings, ``mix`` products to shares, and ``limits`` resources to limits. How a table was
    read goes to the logger ``alb``, and what was assumed also into each result of the line.
    Raises ``InputError`` with the file, the place and the cause.
    """
    reading = Reading().updated(options)
    try:
        with errors_in(path):
            line, notes = _parse(load_bytes(Path(path)), Path(path), reading)
            line = with_amounts(line, reading)
    except TableError as error:
        error.add_note(error.advice(["alb", "solve", str(path), *reading.as_flags()]))
        raise
    assumptions = tuple(map(tamed, line.origin.assumptions))
    for note in notes:
        _log.info("%s: %s", path, tamed(note))
    for sentence in assumptions:
        _log.info("%s: %s", path, sentence, extra={"is_assumption": True})
    return line.read_from(replace(line.origin, assumptions=assumptions))


read.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
    [
        inspect.signature(read).parameters["path"],
        *(keyword(f.name, f.type, False if f.type is bool else None) for f in fields(Reading)),
    ],
    return_annotation=Line,
)


def files_behind(path: Path, reading: Reading) -> list[Path]:
    """The files that a line may be read from: its own, and those that the options name."""
    named = (beside(path, name) for name in (reading.arcs, reading.skills) if name)
    return [path, *filter(None, named)]


def _parse(content: bytes, path: Path, reading: Reading) -> tuple[Line, list[str]]:
    """Return the line with its origin, and notes for the log."""
    notes = []
    if not sheets.is_workbook(content):
        text, encoding = decode(content)
        notes += ["--sheet is ignored: this is not a workbook"] * (reading.sheet is not None)
        if kind := next((kind for kind in FORMATS if kind.recognises(text)), None):
            for name in reading.given.keys() - {"sheet", "mix", "limits"}:
                notes.append(f"{FLAGS[name]} is ignored: this is not a table")
            if kind is native and is_code_page(encoding):
                notes.append(f"this is not UTF-8, so it is read as {encoding}")
            return kind.parse(text).read_from(Origin(reading)), sorted(notes)
    from alb._files.table import read_table

    line, summary = read_table(content, path, reading)
    return line, [summary, *notes]

"""The limits on workbooks that are zip archives: xlsx and ods."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from zipfile import ZipFile

from alb._errors import InputError
from alb._model.limits import MAX_FILE_BYTES, MAX_XML_TAGS

SAVE_AGAIN = "save it as .xlsx or CSV"
COPY_OUT = "copy the table into a workbook of its own, or save it as CSV"

_CELL_PARTS = re.compile(r"sheet[^/]*$|sharedStrings|calcChain|Cache|^content", re.IGNORECASE)


@contextmanager
def damage_refused() -> Iterator[None]:
    """Libraries fail on a damaged file in many ways, and warn of features that we do not need."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"not a readable workbook ({error}): {SAVE_AGAIN}") from None


def xml_parts(content: bytes) -> dict[str, bytes]:
    """Unpack a workbook, unless that is too large."""
    parts, tags = {}, 0
    with damage_refused(), ZipFile(BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_FILE_BYTES:
            limit = f"{MAX_FILE_BYTES // 10**6} MB"
            raise InputError(f"the workbook unpacks to more than the limit of {limit}: {COPY_OUT}")
        for part in archive.infolist():
            with archive.open(part) as file:
                xml = file.read(part.file_size)
            if not part.filename.endswith((".xml", ".rels")):
                continue
            if b"<!ENTITY" in xml:
                raise InputError(f"the workbook declares XML entities: {SAVE_AGAIN}")
            # A style costs openpyxl about ten times as much as a cell.
            weight = 1 if _CELL_PARTS.search(part.filename) else 10
            tags += weight * (xml.count(b"<") - xml.count(b"</"))
            parts[part.filename] = xml
    if tags > MAX_XML_TAGS:
        raise InputError(f"the workbook has more cells or styles than the limit: {COPY_OUT}")
    return parts

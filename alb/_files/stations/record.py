"""A workbook's hidden sheet, which holds the result that it was written from.

That tells the problem, how the line was read, and what a planner has edited since.
"""

import json
from collections.abc import Iterable

from alb._errors import InputError
from alb._files.documents import load_json
from alb._files.validate import refuse_later_format, validate
from alb._model.result import RESULT_FORMAT, Result

RECORD_SHEET = "Record"
HEADING = "The result as it was written"

#: A cell holds 32,767 characters.
_PIECE = 30_000


def to_cells(result: Result) -> list[str]:
    """JSON in pieces between bars, so that no program trims a piece or takes it for a formula."""
    data = result.model_dump(mode="json", exclude_defaults=True)
    text = json.dumps(data | {"format": RESULT_FORMAT})
    return [f"|{text[start : start + _PIECE]}|" for start in range(0, len(text), _PIECE)]


def from_cells(cells: Iterable[str]) -> Result:
    data = load_json("".join(cell[1:-1] for cell in cells))
    if not isinstance(data, dict):
        raise InputError("this is not the record of a result: delete the sheet")
    refuse_later_format(data, RESULT_FORMAT)
    return validate(Result, data)

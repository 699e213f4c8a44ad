"""From the bytes of a file to grids of text."""

from alb._errors import InputError
from alb._files.sheets.grid import Grid
from alb._files.source import OLD_OFFICE, ZIP, decode


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, OLD_OFFICE))


def grids(content: bytes) -> list[Grid]:
    """A workbook's sheets, or each way to cut a text into cells."""
    if not is_workbook(content):
        from alb._files.sheets import delimited, spaced

        text, encoding = decode(content)
        return delimited.grids(text, encoding) + spaced.grids(text, encoding)
    from alb._files.sheets import archive, calamine, xlsx

    parts = archive.xml_parts(content) if content.startswith(ZIP) else {}
    if "[Content_Types].xml" in parts:
        return xlsx.grids(content, parts)
    if content.startswith(ZIP) and "content.xml" not in parts:
        raise InputError(f"this is a zip archive, but not a workbook: {archive.SAVE_AGAIN}")
    return calamine.grids(content)


def sheet_named(name: str, among: list[Grid]) -> Grid | None:
    wanted = name.strip().casefold()
    return next((g for g in among if g.sheet and g.sheet.strip().casefold() == wanted), None)

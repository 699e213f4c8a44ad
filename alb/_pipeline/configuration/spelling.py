"""What a misspelt name or path was meant to be."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path, PurePath


def nearest(word: str, choices: Iterable[str], likeness: float = 0.6) -> str | None:
    folded = {choice.lower(): choice for choice in choices}
    close = get_close_matches(word.lower(), folded, 1, likeness)
    return folded[close[0]] if close else None


def hint(meant: str | None) -> str:
    """The end of a message."""
    return f": did you mean {meant!r}?" if meant else ""


def nearest_path(pattern: str) -> str | None:
    """Mend a path, or a pattern of ``glob``, part by part, so that it finds something."""
    path = PurePath(pattern)
    root, mended = Path(path.anchor), PurePath()
    for part in path.parts[bool(path.anchor) :]:
        if not any(root.glob(str(mended / part))):
            present = {found.name for found in root.glob(str(mended / "*"))}
            if "*" in part:
                present |= {f"*{PurePath(name).suffix}" for name in present} | {f"**/{part}"}
            usable = (name for name in sorted(present) if any(root.glob(str(mended / name))))
            if (part := nearest(part, usable, 0.5) or "") == "":
                return None
        mended /= part
    return None if root / mended == Path(pattern) else (root / mended).as_posix()

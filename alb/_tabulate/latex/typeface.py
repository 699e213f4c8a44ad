"""Any text as pdflatex can set it, and its width in Computer Modern at 8 pt."""

import unicodedata
from functools import cache

_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi"
_GREEK += " pi rho sigma tau upsilon phi chi psi omega"
_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
_MATH = {
    **dict(zip("αβγδεζηθικλμνξπρστυφχψω", _GREEK.split(), strict=True)),
    **dict(zip("ΓΔΘΛΞΠΣΥΦΨΩ", _CAPITALS.split(), strict=True)),
    "∞": "infty",
    "≠": "neq",
    "≤": "leq",
    "≥": "geq",
    "≈": "approx",
    "±": "pm",
    "‖": "|",
    "×": "times",
    "÷": "div",
    "·": "cdot",
    "→": "rightarrow",
    "ℓ": "ell",
    "µ": "mu",
}
_LETTERS = {"ß": "ss", "æ": "ae", "Æ": "AE", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L", "ı": "i"}
_COMMANDS = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},
    **{character: f"$\\{name}$" for character, name in _MATH.items()},
    **{character: f"{{\\{name}}}" for character, name in _LETTERS.items()},
    "–": "--",
    "—": "---",
    "−": "$-$",
    "‘": "`",
    "’": "'",
    "“": "``",
    "”": "''",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
#: By combining character.
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)

#: In points, for the widest character of each class. All others are at most an em.
_WIDTHS = {
    **dict.fromkeys("bdhknpquvxy", 4.73),
    **dict.fromkeys("cez", 3.79),
    **dict.fromkeys("m%", 7.09),
    **dict.fromkeys("ABCDEFGHJKLNOPQRSTUVXYZw&+≠", 6.62),
    **dict.fromkeys("0123456789–ago", 4.26),
    **dict.fromkeys("()frstI", 3.36),
    **dict.fromkeys(" -", 2.84),
    **dict.fromkeys(".,:;!'ijl", 2.6),
}
_EM = 8.73


def settable(text: str) -> str:
    """One line, in which a character that the standard fonts lack is spelt as its code point."""
    plain = unicodedata.normalize("NFC", " ".join(text.split()))
    return "".join(c if _command(c) else f"U+{ord(c):04X}" for c in plain)


def escaped(text: str) -> str:
    return "".join(map(_command, settable(text)))


@cache
def width(text: str) -> float:
    """Never too little."""
    return sum(_WIDTHS.get(character, _EM) for character in settable(text))


def wrapped(text: str, room: float) -> list[str]:
    """Break a text into lines at spaces, and within a word only if it is too long alone."""
    lines = [""]
    for word in settable(text).split():
        if lines[-1] and width(f"{lines[-1]} {word}") > room:
            lines.append("")
        for character in f" {word}" if lines[-1] else word:
            if lines[-1] and width(lines[-1] + character) > room:
                lines.append("")
            lines[-1] += character
    return lines


@cache
def _command(character: str) -> str:
    """Empty if it cannot be set."""
    if character in _COMMANDS or " " <= character <= "~":
        return _COMMANDS.get(character, character)
    base, *marks = list(unicodedata.normalize("NFKD", character))
    if base.isascii() and base.isalnum() and len(marks) < 2 and set(marks) <= _ACCENTS.keys():
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}" if marks else base
    return ""

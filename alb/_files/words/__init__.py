"""The words of planners' tables. Each TOML file here is one language; ``en.toml`` has all keys."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files

#: Chinese and Korean are written without reliable spaces, so each character counts as a word.
_SYLLABLE = "[\u3400-\u9fff\uac00-\ud7a3]"
#: The meanings whose words tell the language of a table.
_TELLING = ("task", "name", "time", "part", "predecessors", "successors", "worker")
_Language = dict[str, list[str]]


@lru_cache(maxsize=1 << 12)
def words(text: str) -> str:
    """Spell ``DuréeTâche_2 (min)`` as ``duree tache 2 min``."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:100])
    return " ".join(re.findall(r"[^\W\d_]+|\d+|[#%]", _plain(spaced).casefold()))


def any_of(*meanings: str) -> str:
    """A pattern for the words with one of these meanings, in any language."""
    found = (word for tongue in _languages() for key in meanings for word in tongue.get(key, ()))
    return f"(?:{'|'.join(found)})"


def says(text: str, *meanings: str) -> bool:
    """Whether some of the text's words have one of these meanings."""
    return bool(pattern(*meanings).search(words(text)))


def means(text: str, *meanings: str) -> bool:
    """Whether the whole text has one of these meanings."""
    return bool(pattern(*meanings).fullmatch(words(text)))


def consists_of(text: str, *meanings: str) -> bool:
    """Whether the text has words, and all of them have one of these meanings."""
    return bool(words(text)) and not without(text, *meanings)


def without(text: str, *meanings: str) -> str:
    """The text's words, less those with one of these meanings."""
    return " ".join(pattern(*meanings).sub("", words(text)).split())


def stands_for(name: str, heading: str) -> bool:
    """Whether ``Space`` can mean the column ``Space (m²)``."""
    return bool(words(name)) and f" {words(name)} " in f" {words(heading)} "


@cache
def pattern(*meanings: str) -> re.Pattern[str]:
    """Finds words with these meanings in the output of ``words``, the longest first."""
    found = {word for tongue in _languages() for key in meanings for word in tongue.get(key, ())}
    longest_first = sorted(found, key=lambda word: (-word.count(" "), word))
    return re.compile(rf"(?<!\S)(?:{'|'.join(longest_first)})(?!\S)")


def likeliest_code_page(content: bytes) -> str:
    """The code page in which the start of a text spells the most words of a language using it."""

    def known(choice: tuple[_Language, str]) -> int:
        language, code_page = choice
        cells = set(re.split(r"[,;\t|\r\n]", content[:4000].decode(code_page, "replace")))
        text = "\n".join(words(cell) for cell in cells if not cell.isascii())
        headings = "|".join(word for key in _TELLING for word in language.get(key, ()))
        return len(set(re.findall(rf"(?<!\S)({headings})(?!\S)", text)))

    choices = [(tongue, code_page) for tongue in _languages() for code_page in tongue["code_pages"]]
    return max(choices, key=known)[1]


@cache
def _languages() -> list[_Language]:
    """English comes first, and so wins ties."""
    paths = [path for path in files(__package__).iterdir() if path.name.endswith(".toml")]
    paths.sort(key=lambda path: (path.name != "en.toml", path.name))
    return [
        {key: [" ".join(_plain(word).split()) for word in found] for key, found in data.items()}
        for data in (tomllib.loads(path.read_text("utf-8")) for path in paths)
    ]


def _plain(text: str) -> str:
    """Drop accents, and set syllables apart."""
    if text.isascii():
        return text
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    composed = unicodedata.normalize("NFC", "".join(letters)).replace("ı", "i")
    return re.sub(_SYLLABLE, r" \g<0> ", composed)

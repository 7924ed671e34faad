"""From text as people paste it to one tidy string for each bid line."""

import codecs
import html
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from bidding.formats.decoding import decode
from optimizer import InputError

MAX_CHARACTERS = 1_000_000
MAX_LINES = 1000

OPENING = re.compile(r"(?:start|pairing bid|reserve bid|prefer|award|avoid|set|waive|forget|clear)\b", re.IGNORECASE)

_DOCUMENTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf")
_LINE_END = re.compile("\r\n|[\n\r\v\x85\N{LINE SEPARATOR}\N{PARAGRAPH SEPARATOR}]")
_DASHES = re.compile("[\N{HYPHEN}-\N{HORIZONTAL BAR}\N{MINUS SIGN}]")
_DECORATION = re.compile(r"""["'`*|\N{LEFT SINGLE QUOTATION MARK}-\N{DOUBLE HIGH-REVERSED-9 QUOTATION MARK}]""")
#: Bullets and quoting marks, and then the line's own number if a word follows it.
_MARGIN = re.compile(r"[\W_]*(?:([0-9]{1,4})[ .):,;\]-]*(?=[a-z]{3}))?", re.IGNORECASE)
_CARRIES_ON = re.compile(r"(?:if|else start|limit [0-9]+|all or nothing|followed by)\b", re.IGNORECASE)
_LEFT_OPEN = re.compile(r"(?:,| -| if| and| between)$", re.IGNORECASE)


@dataclass
class Source:
    """One bid line, which may have been wrapped over several lines of text."""

    #: (place in the text, as it was written)
    lines: list[tuple[int, str]]
    words: str
    #: The number written before it, which `Forget Line` refers to.
    label: int | None


def read_text(path: Path) -> str:
    most_bytes = 4 * MAX_CHARACTERS
    try:
        with path.open("rb") as file:
            data = file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from None
    if len(data) > most_bytes:
        raise InputError(f"is longer than the limit of {MAX_CHARACTERS:,} characters")
    if data.startswith(_DOCUMENTS):
        raise InputError("is a document, not plain text; copy the bid into a text file")
    try:
        return decode(data).text
    except InputError:
        if b"\0" in data:
            raise
        # A bid's own words are ASCII, so a wrong code page can only spoil a bullet or make a line unread.
        return data.decode("utf-8-sig" if data.startswith(codecs.BOM_UTF8) else "cp1252", errors="replace")


def split_bid(text: str) -> list[Source]:
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the text has {len(text):,} characters; the limit is {MAX_CHARACTERS:,}")
    lines = [(number, line) for number, line in enumerate(_LINE_END.split(text), start=1) if line.strip()]
    if len(lines) > MAX_LINES:
        raise InputError(f"the text has {len(lines):,} lines; the limit is {MAX_LINES:,}")
    sources: list[Source] = []
    for number, line in lines:
        if not (written := _visible(line)):
            continue
        tidy = _tidy(written)
        margin = _MARGIN.match(tidy)
        words, label = (tidy[margin.end() :], margin[1]) if margin else (tidy, None)
        if sources and _continues(sources[-1].words, tidy, words):
            sources[-1].lines.append((number, written))
            sources[-1].words += f" {words if _CARRIES_ON.match(words) and not label else tidy}"
        else:
            sources.append(Source([(number, written)], words, int(label) if label else None))
    if not sources:
        raise InputError("the text is empty")
    return sources


def _visible(line: str) -> str:
    return "".join(character for character in " ".join(line.split()) if character.isprintable()).strip()


def _tidy(line: str) -> str:
    # Only these entities: "&" has no other use in a bid, and unescaping any number can fail.
    plain = re.sub("&(?:lt|gt|nbsp);", lambda found: html.unescape(found[0]), unicodedata.normalize("NFKC", line))
    return " ".join(_DECORATION.sub(" ", _DASHES.sub("-", plain)).split())


def _continues(previous: str, tidy: str, words: str) -> bool:
    if OPENING.match(words) or not OPENING.match(previous) or re.match(r"[0-9]+\. ", tidy):
        return False
    return bool(_CARRIES_ON.match(words) or _LEFT_OPEN.search(previous[-10:]))

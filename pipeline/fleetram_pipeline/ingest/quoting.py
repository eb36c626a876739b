"""Quotes in delimited text: whether they are strict RFC 4180, how to make them so, and where a row ends."""

import io
import re

import polars as pl

from fleetram_pipeline.messages.errors import PlacedError
from fleetram_schemas.message import Message

_PIECE_BYTES = 1 << 22
_PROPER = rb'"(?:[^"]++|"")*+"'
_NEVER_CLOSED = re.compile(rb'"(?:[^"]++|"")*+\Z')
_CELL = rb"""
      [ ]*+ (?P<proper> PROPER ) [ ]*? (?=\r?\n|SEP|\Z)
    | " (?P<loose> (?:(?!SEP")[^\n]){1,32767}? ) " (?=\r?\n|SEP|\Z)  # "hose 3\" long", up to the next opening quote
    | (?P<bare> [^\nSEP]*+ )                                        # hose 3"
    """


def _compiled(pattern: bytes, separator: bytes) -> re.Pattern[bytes]:
    return re.compile(pattern.replace(b"PROPER", _PROPER).replace(b"SEP", b"\\x%02x" % separator[0]), re.VERBOSE)


def row_start(text: bytes, separator: bytes, line_start: int) -> int:
    """The first place from `line_start` on at which a row starts: a quoted cell may span lines."""
    if text.find(b'"', 0, line_start) < 0 or is_strict(text[:line_start], separator):
        return line_start
    cell = b"(?>" + re.sub(rb"\?P<\w+>", b"?:", _CELL) + b")"
    row = _compiled(rb"(?:" + cell + rb"SEP)*+" + cell + rb"(?:\r?\n|\Z)", separator)
    place = 0
    while (quote := text.find(b'"', place, line_start)) >= 0:
        found = row.match(text, max(place, text.rfind(b"\n", place, quote) + 1))
        place = found.end() if found else len(text)
    # A row that runs to the end of the text may go on in the next batch.
    return max(place, line_start) if place < len(text) else 0


def is_strict(text: bytes, separator: bytes) -> bool:
    """Tested in pieces that end at a line's end outside quotes, so that the file is never copied whole."""
    mark = f"\\x{separator[0]:02x}"
    cell = f'(?:"(?:[^"]|"")*"|[^"\\n{mark}]*)'
    start = 0
    while (quote := text.find(b'"', start)) >= 0:
        start = end = max(start, text.rfind(b"\n", start, quote) + 1)
        quotes = 0
        while end < len(text) and (end == start or quotes % 2):
            reach = text.find(b'"', end) if quotes else end + _PIECE_BYTES
            if reach < 0:
                return False
            following = text.find(b"\n", reach) + 1 or len(text)
            quotes += text.count(b'"', end, following)
            end = following
            if end - start > 4 * _PIECE_BYTES:
                return False
        piece = pl.Series([text[start:end]], dtype=pl.Binary).cast(pl.String)
        if not piece.str.contains(f"\\A{cell}(?:(?:\\r?\\n|{mark}){cell})*\\z").item():
            return False
        start = end
    return True


def requote(text: bytes, separator: bytes) -> bytes:
    """Quote properly every cell that has a quote in it. Only a cell that is already proper may span lines."""
    sound = _compiled(rb"""(?: (?: PROPER | [^"\nSEP]*+ ) [\nSEP] ){0,200}+""", separator)
    cell = _compiled(_CELL, separator)
    mended = io.BytesIO()
    copied = place = 0
    while (quote := text.find(b'"', place)) >= 0:
        place = max(place, text.rfind(b"\n", place, quote) + 1)
        if (run := sound.match(text, place)) and run.end() > place:
            place = run.end()
        elif found := cell.match(text, place):
            if found["bare"] and _NEVER_CLOSED.match(text, place):
                raise PlacedError(
                    "line",
                    text.count(b"\n", 0, place) + 1,
                    Message(
                        " opens a quote that never closes, so the file may be cut short; "
                        "export it again, or remove that quote"
                    ),
                )
            mended.write(memoryview(text)[copied:place])
            mended.write(found["proper"] or b'"' + (found["loose"] or found["bare"]).replace(b'"', b'""') + b'"')
            copied, place = found.end(), found.end() + 1
    mended.write(memoryview(text)[copied:])
    return mended.getvalue()

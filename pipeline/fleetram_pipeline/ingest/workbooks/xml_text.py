"""A workbook's XML, made regular enough for patterns to read it: many times faster than a parser in Python.

What comes out has no prefixes on its tags, no comments, no CDATA, and one of each pair of alternatives.
"""

import codecs
import html
import re
from collections.abc import Iterator
from typing import IO

import polars as pl

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

_PIECE_BYTES = 1 << 22
_LONGEST_PIECE = 1 << 26
_UNCUTTABLE = (("<![CDATA[", "]]>"), ("<!--", "-->"), ("<mc:AlternateContent", "</mc:AlternateContent>"))
_CDATA_OR_COMMENT = re.compile(r"(?s)<!\[CDATA\[(.*?)(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)")
_ALTERNATIVES = re.compile(r"(?s)<AlternateContent\b[^<>]*(?<!/)>(.*?)(?:</AlternateContent\s*>|\Z)")
_ATTRIBUTE = re.compile(r"""\s(?:[\w.-]+:)?([\w.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"', "&apos;": "'"}
_ESCAPE = re.compile(r"&#x([0-9A-Fa-f]{1,6});|&#([0-9]{1,7});|_x([0-9A-Fa-f]{4})_|&\w+;")


def xml_pieces(stream: IO[bytes], tag: str) -> Iterator[str]:
    """Each piece but the first starts at an element `tag`, so that none of these is cut in two."""
    rest = ""
    for text in _decoded(stream):
        rest += text
        start = re.search(rf"<(?:[\w.-]+:)?{tag}(?=[\s>/])", rest)
        if start and (cut := _last_cut(rest, start[0])) > 0:
            yield _regular(rest[:cut])
            rest = rest[cut:]
        elif len(rest) > _LONGEST_PIECE:
            raise FleetramError(
                Message(
                    "it has a cell of over {CELL_CHARACTERS:,} characters; shorten it",
                    CELL_CHARACTERS=limits.CELL_CHARACTERS,
                )
            )
    yield _regular(rest)


def whole_xml(stream: IO[bytes]) -> str:
    xml = ""
    for text in _decoded(stream):
        xml += text
        if len(xml) > _LONGEST_PIECE:
            raise FleetramError(
                Message("its list of sheets, names or styles is too long; copy the table to a new workbook")
            )
    return _regular(xml)


def elements(xml: str, tag: str) -> list[dict[str, str]]:
    """The attributes of each element `tag`, without their prefixes."""
    starts = re.findall(rf"""<{tag}((?:\s(?:[^<>"']|"[^"]*"|'[^']*')*+)?)/?>""", xml)
    return [{name: _unescape(one or other) for name, one, other in _ATTRIBUTE.findall(start)} for start in starts]


def within(xml: str, tag: str) -> str:
    """What the first element `tag` holds."""
    found = re.search(rf"(?s)<{tag}\b[^<>]*(?<!/)>(.*?)(?:</{tag}\s*>|\Z)", xml)
    return found[1] if found else ""


def attribute(element: pl.Expr, name: str) -> pl.Expr:
    return element.str.extract(rf"""^[^>]*?[ \t\r\n]{name} *= *["']([^"']*)""")


def unescaped(text: pl.Series) -> pl.Series:
    coded = text.filter(text.str.contains("&|_x[0-9A-Fa-f]{4}_")).unique()
    return text.replace(coded, pl.Series([_unescape(value) for value in coded])) if len(coded) else text


def _unescape(text: str) -> str:
    def character(found: re.Match[str]) -> str:
        if found.lastindex is None:
            return _ENTITIES.get(found[0], found[0])
        return chr(int(found[found.lastindex], 10 if found[2] else 16))

    # Some programs write a character beyond the first 65,536 as two halves.
    return _ESCAPE.sub(character, text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _decoded(stream: IO[bytes]) -> Iterator[str]:
    data = stream.read(_PIECE_BYTES)
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", data)
    encoding = declared[1].decode().lower() if declared else "utf-8"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif encoding.startswith("utf"):
        # A declaration that could be read byte by byte is in no wider encoding, whatever it says.
        encoding = "utf-8"
    decoder = codecs.getincrementaldecoder("cp949" if encoding == "euc-kr" else encoding)()
    while data:
        yield decoder.decode(data)
        data = stream.read(_PIECE_BYTES)


def _last_cut(xml: str, start: str) -> int:
    cut = xml.rfind(start)
    for opener, closer in _UNCUTTABLE:
        while cut > 0 and (opened := xml.rfind(opener, 0, cut)) >= 0 and xml.find(closer, opened, cut) < 0:
            cut = xml.rfind(start, 0, opened)
    return cut


def _regular(xml: str) -> str:
    # As XML 1.0 has it in 2.11. A return that is meant is written as an escape.
    if "\r" in xml:
        xml = xml.replace("\r\n", "\n").replace("\r", "\n")
    if "<!" in xml:
        xml = _CDATA_OR_COMMENT.sub(lambda found: html.escape(found[1] or "", quote=False), xml)
    if ":" in xml:
        unprefixed = pl.Series([xml]).str.replace_all(r"<[A-Za-z][-.0-9A-Za-z_]*:", "<")
        xml = unprefixed.str.replace_all(r"</[A-Za-z][-.0-9A-Za-z_]*:", "</").item()
    # Hancom Cell writes a style twice: for itself, and for other programs.
    return _ALTERNATIVES.sub(lambda found: within(found[1], "Fallback").strip() or within(found[1], "Choice"), xml)

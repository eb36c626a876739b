"""Find a text file's encoding, and turn it into UTF-8."""

import codecs
import io
import re

from pipeline.errors import FleetramError

_SAMPLE_BYTES = 1 << 16
_PIECE_BYTES = 1 << 16
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_CP949_CHARACTER = re.compile(rb"[\x81-\xfe].", re.DOTALL)
# The symbols and the 2,350 everyday syllables of KS X 1001. Western text almost never makes such a pair.
_EVERYDAY_KOREAN = re.compile(rb"[\xa1-\xac\xb0-\xc8][\xa1-\xfe]")
# Syllables such as 호 and 화 are valid UTF-8 too, for letters that hardly any language uses.
_KOREAN_AS_UTF8 = re.compile(rb"(?:[\xc7\xc8][\xa1-\xbf][\0-\x7f]*+)++")


def to_utf8(data: bytes, encoding: str | None = None) -> tuple[bytes, str]:
    """The text as UTF-8 with no byte-order mark, and the encoding that it had. A mark outranks `encoding`."""
    name = next((name for mark, name in _MARKS if data.startswith(mark)), None) or encoding or _detect(data)
    if name == "utf-8" and data.isascii():
        return data, name
    if name.startswith("utf-16") and len(data) % 2:
        data = data.removesuffix(b"\0")
    start = len(codecs.BOM_UTF8) if data.startswith(codecs.BOM_UTF8) else 0
    decoder, converted = codecs.getincrementaldecoder(name)(), io.BytesIO()
    # In pieces, since Python's own text takes up to four times the bytes.
    for place in range(start, len(data), _PIECE_BYTES):
        try:
            text = decoder.decode(data[place : place + _PIECE_BYTES], final=place + _PIECE_BYTES >= len(data))
            if name != "utf-8":
                converted.write(text.encode())
        except UnicodeError as error:
            line = data.count(b"\n", 0, place + getattr(error, "start", 0)) + 1
            raise FleetramError(
                f"line {line} is not valid {name}, so the file is damaged or mixes encodings; "
                "export it again, or set `encoding` for it in fleetram.toml"
            ) from None
    return (data[start:] if name == "utf-8" else converted.getvalue()).removeprefix(codecs.BOM_UTF8), name


def _detect(data: bytes) -> str:
    head = data[:4096].rstrip(b"\0")
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 16 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    first = None if data.isascii() else _HIGH_BYTE.search(data)
    if first is None:
        return "utf-8"
    sample = data[first.start() : first.start() + _SAMPLE_BYTES]
    as_utf8 = sample.decode(errors="replace")
    broken = as_utf8.count("\ufffd")
    if _KOREAN_AS_UTF8.fullmatch(sample):
        return "cp949"
    if broken <= (len(as_utf8) - len(as_utf8.encode("ascii", "ignore"))) / 4:
        return "utf-8"
    pairs = _CP949_CHARACTER.findall(sample)
    korean = sum(1 for pair in pairs if _EVERYDAY_KOREAN.fullmatch(pair))
    if korean and korean >= len(pairs) / 2:
        return "cp949"
    if re.search(rb"[\x80-\xff]{4}", sample):
        raise FleetramError(
            "its encoding is none of UTF-8, UTF-16, CP949 and Windows-1252; set `encoding` for it in fleetram.toml"
        )
    return "cp1252"

"""Find a text file's encoding, and turn it into UTF-8."""

import codecs
import io
import re
from typing import BinaryIO

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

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


class Utf8Text:
    """A file's text as UTF-8 with no byte-order mark, a batch at a time. A mark outranks `encoding`."""

    def __init__(self, file: BinaryIO, encoding: str | None = None) -> None:
        self._file = file
        head = self._peek(4096)
        marked = next((name for mark, name in _MARKS if head.startswith(mark)), None)
        self._name = marked or encoding or _detect_wide(head)
        self._decoder: codecs.IncrementalDecoder | None = None
        self.done = False
        if head.startswith(codecs.BOM_UTF8):
            file.seek(len(codecs.BOM_UTF8))
        self._first = True

    @property
    def encoding(self) -> str:
        """It may not show until the first byte that is not ASCII."""
        return self._name or "utf-8"

    @property
    def is_wide(self) -> bool:
        """Whether any byte at all may be part of a character, as in UTF-16."""
        return bool(re.search("16|32", self.encoding))

    def read(self) -> bytes:
        data = self._file.read(limits.BATCH_BYTES)
        self.done = not self._peek(1)
        if self._decoder or self.encoding != "utf-8" or not data.isascii():
            self._name = self._name or _detect(data + self._peek(_SAMPLE_BYTES))
            data = self._convert(data)
        first, self._first = self._first, False
        return data.removeprefix(codecs.BOM_UTF8) if first else data

    def read_rest(self) -> bytes:
        return b"".join(iter(lambda: None if self.done else self.read(), None))

    def _peek(self, size: int) -> bytes:
        data = self._file.read(size)
        self._file.seek(-len(data), io.SEEK_CUR)
        return data

    def _convert(self, data: bytes) -> bytes:
        name, start = self.encoding, self._file.tell() - len(data)
        if self.done and name.startswith("utf-16") and self._file.tell() % 2:
            data = data.removesuffix(b"\0")
        self._decoder = decoder = self._decoder or codecs.getincrementaldecoder(name)()
        converted = io.BytesIO()
        # In pieces, since Python's own text takes up to four times the bytes.
        for place in range(0, len(data) + 1, _PIECE_BYTES):
            try:
                text = decoder.decode(
                    data[place : place + _PIECE_BYTES], self.done and place + _PIECE_BYTES > len(data)
                )
                if name != "utf-8":
                    converted.write(text.encode())
            except UnicodeError as error:
                line = self._line_at(start + place + getattr(error, "start", 0))
                raise FleetramError(
                    Message(
                        "line {line} is not valid {name}, so the file is damaged or mixes encodings; "
                        "export it again, or set `encoding` for it in fleetram.toml",
                        line=line,
                        name=name,
                    )
                ) from None
        return data if name == "utf-8" else converted.getvalue()

    def _line_at(self, place: int) -> int:
        self._file.seek(0)
        sizes = (min(_PIECE_BYTES, place - start) for start in range(0, place, _PIECE_BYTES))
        return 1 + sum(self._file.read(size).count(b"\n") for size in sizes)


def _detect_wide(head: bytes) -> str | None:
    head = head.rstrip(b"\0")
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 16 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _detect(data: bytes) -> str:
    first = _HIGH_BYTE.search(data)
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
            Message(
                "its encoding is none of UTF-8, UTF-16, CP949 and Windows-1252; set `encoding` for it in fleetram.toml"
            )
        )
    return "cp1252"

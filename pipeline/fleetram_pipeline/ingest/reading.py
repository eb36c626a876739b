"""What became of one sheet, or of a file that has none."""

import json
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from fleetram_pipeline.ingest.codes import Codes, Question
from fleetram_pipeline.ingest.headers import Header, Layout, Row
from fleetram_pipeline.ingest.rows import Parsed
from fleetram_schemas.message import Message, joined
from fleetram_schemas.settings import FilesEntry

_ALSO = Message(". Also, ")


@dataclass
class Reading:
    """A sheet that several `[[files]]` entries apply to has a reading for each."""

    file: str
    sheet: str | None = None
    encoding: str | None = None
    header: Header | None = None
    """None if nothing in it looks like a table."""
    layout: Layout | None = None
    """None if it fits no table."""
    entry: FilesEntry | None = None
    parsed: Parsed | None = None
    counts: Counter[str] = field(default_factory=Counter)
    refusal: Message | None = None
    doubts: list[Message] = field(default_factory=list)
    """What may be wrong in a file that is read all the same."""
    ignored_doubts: list[Message] = field(default_factory=list)
    """The same, about columns that are not read."""
    codes: Codes = field(default_factory=Codes)
    top: Sequence[Row] = field(default=(), repr=False)
    """The first rows, if it needs a configuration: their values help to suggest one."""
    number: int = 0
    """Its place among its file's readings."""

    @property
    def place(self) -> Message:
        if self.sheet:
            return Message("{file}, sheet {sheet}", file=self.file, sheet=self.sheet)
        return Message.of(self.file)

    @property
    def signature(self) -> str | None:
        return json.dumps([h.text for h in self.header.headings], ensure_ascii=False) if self.header else None

    @property
    def general_doubt(self) -> Message | None:
        return together(self.doubts)

    @property
    def ignored_doubt(self) -> Message | None:
        return together(self.ignored_doubts)

    @property
    def preset(self) -> str | None:
        return self.layout.preset.name if self.layout and self.layout.preset else None

    @property
    def questions(self) -> list[Question]:
        return self.codes.questions(self.layout) if self.layout else []

    @property
    def unknown_codes(self) -> Message | None:
        return self.codes.doubt(self.layout) if self.layout else None

    @property
    def assumed(self) -> Message | None:
        return self.codes.note(self.layout) if self.layout else None

    @property
    def doubt(self) -> Message | None:
        """All that the user is to be warned of."""
        return together([*self.doubts, *self.ignored_doubts, *filter(None, [self.unknown_codes]), *self._blanked()])

    def _blanked(self) -> list[Message]:
        if not (self.parsed and self.parsed.blanked_example):
            return []
        count, example = self.counts["cells_blanked"], self.parsed.blanked_example
        return [
            Message(
                "{count:,} cell(s) could not be read and are left blank, such as {example}",
                count=count,
                example=example,
            )
        ]


def together(doubts: Iterable[Message]) -> Message | None:
    return joined(_ALSO, dict.fromkeys(doubts)) or None

"""Guesses at headers that were not recognised. They are only ever shown to the user, never acted on."""

import glob
import json
import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from fleetram_pipeline.ingest.headers import Header, Heading, Layout, Row, spellings
from fleetram_schemas.declare import TEMPORAL, Column, Input, Kind
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry

_LIKELY, _NEARLY = 0.6, 0.8
_DATE = re.compile(r"\s*(?:\d{1,4}\s*[-./년]\s*\w{1,3}\s*[-./월]\s*\d+|(?:19|20)\d\d[01]\d[0-3]\d\b)")
_OTHER_KINDS = ("date", "notes", "note", "remarks", "description", "location", "일자", "일시", "내용")


def _likeness(column: Column, heading: Heading) -> float:
    def alike(spelling: str, reading: str) -> float:
        contained = len(spelling) >= (4 if spelling.isascii() else 2) and spelling in reading
        return max(SequenceMatcher(None, spelling, reading).ratio() ** 1.5, 0.7 * contained)

    return max((alike(s, reading[:60]) for s in spellings(column) for reading in heading.readings), default=0)


def _dated(header: Header, top: Sequence[Row]) -> list[Heading]:
    """The headings over mostly dates."""
    below = top[header.first_row + header.rows :]
    cells = {heading: [cell for row in below if (cell := row[heading.index])] for heading in header.headings[:100]}
    return [h for h, values in cells.items() if sum(bool(_DATE.match(value)) for value in values) > len(values) / 2]


def _guesses(table: Input, header: Header, dated: list[Heading]) -> dict[str, tuple[float, Heading]]:
    pairs = [
        (_likeness(column, heading), column.name, heading)
        for column in table.columns
        for heading in header.headings[:100]
        if not dated or (heading in dated) == (column.kind in TEMPORAL)
    ]
    guesses: dict[str, tuple[float, Heading]] = {}
    for likeness, name, heading in sorted(pairs, key=lambda pair: -pair[0]):
        if likeness >= _LIKELY and name not in guesses and all(heading != taken for _, taken in guesses.values()):
            guesses[name] = likeness, heading
    return guesses


def _resembles(column: Column, heading: Heading) -> bool:
    """Nearly one of its names; or, where a default would change the figures, one of them with a word added."""
    weighty = column.default is not None or column.kind in TEMPORAL
    for reading in heading.readings:
        if column.kind not in TEMPORAL and reading.endswith(_OTHER_KINDS):
            return False
        for spelling in spellings(column):
            telling = len(spelling) >= (3 if spelling.isascii() else 2)
            added_to = reading.endswith(spelling) or (spelling.isascii() and reading.startswith(spelling))
            if (weighty and telling and added_to and not reading.endswith("by")) or (
                SequenceMatcher(None, spelling, reading[:60]).ratio() >= _NEARLY
            ):
                return True
    return False


def overlooked_columns(layout: Layout, entry: FilesEntry | None) -> str | None:
    """A warning if an ignored header looks like a column that the file lacks, and whose default would be used."""
    ignored = [heading for heading in layout.header.headings if heading not in layout.matched.values()]
    given = {*layout.matched, *(entry.constants if entry else ())}
    absent = [c for c in layout.table.columns if c.name not in given and c.kind is not Kind.TEXT]
    pairs = [
        f"{h.text!r} looks like {column.name}" for column in absent for h in ignored[:100] if _resembles(column, h)
    ]
    if not pairs:
        return None
    return f"a column is ignored, but {', '.join(pairs)}; if it is, say so under `columns` in fleetram.toml"


def suggest_entry(
    file: str, sheet: str | None, header: Header, table: Input | None = None, top: Sequence[Row] = ()
) -> str:
    """A `[[files]]` entry to start from. `top` has the file's first rows."""

    def quoted(text: str) -> str:
        return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")

    lines = ["[[files]]", f"match = {quoted(glob.escape(file))}"]
    lines += [f"sheet = {quoted(glob.escape(sheet))}"] if sheet else []
    dated = _dated(header, top)
    options = [(candidate, _guesses(candidate, header, [])) for candidate in ([table] if table else INPUTS.values())]
    # One likeness is chance.
    options = [(candidate, guesses) for candidate, guesses in options if table or len(guesses) > 1]
    if not options:
        lines.append(f'table = ""  # no guess; one of {", ".join(INPUTS)}')
        return "\n".join([*lines, 'columns = {}  # such as { ship_id = "its header in the file" }'])
    table, _ = max(
        options,
        key=lambda option: (
            sum(score for score, _ in option[1].values()) - 0.5 * len(set(option[0].required) - set(option[1]))
        ),
    )
    guesses = {name: heading for name, (_, heading) in _guesses(table, header, dated).items()}
    # Dates whose names say nothing usually stand in the order in which things happen.
    undated = [column.name for column in table.columns if column.kind in TEMPORAL and column.name not in guesses]
    guesses |= dict(zip(undated, [heading for heading in dated if heading not in guesses.values()], strict=False))
    columns = ", ".join(f"{name} = {quoted(guesses[name].text)}" for name in table.names if name in guesses)
    lines += [f"table = {quoted(table.name)}", f"columns = {{ {columns} }}  # guesses: check each"]
    if missing := [name for name in table.required if name not in guesses]:
        lines.append(f"# Still needed, under columns or constants: {', '.join(missing)}")
    return "\n".join(lines)

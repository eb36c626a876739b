"""Results go to standard output; progress and warnings to standard error. Users' text is never markup."""

import re
import sys
from collections.abc import Sequence

from fleetram_pipeline.messages.languages import Voice, spoken, terminal_language

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_FIGURE = re.compile(r"[-+–]?[\d,.]*(e[-+]?\d+)?%?‡?")


t = Voice(terminal_language())
"""For help, which is settled on import. Whatever is printed later is a Message."""


def _plain(text: str) -> str:
    return _CONTROL.sub("\ufffd", spoken(text))


def say(text: str = "") -> None:
    print(_plain(text), flush=True)


def warn(text: str) -> None:
    print(_plain(text), file=sys.stderr, flush=True)


def print_table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """No cell is ever cut short: a figure with digits missing would be a wrong one."""
    from rich.cells import cell_len

    lines = [[" ".join(_plain(cell).splitlines()) for cell in row] for row in (headings, *rows)]
    columns = list(zip(*lines, strict=True))
    widths = [max(map(cell_len, column)) for column in columns]
    figures = [all(_FIGURE.fullmatch(cell) for cell in column[1:]) for column in columns]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        gaps = (" " * (width - cell_len(cell)) for cell, width in zip(line, widths, strict=True))
        cells = (gap + cell if right else cell + gap for cell, gap, right in zip(line, gaps, figures, strict=True))
        print("  ".join(cells).rstrip())

"""Writes the demo fleet's files."""

from pathlib import Path

import polars as pl

_README = """\
SYNTHETIC DATA

Everything in this folder was simulated by fleetram: the ships, their equipment, the stock numbers, the prices and
every record. It describes no real ship or navy, and no figure computed from it says anything about one.

Failures were drawn first and the records derived from them. The faults in the records (unmatched orders, open lines,
emergency periods that last months) are there on purpose.

Some sound parts were changed as a precaution and pass for failures. The simulated verdicts in verifications.csv
measure how many. The operation reports name each ship by her hull number.

The PMS tasks MRC-11 and MRC-12 were placed afterwards, before more and before fewer failures than usual.

Scale {scale}, seed {seed}.
"""


def is_demo(inbox: Path) -> bool:
    """Other synthetic records may be somebody's own work."""
    readme = inbox / "README.txt"
    return readme.is_file() and readme.read_bytes().startswith(_README.partition("{")[0].encode())


class InboxWriter:
    """One CSV file for each table. Its first rows replace any earlier file, and later ones are appended."""

    def __init__(self, inbox: Path, scale: int, seed: int) -> None:
        self._inbox = inbox
        self._begun: set[str] = set()
        inbox.mkdir(parents=True, exist_ok=True)
        # The marks come first, so that not even a half-written inbox passes for real records.
        (inbox / "README.txt").write_bytes(_README.format(scale=scale, seed=seed).encode())
        (inbox / "fleetram.toml").write_bytes(b'synthetic = true\ncurrency = "USD"\n')

    def append(self, tables: dict[str, pl.DataFrame]) -> None:
        for name, rows in tables.items():
            begun = name in self._begun
            with (self._inbox / f"{name}.csv").open("ab" if begun else "wb") as file:
                rows.write_csv(file, include_header=not begun, datetime_format="%Y-%m-%d %H:%M")
            self._begun.add(name)

"""What `check` asks when the records' ships are not those of the list, with the lines that would settle it."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from fleetram_pipeline.ingest.headers import fold
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.warehouse.connection import Database, rows, value
from fleetram_schemas.message import Message
from fleetram_schemas.records import places_of
from fleetram_schemas.registers import SHIPS
from fleetram_schemas.settings import Settings

_MOST_NAMED = 8
_SHIP_SUFFIX = re.compile(r"(?<=\d)[함정호]$")


def doubts_about_ships(db: Database, settings: Settings, readings: Iterable[Reading]) -> Iterator[Message]:
    if value(db, "SELECT count(*) FROM records.ships"):
        yield from _other_names(db, readings)
    elif settings.clock == "operating" and not value(db, "SELECT count(*) FROM records.operating_hours"):
        yield from _ships_below_the_top(db)


def _ships_below_the_top(db: Database) -> Iterator[Message]:
    """A fleet or a site may head the assets. The highest that have hour meters are then likely the ships."""
    assets = rows(db, "SELECT asset_id, coalesce(ship_id, parent_id) AS above, installed_on FROM records.assets")
    above = {asset["asset_id"]: asset["above"] for asset in assets}
    metered = {row["id"] for row in rows(db, "SELECT coalesce(ship_id, asset_id) AS id FROM records.meter_readings")}

    def ancestors(asset: str) -> list[str]:
        chain = [asset]
        while (parent := above.get(chain[-1])) and parent not in chain:
            chain.append(parent)
        return chain

    chains = [ancestors(asset) for asset in sorted(metered & above.keys())]
    if not chains or any(chain[-1] in metered for chain in chains):
        return
    depth = min(map(len, chains))
    installed = {asset["asset_id"]: asset["installed_on"] for asset in assets}
    lines = [(chain[0], "?", installed[chain[0]] or "?") for chain in chains if len(chain) == depth]
    yield Message(
        "With no `ships`, the assets at the top are the ships: {tops}. None has an hour meter. If the ships are those "
        "below, save these lines as ships.csv, with each one's class and first day in service:\n\n{lines}",
        tops=", ".join(sorted({chain[-1] for chain in chains})[:_MOST_NAMED]),
        lines=_as_csv(SHIPS.required, lines),
    )


def _other_names(db: Database, readings: Iterable[Reading]) -> Iterator[Message]:
    """The list of ships may have, in a column that is not read, a code by which other files name her."""
    named = " UNION ".join(f"SELECT {name} AS id FROM {table.path}" for table, name in places_of(["ship_id"]))
    known = "SELECT unnest([ship_id, hull_number]) FROM records.ships UNION SELECT alias FROM records.aliases"
    known = f"SELECT upper(id) FROM ({known}) AS known (id) WHERE id IS NOT NULL"
    unknown = [row["id"] for row in rows(db, f"FROM ({named}) WHERE upper(id) NOT IN ({known}) ORDER BY id")]
    ships: dict[str, set[str]] = {}
    for reading in readings if unknown else ():
        layout = reading.layout
        if layout and layout.table is SHIPS and reading.parsed and "ship_id" in layout.matched:
            ship = layout.matched["ship_id"].index
            for row in reading.top[layout.header.first_row + layout.header.rows :]:
                # A serial number is no name.
                for cell in (cell for cell in row if cell and not re.fullmatch(r"\d\d?", cell)):
                    ships.setdefault(fold(cell), set()).add((row[ship] or "").strip())
    found = ((name, ships.get(fold(name)) or ships.get(fold(_SHIP_SUFFIX.sub("", name)), set())) for name in unknown)
    if lines := [("ship", name, *hers) for name, hers in found if len(hers) == 1]:
        yield Message(
            "Some files name ships otherwise than `ships` does. If so, put these lines in aliases.csv:\n\n{lines}",
            lines=_as_csv(["kind", "alias", "id"], lines),
        )


def _as_csv(header: Sequence[str], lines: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *lines])
    return text.getvalue()

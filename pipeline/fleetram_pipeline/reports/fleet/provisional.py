"""Periods whose Ao may yet fall: a ship awaited a part in them, for a job that is not counted yet."""

from collections.abc import Iterable, Mapping, Sequence

from fleetram_pipeline.messages.display import figure, shown
from fleetram_pipeline.reports.blocks import Listing, Row, listing
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_schemas.measures import AO


def is_provisional(row: Row) -> bool:
    return bool(row["pending_hours"]) and row["ao"] is not None


def column_if_any(rows: Iterable[Row]) -> str:
    """To add to the names of a table's columns."""
    return " ao_provisional" if any(map(is_provisional, rows)) else ""


def marked(rows: Iterable[Row]) -> list[Row]:
    """Only a provisional period shows a second Ao."""
    return [row if is_provisional(row) else {**row, "ao_provisional": None} for row in rows]


def has_unended(f: Figures) -> bool:
    """Whether some pending hours are those of a failure whose record has not ended, and so no wait for a part."""
    return bool(f.rows("SELECT 1 FROM judged_jobs WHERE pending_at IS NOT NULL LIMIT 1"))


def sentence(f: Figures, row: Row, years: Sequence[Row]) -> str:
    """Of the fleet or a ship, with its years. The latest provisional one is named: it is where the hours tell."""
    if not is_provisional(row):
        return ""
    hours, would_be = figure(row["pending_hours"]), shown(row["ao_provisional"], AO)
    said = f.t(
        "Provisional: {hours} h of waiting for parts belong to jobs that are not counted yet. "
        "With them, Ao is {would_be}",
        hours=hours,
        would_be=would_be,
    )
    if has_unended(f):
        said = f.t(
            "Provisional: {hours} h belong to jobs whose records have not ended. With them, Ao is {would_be}",
            hours=hours,
            would_be=would_be,
        )
    touched = [year for year in years if is_provisional(year)]
    if len(years) < 2 or not touched:
        return said + f.t(".", context="ends 'Ao would be 0.8'")
    year, now, then = touched[-1]["year"], shown(touched[-1]["ao"], AO), shown(touched[-1]["ao_provisional"], AO)
    return said + f.t(", and that of {year} is {then} ({now} so far).", year=year, then=then, now=now)


def years_note(f: Figures, years_by_class: Mapping[str, Sequence[Row]]) -> str:
    listed = "; ".join(
        f"{name} {year['year']} ({shown(year['ao_provisional'], AO)})"
        for name, years in years_by_class.items()
        for year in filter(is_provisional, years)
    )
    return listed and f.t("Provisional, with the Ao that it may fall to: {listed}.", listed=listed)


def periods(f: Figures) -> Listing | None:
    t = f.t
    return listing(
        t,
        t("Provisional periods"),
        columns("ship_ram_yearly", "ship_id year ao pending_hours ao_provisional"),
        filter(is_provisional, f.table("ship_ram_yearly")),
        t(
            "In the pending hours she had a failure whose record has not ended, or awaited a ship-critical part for a "
            "job that is not counted yet; the provisional Ao takes them as down."
        )
        if has_unended(f)
        else t(
            "A job counts once its part is fitted. In the pending hours she awaited a ship-critical part for a job "
            "that is not counted yet; the provisional Ao takes them as down."
        ),
        doubt=f.doubt,
    )

"""A page for each ship: her findings, her outages, her years, and what kept her down."""

from collections.abc import Sequence
from datetime import date, datetime

from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import (
    Block,
    Chart,
    Items,
    Row,
    Section,
    SideBySide,
    Text,
    listing,
)
from fleetram_pipeline.reports.fleet import drivers, provisional
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import DOWN_PAINTS, PART_NAME, STOCK_NUMBER, down_names
from fleetram_pipeline.reports.fleet.reasons import SENTENCES
from fleetram_pipeline.reports.fleet.tiles import tiles
from fleetram_pipeline.reports.timeline import timeline
from fleetram_schemas.results import SHIP_RAM

_LISTED = 8


def ship_pages(f: Figures, ships: Sequence[Row]) -> list[Section]:
    t = f.t
    names = [ship["ship_id"] for ship in ships]
    outages, years = (
        f.grouped(f.rows(f"FROM {table} WHERE list_contains(?, ship_id)", names), "ship_id")
        for table in ("outages", "ship_ram_yearly")
    )
    causes = drivers.by_ship(f, ships)
    gains = f.grouped(f.query("ship_gains", _LISTED), "ship_id")
    pages = []
    for ship in ships:
        name = ship["ship_id"]
        title = t(
            "{name} · class {ship_class} · {first_day} to {last_day}",
            name=name,
            ship_class=ship["ship_class"],
            first_day=ship["first_day"],
            last_day=ship["last_day"],
        )
        blocks = [
            *_headline(f, ship, years[name]),
            _outages(f, ship, outages[name]) or _no_outage(f, ship),
            _by_year(f, ship, years[name]),
            causes[name],
            _gains(f, gains[name]),
        ]
        pages.append(Section(f.ship_anchor(ship), title, blocks))
    return pages


def _headline(f: Figures, ship: Row, years: Sequence[Row]) -> list[Block | None]:
    t = f.t
    findings = f.grouped([row for row in f.view.findings if row["ship_id"] == ship["ship_id"]], "code").values()
    quiet = t(
        "She had no ship failure in the window, so she has no MTBF or MTTR; only a lower bound on MTBF can be given."
    )
    return [
        tiles(f, ship),
        Text(provisional.sentence(f, ship, years)) if provisional.is_provisional(ship) else None,
        Text(f"{t.say(SENTENCES[ship['ao_reason']])}.", "note") if ship["ao_reason"] else None,
        Text(quiet) if ship["ship_failures"] == 0 else None,
        Items(t("Findings"), [_finding_line(f, same) for same in findings], "warning"),
    ]


def _no_outage(f: Figures, ship: Row) -> Text:
    if ship["ao"] is not None:
        return Text(f.t("She was never down."))
    if not f.view.levels_known:
        return Text(f.t("Nothing says which of her failures stopped her, so she has no MTBF, Ai or Ao."))
    unknown = f.t("Her failures were reported with no length, so her downtime is unknown and she has no Ao.")
    return Text(unknown)


def _by_year(f: Figures, ship: Row, years: Sequence[Row]) -> Block:
    t = f.t
    numbers = [row["year"] for row in years]
    series = {"Ao": (numbers, [row["ao"] for row in years])}
    names = "year operating_hours ship_failures mtbf_hours mttr_hours ao"
    if ship["ao_screened"] != ship["ao"]:
        names += " ao_screened"
        series[t.title(SHIP_RAM["ao_screened"])] = (numbers, [row["ao_screened"] for row in years])
    names += provisional.column_if_any(years)
    chart = None
    if len(years) > 1:
        chart = charts.lines(t("Ao by year"), series, "", years=True, y_limits=(0, 1))
    figures = columns("ship_ram_yearly", names)
    table = listing(t, t("By year"), figures, provisional.marked(years), doubt=f.doubt.grave)
    return SideBySide([[chart], [table]])


def _gains(f: Figures, gains: Sequence[Row]) -> Block | None:
    t = f.t
    names = "failures waited_hours gain_hours potential_gain_hours potential_ao_gain unit_price now_stocked"
    note = t(
        "Each part on its own, over the whole window. The potential gain also counts waits on jobs' own requisitions."
    )
    title = t("What stocking a part would have won")
    return listing(t, title, [PART_NAME, STOCK_NUMBER, *f.priced(columns("stocking_gains", names))], gains, note)


def _finding_line(f: Figures, same: list[Row]) -> str:
    more = f.t(" ({count} more like it.)", count=len(same) - 1) if len(same) > 1 else ""
    return f"{f.t.say(same[0]['message'])}{more} {f.t.say(same[0]['advice'])}"


def _outages(f: Figures, ship: Row, outages: Sequence[Row]) -> Chart | None:
    def day(moment: datetime) -> float:
        return (moment - datetime.min).total_seconds() / 86400 + 1

    by_reason = f.grouped(outages, "reason")
    lanes = {
        label: (
            paint,
            [(day(row["starts_at"]), row["down_hours"] / 24) for row in by_reason[column.removesuffix("_hours")]],
        )
        for (column, paint), label in zip(DOWN_PAINTS.items(), down_names(f.t, f.has_recorded_waits), strict=True)
    }
    first, last = ship["first_day"].toordinal(), ship["last_day"].toordinal() + 1
    days = [date.fromordinal(number) for number in range(first, last + 1)]
    for form, ticks in (
        ("%Y", [d for d in days if (d.month, d.day) == (1, 1)]),
        ("%Y-%m", [d for d in days if d.day == 1]),
        ("%Y-%m-%d", days),
    ):
        if len(ticks) >= 3 or ticks is days:
            labels = {float(tick.toordinal()): tick.strftime(form) for tick in ticks[:: len(ticks) // 10 + 1]}
            break
    note = f.t("Short outages are drawn wider than they were, to be seen.")
    return timeline(f.t("When she was down"), lanes, (first, last), labels, note if len(days) > 200 else "")

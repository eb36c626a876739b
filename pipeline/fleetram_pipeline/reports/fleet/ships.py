"""Ship against ship."""

from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Block, Chart, Section, SideBySide, Text, listing
from fleetram_pipeline.reports.fleet import changes, provisional
from fleetram_pipeline.reports.fleet.actions import actions_by_ship
from fleetram_pipeline.reports.fleet.classes import mtbf_chart
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.labels import DOWN_PAINTS
from fleetram_pipeline.reports.fleet.reasons import reasons_note
from fleetram_pipeline.reports.fleet.ship_pages import ship_pages
from fleetram_schemas.declare import Column
from fleetram_schemas.measures import count, ratio
from fleetram_schemas.results import SHIP_RAM

_SOURCES = (
    count("crew_failures", "부대정비 고장", "Ship failures that the crew repaired.", "Repaired by crew"),
    count("yard_failures", "야전/창 고장", "Ship failures that a yard repaired.", "Repaired in yard"),
    count("reported_failures", "고장보고", "Reported ship failures.", "Reported"),
)
_UNSTATED = count("unstated_failures", "정비 주체 미상", "Those whose order does not say who.", "Repairer not stated")
_SHARES = [ratio(f"f{n}_share", f"F{n} 비율", "Its share of all failures.", f"F{n} share") for n in (1, 2, 3)]
_MOST_CHARTED, _MOST_PAGES = 30, 60


def section(f: Figures) -> Section:
    t, ships = f.t, f.ships
    # A fleet of hundreds is all in the tables; charts and pages go to the ships that need them.
    place = {ship["ship_id"]: place for place, ship in enumerate(f.by_ao)}
    charted, paged = ([s for s in ships if place[s["ship_id"]] < most] for most in (_MOST_CHARTED, _MOST_PAGES))
    labels = [ship["ship_id"] for ship in charted]
    paged_ids = {ship["ship_id"] for ship in paged}

    def table(title: str, shown_columns: list, note: str = "") -> Block | None:
        return listing(
            t,
            title,
            [SHIP_RAM["ship_id"], *shown_columns],
            f.tabled,
            note,
            lambda row: f.ship_anchor(row) if row["ship_id"] in paged_ids else "",
            f.doubt,
        )

    def of(name: str) -> list[float | None]:
        return [ship[name] for ship in charted]

    def hours_chart(title: str, name: str, paint: charts.Paint) -> Chart | None:
        none = t("no failure")
        ends = [shown(ship[name], SHIP_RAM[name]) if ship["ship_failures"] else none for ship in charted]
        return charts.bars(title, labels, {"": (paint, of(name))}, t("Hours for each ship failure"), ends)

    rated = ("f1_failures", "f2_failures", "f3_failures")
    impacts = {
        t("F1 mission impossible"): (charts.RUST, of(rated[0])),
        t("F2 degraded"): (charts.NAVY, of(rated[1])),
        t("F3 no effect"): (charts.SKY, of(rated[2])),
    }
    if any(unrated := [ship["equipment_failures"] - sum(ship[name] for name in rated) for ship in charted]):
        impacts[t("not rated")] = (charts.GREY, unrated)
    cut = t(
        "Charts show the {most_charted} least available ships, and the {most_pages} least available have a page. "
        "--ship gives any ship's.",
        most_charted=_MOST_CHARTED,
        most_pages=_MOST_PAGES,
    )
    wait = t("Wait for repair (MLDT)") if f.has_recorded_waits else t("Wait for parts (MLDT)")
    time = f"total_hours operating_hours standby_hours down_hours {' '.join(DOWN_PAINTS)}"
    return Section(
        "ships",
        t("Ships"),
        [
            Text(cut, "note") if len(ships) > _MOST_CHARTED else None,
            table(
                t("Reliability and availability"),
                [
                    *columns(
                        "ship_ram",
                        "ship_class mtbf_hours mtbf_robust_lower_hours mtbf_robust_upper_hours "
                        "mtbm_hours mttr_hours ai aa ao",
                    ),
                    *columns("ao_intervals", "ao_lower ao_upper"),
                    SHIP_RAM["ao_screened"],
                    *columns("ship_trends", "trend_adjusted"),
                ],
                reasons_note(t, ships, lambda ship: ship["ship_id"], "ao_reason"),
            ),
            *changes.tables(f),
            provisional.periods(f),
            table(
                t("Hours", context="heading"), [*columns("windows", "first_day last_day"), *columns("ship_ram", time)]
            ),
            SideBySide(
                [
                    [mtbf_chart(f, charted, "ship_id")],
                    [
                        charts.bars(
                            t("All failures, by impact"),
                            labels,
                            impacts,
                            t("Failures", context="chart"),
                            [f"{ship['equipment_failures']:,}" for ship in charted],
                        )
                    ],
                ]
            ),
            SideBySide(
                [
                    [hours_chart(t("Repair time (MTTR)"), "mttr_hours", charts.NAVY)],
                    [hours_chart(wait, "mldt_hours", charts.AMBER)],
                ]
            ),
            table(
                t("Failures"),
                [
                    SHIP_RAM["ship_failures"],
                    *_repairers(f),
                    *columns("ship_ram", f"equipment_failures {' '.join(rated)}"),
                    *_SHARES,
                ],
            ),
            table(
                t("How far the survey matters", context="heading"),
                columns(
                    "survey_sensitivity",
                    "mtbf_if_unrated_hours mtbf_hours mtbf_if_scheduled_hours ao_if_unrated ao ao_if_scheduled",
                ),
                t(
                    "Unrated in: if every unrated part stopped the ship. Scheduled out: "
                    "if parts changed at regular intervals were no failures."
                ),
            )
            if _survey_matters(f)
            else None,
            actions_by_ship(t, f.advice),
            *ship_pages(f, paged),
        ],
    )


def _repairers(f: Figures) -> list[Column]:
    if not f.view.levels_known:
        return []
    if not any(ship[_UNSTATED.name] for ship in f.ships):
        return list(_SOURCES)
    return [column for column in (*_SOURCES, _UNSTATED) if any(ship[column.name] for ship in f.ships)]


def _survey_matters(f: Figures) -> bool:
    """It does not where the orders state every failure and its level."""
    moved = any(ship["failures_if_unrated"] != ship["failures_if_scheduled"] for ship in f.ships)
    return moved or (f.view.levels_known and not f.has_stated_jobs)

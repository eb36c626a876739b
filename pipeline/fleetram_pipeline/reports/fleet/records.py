"""Lead times, and the cleaning of the records."""

from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Listing, Row, Section, SideBySide, Text, listing
from fleetram_pipeline.reports.fleet.figures import Figures, columns
from fleetram_pipeline.reports.fleet.reasons import reasons_note
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.measures import JOBS, count, number
from fleetram_schemas.registers import OVERRIDES

_RECORDS = (
    count("work_orders", "공사명령서", "Work orders delivered."),
    count("pms_records", "PMS 기록", "PMS records delivered.", "PMS records"),
)
_WAITED = number("waited_days", "총 지연일수", "Ended waits, added up.", "Days waited in all")
_MOST_CHARTED = 15


def section(f: Figures) -> Section:
    t = f.t
    waits = f.query("lead_times")
    known = [wait for wait in waits if wait["requester_id"] and wait["ended"]]
    slowest = sorted(known, key=lambda wait: -wait["mean_hours"])[:_MOST_CHARTED]
    cut = t("The {most_charted} slowest.", most_charted=_MOST_CHARTED)
    days = [wait["mean_hours"] / 24 for wait in slowest]
    echelon = RESULTS["lead_time_estimates"]["echelon"]

    def requester(wait: Row) -> str:
        return str(wait["requester_id"] or t("(all)") + " " + shown(wait["echelon"], echelon, t.lang))

    funnel = columns("funnel", "lines_received lines_cleaned lines_counted lines_failure jobs failures")
    ships = f.query("cleaning")
    totals = [sum(ship[column.name] for ship in ships) for column in funnel]
    partless = _beside_the_funnel(f)
    return Section(
        "records",
        t("Supply and records"),
        [
            SideBySide(
                [
                    [
                        charts.bars(
                            t("Mean lead time, by requester"),
                            [wait["requester_id"] for wait in slowest],
                            {"": (charts.AMBER, days)},
                            t("Days from request to receipt"),
                            [f"{value:.1f}" for value in days],
                            note=cut if len(known) > len(slowest) else "",
                        )
                    ],
                    [
                        charts.bars(
                            t("From consumption lines to failures"),
                            [*map(t.title, funnel)],
                            {"": (charts.NAVY, totals)},
                            "",
                            [f"{total:,}" for total in totals],
                            note=partless,
                        )
                    ],
                ]
            ),
            listing(
                t,
                t("Lead times"),
                [
                    *columns("lead_time_estimates", "requester_id echelon ended still_open"),
                    _WAITED,
                    *columns("lead_time_estimates", "mean_hours km_mean_hours km_median_hours km_p90_hours"),
                ],
                [{**wait, "requester_id": wait["requester_id"] or t("(all)")} for wait in waits],
                reasons_note(t, waits, requester),
            )
            or Text(t("There are no requisitions, so no lead times.")),
            listing(
                t,
                t("The records of each ship"),
                [RESULTS["funnel"]["ship_id"], *_RECORDS, *funnel],
                ships if any(totals) else [],
                partless,
            ),
            listing(t, t("Cleaning, by source"), RESULTS["funnel"].columns, f.table("funnel")),
            _overrides(f),
        ],
        "flowing",
    )


def _beside_the_funnel(f: Figures) -> str:
    if not f.has_stated_jobs:
        return ""
    return f.t(
        "Only jobs that used a counted part. A failure that an order states needs no failure line. "
        "Failures that used no part: {partless:,} more.",
        partless=sum(row["partless_failures"] for row in f.evidence),
    )


def _overrides(f: Figures) -> Listing | None:
    t = f.t
    if not f.rows("FROM resolved_overrides LIMIT 1"):
        return None
    found = f.query("overrides")
    total = sum(row["jobs"] for row in found)
    outcome = OVERRIDES["outcome"]
    return listing(
        t,
        t("Jobs that analysts overrode"),
        [
            OVERRIDES["reason"],
            outcome.but(name="traced_outcome", label="Traced as", korean="수정 전"),
            outcome.but(label="Counted as", korean="수정 후"),
            JOBS,
        ],
        found,
        t("Overridden in all: {total:,}. Every figure rests on them.", total=total),
    )

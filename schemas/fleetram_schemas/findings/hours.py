"""Findings about a ship's hours, window and yard periods."""

from fleetram_schemas.findings.kind import HEADLINE, Finding, Plainly

KINDS = (
    Finding(
        "long_emergency",
        "doubt",
        "ao",
        "The emergency period from {entered_at} lasts {days} days ({place}).",
        "Check its dates in yard_periods. ao_screened shows Ao with it cut to a usual length.",
        plainly=Plainly.MISTYPED,
        of_equipment=False,
    ),
    Finding(
        "hours_exceed_uptime",
        "doubt",
        HEADLINE,
        "She operated {operating_hours} h, but was up for only {up_hours} h.",
        "Check her yard dates, and whether the parts rated `ship` really stop her.",
        plainly=Plainly.HOURS,
    ),
    Finding(
        "hours_mismatch",
        "doubt",
        "mtbf_hours",
        "In {year} her engines ran {engine_hours} h, but operation reports give {report_hours} h.",
        "MTBF uses the engine hours. Compare operating_hours with operations for that year.",
        plainly=Plainly.HOURS,
    ),
    Finding(
        "hours_gap",
        "doubt",
        "mtbf_hours",
        "Days with no row of operating hours: {days}, the first {first_day}.",
        "They count as no hours, which lowers MTBF. Add their rows, with 0 if she lay still.",
        plainly=Plainly.HOURS,
    ),
    Finding(
        "hours_overlap",
        "doubt",
        "mtbf_hours",
        "Days with several rows for one engine: {days}, the first {first_day}.",
        "The shortest row counts. If the rows are of different engines, give plant and engine_id.",
        plainly=Plainly.HOURS,
    ),
    Finding(
        "meter_fault/fall",
        "doubt",
        "mtbf_hours",
        "Readings below the one before: {stretches}. On {last_day} a meter fell from {previous_hours} to "
        "{meter_hours} h ({place}).",
        "The meter gives no hours from {first_day} to that day, which lowers MTBF. Correct the reading; for a new "
        "meter, give those days in operating_hours.",
        plainly=Plainly.HOURS,
    ),
    Finding(
        "meter_fault/too_fast",
        "doubt",
        "mtbf_hours",
        "Readings that add over 24 h a day: {stretches}. From {first_day} to {last_day} a meter rose from "
        "{previous_hours} to {meter_hours} h ({place}).",
        "The meter gives no hours for those days, which lowers MTBF. Correct the reading. If the readings are of "
        "different engines, give engine_id.",
    ),
    Finding(
        "stray_reading",
        "doubt",
        "mtbf_hours",
        "Readings that both their neighbours contradict: {readings}. On {read_on} a meter read {meter_hours} h, "
        "after {hours_before} and before {hours_after} ({place}).",
        "They are set aside, and the hours between the neighbours count. Correct the reading; if the meter was "
        "replaced, give those days in operating_hours.",
        plainly=Plainly.HOURS,
    ),
    Finding(
        "lines_outside",
        "doubt",
        HEADLINE,
        "{lines} of her {all_lines} lines lie outside her window, {first_day} to {last_day}, such as {place}.",
        "They do not count. Deliver her operating_hours for their days, or check their dates and her in_service_on.",
        plainly=Plainly.MISSING,
    ),
    Finding(
        "window_short",
        "doubt",
        HEADLINE,
        "She is in service, but her window lacks the {days} days to {last_day}.",
        "Deliver her operating_hours for those days, or give her retired_on.",
        plainly=Plainly.MISSING,
    ),
    Finding(
        "unknown_age",
        "doubt",
        "beta",
        "She entered service on {in_service_on}, but her hours begin on {first_day}.",
        "Trends describe only the window, understate wear-out and give no overhaul advice. Give prior_hours.",
    ),
)

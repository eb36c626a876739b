"""Findings about what orders, reports and assets state."""

from fleetram_schemas.findings.kind import HEADLINE, LOST_FAILURES, Finding, Plainly

KINDS = (
    Finding(
        "numbered_by_ship",
        "grave",
        "mtbf_hours",
        "In class {ship_class}, {alone} of the {kinds} equipment ids occur on just one of its {ships} ships, such as "
        "{examples}.",
        "They look like the numbers of units. Each is then credited with all the sisters' hours, and its MTBF is too "
        "high. Deliver `assets`, with each unit's ship and kind.",
        plainly=Plainly.HOURS,
    ),
    Finding(
        "years_unrecorded",
        "grave",
        "mtbf_hours ao",
        "Ships with no record for over a year at an end of the window: {ships}, such as {example}. "
        "That is {percent}% of all the hours.",
        "They count as in service and faultless all that time, which flatters MTBF and Ao. "
        "Deliver `ships`, with in_service_on and retired_on.",
        plainly=Plainly.MISSING,
    ),
    Finding(
        "no_levels",
        "doubt",
        HEADLINE,
        "Nothing says whether any of the {failures} failures stopped a ship, so ships have no MTBF, Ai or Ao.",
        "Give `level` in a column or under `constants`, or `impact` for each asset, or rate the parts. "
        "The figures of equipment stand.",
        plainly=Plainly.UNLEVELLED,
        up_front="doubt",
        names_no_ship=True,
    ),
    Finding(
        "unknown_level",
        "doubt",
        LOST_FAILURES,
        "Nothing says whether {failures} of the {all_failures} failures stopped a ship, such as {job_id}.",
        "They count for their equipment alone. Give `level`, or `impact` for each asset, or rate their parts.",
        plainly=Plainly.UNLEVELLED,
    ),
    Finding(
        "unplaced_records",
        "doubt",
        LOST_FAILURES,
        "Rows of {name} with no ship or no date that we can find: {rows} of {all_rows}, such as {place}.",
        "They do not count. Fill in the ship and the dates, or list their asset in `assets`, under its ship.",
        plainly=Plainly.UNMATCHED,
    ),
    Finding(
        "cancelled_parts",
        "doubt",
        "mtbf_hours",
        "Cancelled orders whose parts were not returned: {orders}, such as {job_id} ({place}).",
        "They are no jobs. If the parts were fitted, correct the order's status; if not, book their return.",
    ),
    Finding(
        "paperwork",
        "doubt",
        "ao",
        "Corrective orders that were closed long after their last part, or whose parts lie far apart: "
        "{orders}, such as {job_id}.",
        "Their dates are taken for paperwork, and they are timed from their parts. "
        "If she was down so long, give the outage in reported_failures, under the order's number.",
        plainly=Plainly.ASSUMED,
    ),
    Finding(
        "maybe_still_down/open",
        "doubt",
        "ao",
        "Failure {job_id}, of {occurred_at}, is still open, but she has sailed since or it is very old. "
        "{hours} h are at stake.",
        "Those hours count only in ao_provisional. If the work is done, give its end; "
        "if she sailed on, mark it `deferred`.",
        plainly=Plainly.ASSUMED,
    ),
    Finding(
        "maybe_still_down/no_end",
        "doubt",
        "ao",
        "Reported failure {job_id}, of {occurred_at}, has no end, though others in its file have. "
        "{hours} h are at stake.",
        "She is down for its repair hours, and the rest count only in ao_provisional. Give restored_at, or a `status`.",
    ),
    Finding(
        "repair_beyond_end",
        "doubt",
        "mttr_hours ai ao",
        "Failures whose repair hours exceed their recorded outage: {failures}. "
        "Job {job_id} has {repair_hours} h of repair in {outage_hours} h.",
        "Each is down for its repair hours. If those are minutes, set `units`; "
        "if they are several people's hours, give them as labour_hours.",
    ),
    Finding(
        "sailed_while_down",
        "doubt",
        "ao",
        "She ran {hours} h more than she was up, in periods from {first_day} to {last_day}. "
        "She was down then for {jobs}.",
        "If she sailed on with the fault, mark the job `deferred`, in its order or in overrides: "
        "only its repair then counts.",
        plainly=Plainly.HOURS,
    ),
    Finding(
        "uncounted_orders",
        "doubt",
        "ao",
        "Emergency orders that lie in no yard period and no outage: "
        "{orders}, of {days} days in all, such as {job_id} ({place}).",
        "Their days count as up. If she was down, give the orders a `purpose` and a `level`, or add the yard periods.",
        plainly=Plainly.ASSUMED,
    ),
)

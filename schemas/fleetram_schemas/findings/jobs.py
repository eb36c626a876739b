"""Findings about lines, jobs and failures."""

from fleetram_schemas.findings.kind import HEADLINE, Finding, Plainly

KINDS = (
    Finding(
        "records_gap",
        "doubt",
        HEADLINE,
        "From {first_day} to {last_day} she operated on {days} days and used no part.",
        "An export may be missing, which would flatter MTBF and Ao. Deliver consumption for those days.",
        plainly=Plainly.MISSING,
    ),
    Finding(
        "long_job",
        "doubt",
        "mtbf_hours",
        "Jobs whose lines lie far apart: {jobs}; those of {job_id} span {days} days.",
        "A reused job number merges failures. Give each job its own, or set yearly_ids for job_id.",
    ),
    Finding(
        "unmatched_return",
        "doubt",
        "mtbf_hours",
        "Returns that match no line: {lines}, such as {place}.",
        "The part still counts as used. Give the return the job, equipment and part of its line.",
    ),
    Finding(
        "awaiting_parts",
        "doubt",
        "ao",
        "Open lines for ship-critical parts: {lines}, the oldest from {consumed_at} ({place}).",
        "They count only once complete, so Ao may fall. Close or cancel them.",
    ),
    Finding(
        "still_down/report",
        "doubt",
        "ao",
        "Reported failure {job_id}, of {occurred_at}, is not yet restored.",
        "It is down to the window's end. If it was restored, give restored_at.",
    ),
    Finding(
        "no_restore_times/file",
        "doubt",
        "ao",
        "Reported failures from a file with no restored_at column: {failures}.",
        "They are down only for their repair_hours, if any. That flatters Ao; a ship with no known downtime has no "
        "Ao. Add the column.",
        plainly=Plainly.ASSUMED,
        up_front="without_ao",
    ),
    Finding(
        "no_restore_times/record",
        "doubt",
        "ao",
        "Failures whose order or report is over, but does not say when it ended: {failures}, such as {job_id}.",
        "Their length is unknown: they are down only for their repair time, if any. Give closed_at or restored_at.",
    ),
    Finding(
        "still_down/order",
        "doubt",
        "ao",
        "Order {job_id}, of {occurred_at}, is still open.",
        "It is down to the window's end. If the work is done, give closed_at.",
    ),
    Finding(
        "no_ship_level",
        "doubt",
        HEADLINE,
        "None of the {failures} reported failures is at level ship ({file}).",
        "They do not enter a ship's MTBF or Ao. If some stopped the ship, give `level`, in a column or under "
        "`constants`.",
    ),
    Finding(
        "possible_double",
        "doubt",
        "mtbf_hours",
        "Reported failure {job_id} lies within the outage of traced failure {traced_job_id}.",
        "Both count. If they are one failure, override one of them as ignored.",
        plainly=Plainly.DOUBLED,
    ),
    Finding(
        "same_moment",
        "doubt",
        "mtbf_hours",
        "Reported ship failures that share their instant with another: {failures}. Such instants: {moments}, the first "
        "{first_moment}.",
        "Each counts, which lowers MTBF. If they are one event, keep one at level ship and put the rest at equipment.",
        plainly=Plainly.DOUBLED,
    ),
    Finding(
        "stock_ran_out",
        "doubt",
        "ao",
        "In {uses} of {all_uses} uses of a listed part, the job drew more than the list holds; ship failures among "
        "them: {failures}. {job_id} drew {used} of {part_id}, against {held}.",
        "A listed part is taken never to run out, which flatters Ao. Deliver those jobs' requisitions, with job_id, "
        "or correct the list's quantity.",
        plainly=Plainly.ASSUMED,
    ),
    Finding(
        "unmatched_override",
        "doubt",
        "",
        "The override of {source} job {job_id} ({place}) matches no job.",
        "It changes nothing. Check its source, job and equipment against the table `jobs`.",
    ),
    Finding(
        "unmatched_target",
        "doubt",
        "",
        "The target at {place} covers no ship.",
        "It is not judged. Check its class, ship and equipment against the table `equipment_ram`.",
    ),
    Finding(
        "undated_labour",
        "note",
        "",
        "The labour of {ship_id} is left out of her costs for work orders with no date: {orders}, as at {place}.",
        "Give those orders the day on which they opened or closed.",
    ),
    Finding(
        "nothing_rated",
        "grave",
        "mtbf_hours ai ao",
        "No part on the {lines} counted lines is rated, so no failure can be traced.",
        "`fleetram survey parts_to_rate.xlsx` writes a form for the crews. Put it in the inbox once it is filled in, "
        "and run again.",
        plainly=Plainly.NOTHING_RATED,
        names_no_ship=True,
    ),
    Finding(
        "unrated_parts",
        "doubt",
        "mtbf_hours",
        "Parts with no rating: {parts}, on {lines} of {counted} counted lines. Most rests on {examples}.",
        "They count as routine, so failures may be missed. `fleetram survey` writes the form for the crews.",
        plainly=Plainly.UNRATED,
    ),
    Finding(
        "imputed_repair",
        "doubt",
        "mttr_hours ai aa",
        "No repair time is known for {jobs} of {all_jobs} jobs, and {failures} of {all_failures} ship failures.",
        "Traced jobs take the mean of similar ones; reported ones count wholly as delay, which flatters Aa. "
        "Give repair_hours in parts, work_orders or the reports.",
        plainly=Plainly.ASSUMED,
    ),
    Finding(
        "cancelled_requisitions",
        "note",
        "",
        "Requisitions in the ledger that were cancelled before they came in full: {requisitions}, such as {place}.",
        "They give no lead time. If one was raised again, its wait counts from the new request.",
    ),
    Finding(
        "reversed_entries",
        "note",
        "",
        "Negative entries of the ledger that reverse earlier ones: {entries}, such as {place}.",
        "What they reverse does not count, so a wait runs on to the receipt that stands.",
    ),
    Finding(
        "no_lead_times",
        "doubt",
        "ao",
        "Jobs with an unstocked part and no lead time to go by: {jobs} of {all_jobs}.",
        "They are given the shortest wait, which flatters Ao. Deliver the received requisitions, or the supply ledger, "
        "of both the ships and the yards.",
        plainly=Plainly.ASSUMED,
    ),
)

"""Findings about records that join and can be read, but cannot be true."""

from fleetram_schemas.findings.kind import LOST_FAILURES, Finding, Plainly

KINDS = (
    Finding(
        "implausible/returns",
        "grave",
        LOST_FAILURES,
        "Most lines of {file} are returns: {returns} of {lines} have a negative quantity.",
        "A return is no use of a part, so failures are missed. If issues are booked as negative, set "
        'negate = ["quantity"] for the file in fleetram.toml.',
        plainly=Plainly.IMPLAUSIBLE,
    ),
    Finding(
        "implausible/zero_lead_times",
        "grave",
        "ao",
        "Every lead time is zero: each received requisition ({received}) came the moment it was asked for ({file}).",
        "No job waits for parts, which flatters Ao. Check that requested_at and received_at are different columns. "
        "A file with one row for a request and another for its receipt is a supply_ledger.",
    ),
    Finding(
        "implausible/open_requisitions",
        "grave",
        "ao",
        "Every requisition ({requisitions}) is still open: none has a received_at ({file}).",
        "They give no lead time, so Ao rests on a guess. `fleetram check` shows whether that column is read.",
    ),
    Finding(
        "implausible/open_periods",
        "grave",
        "ao",
        "Every yard period ({periods}) is still open: none has a left_at ({file}).",
        "A ship is down from then to her window's end. `fleetram check` shows whether that column is read.",
    ),
    Finding(
        "implausible/open_while_operating",
        "grave",
        "ao",
        "The yard period from {entered_at} is still open ({place}), yet she has since operated at least {hours} h.",
        "She is down from then to her window's end. If she has left, give left_at.",
    ),
    Finding(
        "implausible/failed_units",
        "grave",
        LOST_FAILURES,
        "Of {issues} repair parts issued to jobs, {returned} came back as returns ({file}).",
        "A returned part is not counted as used, so failures are missed. "
        "If a return is the failed unit going back, map that movement to `other` under `values` in fleetram.toml.",
    ),
)

"""What is said of a file whose table is not clear: a question, with every line commented out."""

from fleetram_pipeline.ingest.suggestions import roles
from fleetram_pipeline.ingest.suggestions.guesses import Proposal
from fleetram_pipeline.ingest.suggestions.samples import Sample
from fleetram_pipeline.ingest.suggestions.writing import comment, examples, place, toml
from fleetram_pipeline.messages.languages import Voice
from fleetram_schemas.message import Message
from fleetram_schemas.settings import FilesEntry

_MOST_OFFERED = 3
ROWS = {
    "reported_failures": Message("a failure, or a stop"),
    "work_orders": Message("a job with a number, planned or not"),
    "consumption": Message("a part that was used"),
    "requisitions": Message("a part that was ordered"),
    "stock_lists": Message("a part that is in stock"),
    "parts": Message("a part, with its name or its rating"),
    "operating_hours": Message("the hours run in a day or a month"),
    "meter_readings": Message("a reading of an hour meter"),
    "pms_records": Message("a planned task that was done"),
    "yard_periods": Message("a stay in a yard"),
    "ships": Message("a ship, a vehicle or a machine"),
    "assets": Message("a unit that is installed in one"),
}
_OFFERED: dict[Message, roles.Role] = {
    Message("The ship, vehicle or machine"): roles.machine,
    Message("The job's number"): roles.job,
    Message("The part"): roles.part,
    Message("The date"): roles.is_date,
    Message("How long it took"): roles.lost_time,
}


def offered(columns: Sample) -> str:
    return "; ".join(f"{toml(column.heading.text)} ({examples(column)})" for column in columns[:_MOST_OFFERED])


def what_is_a_row(entry: FilesEntry, sample: Sample, likely: list[Proposal], t: Voice) -> list[str]:
    lines = [t("What is one row of this file? It is not clear, so nothing is guessed.")]
    lines += [f"  {name}: {t.say(ROWS[name])}" for name in [each.table.name for each in likely] or ROWS]
    for what, role in _OFFERED.items():
        suited = (column for column in sample if column.values.counts and role(column) >= roles.LIKELY)
        if columns := sorted(suited, key=lambda column: -role(column)):
            lines.append(t("{what} may be: {columns}", what=what, columns=offered(columns)))
    lines.append(t('Put the answer in place of "?", remove the # before the entry\'s lines, and check again.'))
    lines.append(t("If it holds no such records, add it to `ignore`."))
    return list(map(comment, [*lines, *place(entry), 'table = "?"']))


def no_header(t: Voice) -> list[str]:
    """An entry that took the first record for the header would work, and lose that record."""
    return [comment(t("Its first row is a record. Add a row of headers above it, and check again."))]

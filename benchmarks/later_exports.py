"""Turn the demo's inbox into the next night's: `python benchmarks/later_exports.py KIND INBOX NEW_INBOX`."""

import os
import shutil
import sys
from pathlib import Path

import polars as pl

# Each log's date, and its number.
LOGS = {
    "consumption": ("consumed_at", "line_id"),
    "pms_records": ("performed_at", "pms_id"),
    "work_orders": ("opened_at", "order_id"),
    "requisitions": ("requested_at", "requisition_id"),
}


def write(kind: str, inbox: Path, new_inbox: Path) -> None:
    """`day`: a day's records in new files. `whole`: at the end of the old ones. `changed`: at their start, which moves
    every row, and every hundredth row has another date.
    """
    shutil.copytree(inbox, new_inbox, copy_function=os.link)
    for name, (dated_by, number) in LOGS.items():
        rows = pl.scan_csv(inbox / f"{name}.csv", infer_schema=False)
        day = rows.filter(pl.col(dated_by).str.starts_with("2011-12-15")).with_columns(pl.col(number) + "1")
        if kind == "day":
            day.sink_csv(new_inbox / f"{name}_today.csv")
            continue
        if kind == "changed":
            first_of_month = pl.col(dated_by).str.replace(r"^(\d{4}-\d\d)-\d\d", "${1}-01")
            changed = pl.when(pl.row_index() % 100 == 0).then(first_of_month).otherwise(dated_by)
            rows = pl.concat([day, rows.with_columns(changed.alias(dated_by))])
        else:
            rows = pl.concat([rows, day])
        (new_inbox / f"{name}.csv").unlink()
        rows.sink_csv(new_inbox / f"{name}.csv")


if __name__ == "__main__":
    write(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))

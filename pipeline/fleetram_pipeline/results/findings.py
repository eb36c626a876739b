"""Put each doubt that the models find into words, in both languages."""

from collections.abc import Collection, Iterable
from datetime import datetime
from functools import cache
from importlib import resources
from typing import Any

import polars as pl

from fleetram_pipeline import models
from fleetram_pipeline.loading.merge import conflicts_query
from fleetram_pipeline.messages.display import figure
from fleetram_pipeline.results import links
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_schemas import doubts
from fleetram_schemas.catalog import ddl
from fleetram_schemas.fields import SOURCE
from fleetram_schemas.findings import FINDINGS
from fleetram_schemas.findings.kind import Finding
from fleetram_schemas.message import Message, joined
from fleetram_schemas.records import INPUTS

Row = dict[str, Any]
_SEVERITIES = list(doubts.FINDINGS["severity"].words)


def find(db: Database, inbox_run_id: int) -> None:
    """Fill audit.findings and the tables of links. `inbox_run_id` is the latest run that looked at the inbox."""
    db.execute(f"SET VARIABLE inbox_run_id = {inbox_run_id}")
    db.execute(f"CREATE TEMP VIEW conflicts AS {' UNION ALL '.join(map(conflicts_query, INPUTS.values()))}")
    links.account(db)
    found = sorted(found_of(db, FINDINGS.values()), key=lambda row: _SEVERITIES.index(row["severity"]))
    db.register("found", pl.DataFrame(found, dict.fromkeys(doubts.FINDINGS.names, pl.String)).to_arrow())
    db.execute(f"{ddl(doubts.FINDINGS)}; INSERT INTO audit.findings BY NAME FROM found")


def found_of(db: Database, kinds: Collection[Finding]) -> list[Row]:
    """The rows of audit.findings that these kinds give."""
    cases = _cases(db, dict.fromkeys(map(_model, kinds)))
    return [
        _worded(finding, case)
        for finding in kinds
        for case in cases[_model(finding)]
        if "variant" not in case or finding.name == f"{finding.code}/{case['variant']}"
    ]


@cache
def _model(finding: Finding) -> str:
    has_own = resources.files(models).joinpath(f"findings/{finding.name}.sql").is_file()
    return finding.name if has_own else finding.code


def _cases(db: Database, names: Iterable[str]) -> dict[str, list[Row]]:
    queries = {name: models.source(f"findings/{name}") for name in names}
    models.build_for(db, *queries.values())
    return {name: rows(db, f"FROM (\n{query}\n) ORDER BY ALL") for name, query in queries.items()}


def _worded(finding: Finding, case: Row) -> Row:
    values = {name: _shown(finding, name, case) for name in case}
    if "unmatched" in case:
        values["mend"] = links.mend(case["unmatched"])
    message, advice = Message(finding.message, **values), Message(finding.advice, **values)
    return {
        "code": case.get("code", finding.code),
        "ship_id": case.get("ship_id"),
        "equipment_id": case.get("equipment_id"),
        "message": str(message),
        "advice": str(advice),
        "message_ko": message.korean,
        "advice_ko": advice.korean,
        "severity": case.get("severity", finding.severity),
        "touches": finding.touches if case.get("touches") is None else case["touches"],
    }


def _shown(finding: Finding, name: str, case: Row) -> str:
    value = case[name]
    if given := case.get(f"{name}_ko"):
        return Message.of(value, given)
    if name == "name":
        return INPUTS[value].named
    if name == "tables":
        return joined(", ", (INPUTS[table].named for table in value))
    if name == "column_name" and value in INPUTS[case["name"]].names:
        return INPUTS[case["name"]][value].named
    if name == "unmatched":
        return links.examples(value)
    if name == "source":
        return SOURCE.word(value)
    if name == "assumed":
        return finding.assumptions[value]
    if name == "scope":
        return Message("class {value}", value=value) if value else Message("the fleet")
    if isinstance(value, dict):
        first, others = value["first"], value["count"] - 1
        return Message("{first} and {others} more", first=first, others=others) if others else first
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d}"
    return figure(value) if isinstance(value, int | float) else str(value)

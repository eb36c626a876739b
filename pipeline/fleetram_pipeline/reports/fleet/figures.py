"""What every section of the report draws on."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import polars as pl

from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Cell, Row, Tile
from fleetram_pipeline.results.queries import prepare_as_last_run, prepare_query
from fleetram_pipeline.warehouse.connection import Database, rows
from fleetram_pipeline.warehouse.history import last_run
from fleetram_schemas import doubts
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.declare import Column, Table
from fleetram_schemas.findings import FINDINGS


def columns(table: str, names: str) -> list[Column]:
    return [RESULTS[table][name] for name in names.split()]


class Figures:
    def __init__(self, db: Database, lang: str | None, marking: str | None, is_part: bool) -> None:
        self.db = db
        self.run, self.settings = last_run(db), prepare_as_last_run(db)
        self.t = Voice(lang or self.settings.lang)
        self.marking = self.settings.marking if marking is None else marking
        self.is_part = is_part
        self.confidence = f"{self.settings.confidence * 100:g}%"
        self.ships = self.query("ships")
        self.classes = self.table("class_ram")
        self.watches = self.grouped(self.query("watches"), "ship_class")
        [self.fleet] = self.table("fleet_ram")
        self.equipment = self.query("equipment")
        self.findings = self.rows("FROM audit.findings")
        classes = {row["ship_id"]: row["ship_class"] for row in self.ships}
        for finding in self.findings:
            finding["ship_class"] = classes.get(finding["ship_id"])
            finding["message"], finding["advice"] = (
                self.t(finding[n], finding[f"{n}_ko"]) for n in ("message", "advice")
            )
        # Anchors are numbers, since an id may hold anything.
        self._anchors = {row["ship_id"]: f"ship-{n}" for n, row in enumerate(self.ships)}
        self._equipment = {(row["ship_class"], row["equipment_id"]): (n, row) for n, row in enumerate(self.equipment)}

    def rows(self, query: str, *parameters: object) -> list[dict[str, Any]]:
        """Where a row has names, `name` is the one in the report's language."""
        found = rows(self.db, query, *parameters)
        for row in found if found and "name_ko" in found[0] else ():
            row["name"] = self.t.name(row) or None
        return found

    def query(self, name: str, *parameters: object) -> list[dict[str, Any]]:
        """The rows of `queries/<name>.sql`."""
        return self.rows(prepare_query(self.db, __package__, name), *parameters)

    def table(self, name: str) -> list[dict[str, Any]]:
        """A whole table of results, which is stored in the order of its key."""
        return self.rows(f"FROM {name}")

    def grouped(self, found: Sequence[Row], *keys: str) -> dict[Any, list[Row]]:
        groups: dict[Any, list[Row]] = defaultdict(list)
        for row in found:
            groups[row[keys[0]] if len(keys) == 1 else tuple(row[key] for key in keys)].append(row)
        return groups

    def ship_anchor(self, row: Row) -> str:
        return self._anchors.get(row["ship_id"], "")

    def equipment_anchor(self, row: Row) -> str:
        return f"equipment-{self._equipment[row['ship_class'], row['equipment_id']][0]}"

    def equipment_name(self, row: Row) -> str:
        return str(self._equipment[row["ship_class"], row["equipment_id"]][1]["name"] or row["equipment_id"])

    @cached_property
    def _doubts(self) -> dict[tuple[str, str | None], list[Row]]:
        """For each figure and equipment (None: the ship herself), the findings that touch it."""
        ships = {row["ship_id"]: row for row in self.ships}
        doubts: dict[tuple[str, str | None], list[Row]] = defaultdict(list)
        for finding in self.findings:
            ship = ships.get(finding["ship_id"])
            # A ship's MTTR rests on her ship failures alone.
            if finding["code"] == "imputed_repair" and ship and not ship["untimed_failures"]:
                continue
            for figure in FINDINGS[finding["code"]].touches.split():
                for equipment in {None, finding["equipment_id"]}:
                    doubts[figure, equipment].append(finding)
        return doubts

    def doubt(self, row: Row, figure: str) -> str:
        """The findings behind a figure of a ship, class, equipment or the fleet. Fleet-wide ones mark the fleet's."""
        keys = [key for key in ("ship_id", "ship_class") if key in row]
        equipment = None if figure == "beta" else row.get("equipment_id")
        touching = [f for f in self._doubts.get((figure, equipment), ()) if all(f[key] == row[key] for key in keys)]
        messages = [f"{f['ship_id']}: {f['message']}" if f["ship_id"] else f["message"] for f in touching]
        return "\n".join(messages[:6] + ["…"] * (len(messages) > 6))

    def cell(self, row: Row, column: Column) -> Cell:
        return Cell(shown(row[column.name], column, self.t.lang), doubt=self.doubt(row, column.name))

    def between(self, row: Row, column: Column, lower: str, upper: str) -> str:
        """An interval, as text."""
        if row.get(lower) is None:
            return ""
        low, high = (shown(row[name], column) for name in (lower, upper))
        if row[upper] is None:
            return self.t(f"{low} or more", f"{low} 이상")
        return self.t(f"{low} to {high}", f"{low} ~ {high}")

    def tiles(self, row: Row) -> list[Tile]:
        """The headline figures of the fleet or a ship."""
        t, ram = self.t, RESULTS["ship_ram"]
        ao_note = self.between(row, ram["ao"], "ao_lower", "ao_upper")
        ao_note = ao_note and f"{self.confidence}: {ao_note}"
        if (screened := shown(row["ao_screened"], ram["ao"])) != shown(row["ao"], ram["ao"]):
            ao_note = t(f"{screened} with doubtful dates cut", f"의심 일자 보정 시 {screened}")
        mtbf_note = self.between(row, ram["mtbf_hours"], "mtbf_lower_hours", "mtbf_upper_hours")
        hours = shown(row["operating_hours"], ram["operating_hours"])
        tiles = {
            "ao": (t("Operational availability", "운용가용도(Ao)"), ao_note),
            "ai": (
                t("Inherent availability", "고유가용도(Ai)"),
                t("counting repair work alone", "고장정비 시간만 반영"),
            ),
            "ship_failures": (t.title(ram["ship_failures"]), t(f"in {hours} operating hours", f"운용 {hours}시간 중")),
            "mtbf_hours": (t.title(ram["mtbf_hours"]), mtbf_note and f"{self.confidence}: {mtbf_note}"),
            "mttr_hours": (t.title(ram["mttr_hours"]), t("work on each failure", "고장당 정비 작업")),
            "mldt_hours": (t("Wait for parts (h)", "군수지연(시간)"), t("for each failure", "고장당 평균")),
        }
        if not row["ship_failures"]:
            tiles |= {name: (tiles[name][0], t("no failure", "고장 없음")) for name in ("mttr_hours", "mldt_hours")}
        return [Tile(label, self.cell(row, ram[name]), note) for name, (label, note) in tiles.items()]

    def tables(self) -> list[tuple[Table, pl.DataFrame]]:
        """Every table of results, then the findings."""
        findings = replace(doubts.FINDINGS, columns=doubts.FINDINGS.columns[:5])
        found = pl.DataFrame(
            [[row[name] for name in findings.names] for row in self.findings],
            dict.fromkeys(findings.names, pl.String),
            orient="row",
        )
        results = [(table, self.db.sql(f"FROM {table.name}").pl()) for table in RESULTS.values()]
        return [*results, (findings, found)]

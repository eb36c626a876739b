"""Every finding, by kind, and how well the tables join."""

from collections.abc import Iterator
from typing import Any

from fleetram_pipeline.reports.blocks import Listing, Row, Section, Text, listing
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_schemas import doubts
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.doubts import link_name

_MOST_VALUES = 20


def section(f: Figures) -> Section:
    t = f.t
    title = t("Findings")
    if not f.view.findings:
        return Section("findings", title, [Text(t("There are none.")), *_links(f)], "flowing")
    opening = t("Doubts about the figures, by kind, the gravest first. They have changed no figure.")
    kinds = [_one_kind(f, code, same) for code, same in f.grouped(f.view.findings, "code").items()]
    return Section("findings", title, [Text(opening), *kinds, *_links(f)], "flowing")


def _links(f: Figures) -> Iterator[Listing | Text | None]:
    """A report of chosen ships has no links, which count the rows of all."""
    t, links = f.t, f.rows("FROM audit.links")
    if not links:
        return
    failing = [link for link in links if link["matched"] < link["rows"]]
    sound = t(
        "Links between tables in which every row finds its match: {sound} of {links}.",
        sound=len(links) - len(failing),
        links=len(links),
    )
    if not failing:
        yield Text(sound, "note")
        return
    yield listing(t, t("Links that fail"), doubts.LINKS.columns, _named(f, failing), sound)
    values = f.rows(f"FROM audit.unmatched ORDER BY nearest IS NULL, rowid LIMIT {_MOST_VALUES}")
    yield listing(
        t,
        t("Values that were not found"),
        [doubts.UNMATCHED[name] for name in ("value", "nearest", "rows", "link", "place")],
        _named(f, values),
        t(
            "At most {most_values}, first those with a likely match. audit.unmatched has them all.",
            most_values=_MOST_VALUES,
        ),
    )


def _named(f: Figures, rows: list[dict[str, Any]]) -> list[Row]:
    return [{**row, "link": f.t.say(link_name(row["link"]))} for row in rows]


def _one_kind(f: Figures, code: str, same: list[Row]) -> Listing | None:
    t = f.t
    touched = ", ".join(
        t.title(next(table[name] for table in RESULTS.values() if name in table.names))
        for name in dict.fromkeys(name for row in same for name in row["touches"].split())
    )
    about = t("Bears on {touched}", touched=touched) if touched else t("About the records")
    # Advice that is the same for all stands once, under the table.
    advice = list(dict.fromkeys(row["advice"] for row in same))
    said = {name: doubts.FINDINGS[name] for name in ("ship_id", "severity")}
    said["message"] = doubts.FINDINGS["message"].but(label="Finding")
    if len(advice) > 1:
        said["advice"] = doubts.FINDINGS["advice"]
    return listing(
        t,
        f"{about} · {code}",
        list(said.values()),
        [{**row, "ship_id": row["ship_id"] or t("(all)")} for row in same],
        t.say(advice[0]) if len(advice) == 1 else "",
    )

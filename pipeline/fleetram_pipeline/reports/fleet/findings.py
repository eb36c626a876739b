"""Every finding, by kind, and how well the tables join."""

from collections.abc import Iterator
from typing import Any

from fleetram_pipeline.reports.blocks import Listing, Row, Section, Text, listing
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_pipeline.results.links import link_name
from fleetram_schemas import doubts
from fleetram_schemas.catalog import RESULTS

_MOST_VALUES = 20


def section(f: Figures) -> Section:
    t = f.t
    title = t("Findings", "유의사항")
    if not f.findings:
        return Section("findings", title, [Text(t("There are none.", "유의사항이 없습니다.")), *_links(f)], "flowing")
    opening = t(
        "Doubts about the figures, by kind, the gravest first. They have changed no figure.",
        "수치 해석 시 유의할 점을 심각한 것부터 유형별로 정리했습니다. 수치에는 반영하지 않았습니다.",
    )
    kinds = [_one_kind(f, code, same) for code, same in f.grouped(f.findings, "code").items()]
    return Section("findings", title, [Text(opening), *kinds, *_links(f)], "flowing")


def _links(f: Figures) -> Iterator[Listing | Text | None]:
    """A report of chosen ships has no links, which count the rows of all."""
    t, links = f.t, f.rows("FROM audit.links")
    if not links:
        return
    failing = [link for link in links if link["matched"] < link["rows"]]
    sound = t(
        f"Links between tables in which every row finds its match: {len(links) - len(failing)} of {len(links)}.",
        f"테이블 간 연결 {len(links)}개 중 {len(links) - len(failing)}개는 모든 행이 일치합니다.",
    )
    if not failing:
        yield Text(sound, "note")
        return
    yield listing(t, t("Links that fail", "일치하지 않는 자료 연결"), doubts.LINKS.columns, _named(f, failing), sound)
    values = f.rows(f"FROM audit.unmatched ORDER BY nearest IS NULL, rowid LIMIT {_MOST_VALUES}")
    yield listing(
        t,
        t("Values that were not found", "찾지 못한 값"),
        [doubts.UNMATCHED[name] for name in ("value", "nearest", "rows", "link", "place")],
        _named(f, values),
        t(
            f"At most {_MOST_VALUES}, first those with a likely match. audit.unmatched has them all.",
            f"추정 값이 있는 것부터 최대 {_MOST_VALUES}건입니다. 전체는 audit.unmatched에 있습니다.",
        ),
    )


def _named(f: Figures, rows: list[dict[str, Any]]) -> list[Row]:
    return [{**row, "link": f.t.say(link_name(row["link"]))} for row in rows]


def _one_kind(f: Figures, code: str, same: list[Row]) -> Listing | None:
    t = f.t
    touched = ", ".join(
        t.title(RESULTS["ship_trends" if name == "beta" else "ship_ram"][name])
        for name in dict.fromkeys(name for row in same for name in row["touches"].split())
    )
    about = t(f"Bears on {touched}", f"{touched} 관련") if touched else t("About the records", "자료 관련")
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
        [{**row, "ship_id": row["ship_id"] or t("(all)", "(전체)")} for row in same],
        advice[0] if len(advice) == 1 else "",
    )

"""Every finding, by kind."""

from fleetram_pipeline.reports.blocks import Listing, Row, Section, Text, listing
from fleetram_pipeline.reports.fleet.figures import Figures
from fleetram_schemas import doubts
from fleetram_schemas.catalog import RESULTS


def section(f: Figures) -> Section:
    t = f.t
    title = t("Findings", "유의사항")
    if not f.findings:
        return Section("findings", title, [Text(t("There are none.", "유의사항이 없습니다."))], "flowing")
    opening = t(
        "Doubts about the figures, by kind, the gravest first. They have changed no figure.",
        "수치 해석 시 유의할 점을 심각한 것부터 유형별로 정리했습니다. 수치에는 반영하지 않았습니다.",
    )
    kinds = [_one_kind(f, code, same) for code, same in f.grouped(f.findings, "code").items()]
    return Section("findings", title, [Text(opening), *kinds], "flowing")


def _one_kind(f: Figures, code: str, same: list[Row]) -> Listing | None:
    t = f.t
    touched = ", ".join(
        t.title(RESULTS["ship_trends" if name == "beta" else "ship_ram"][name])
        for name in dict.fromkeys(name for row in same for name in row["touches"].split())
    )
    about = t(f"Bears on {touched}", f"{touched} 관련") if touched else t("About the records", "자료 관련")
    return listing(
        t,
        f"{about} · {code}",
        [doubts.FINDINGS["ship_id"], doubts.FINDINGS["severity"], doubts.FINDINGS["message"].but(label="Finding")],
        [{**row, "ship_id": row["ship_id"] or t("(all)", "(전체)")} for row in same],
        " ".join(dict.fromkeys(row["advice"] for row in same)),
    )

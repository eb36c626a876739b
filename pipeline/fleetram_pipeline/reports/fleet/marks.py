"""Which findings mark which figure."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from fleetram_pipeline.reports.blocks import Doubt, Row

_MOST_QUOTED = 6
_FOLLOWERS = {
    "mtbf_hours": "ai mtbf_robust_lower_hours mtbf_robust_upper_hours mtbf_median_hours mtbf_ship_hours "
    "mean_ship_mtbf_hours mean_mtbf_hours current_mtbf_hours mtbf_if_unrated_hours mtbf_if_scheduled_hours",
    "ao": "aa ao_lower ao_upper ao_screened ao_provisional function_ao ao_if_unrated ao_if_scheduled",
}
_WEAK_SAMPLE = ("few_verdicts", "stale_sample")


class Marks:
    """A note marks nothing. A doubt that names no ship marks only the fleet's figure; a grave finding, every ship's."""

    def __init__(self, findings: Iterable[Row]) -> None:
        self._touching: dict[tuple[str, str | None], list[Row]] = defaultdict(list)
        self._of_ship: dict[tuple[str, str | None, str | None], list[Row]] = defaultdict(list)
        for finding in findings:
            if finding["severity"] != "note":
                for figure in _touched(finding):
                    # None stands for the ship herself.
                    for equipment_id in {None, finding["equipment_id"]}:
                        self._touching[figure, equipment_id].append(finding)
                        self._of_ship[figure, equipment_id, finding["ship_id"]].append(finding)

    def __call__(self, row: Row, figure: str) -> Doubt | None:
        """`row` is that of a ship, a class, an equipment or the fleet."""
        equipment_id = None if figure == "beta" else row.get("equipment_id")
        if "ship_id" in row:
            ships = dict.fromkeys((None, row["ship_id"]))
            touching = [finding for ship in ships for finding in self._of_ship.get((figure, equipment_id, ship), ())]
        else:
            touching = self._touching.get((figure, equipment_id), [])
        found = [finding for finding in touching if _is_about(finding, row)]
        if not found:
            return None
        found.sort(key=lambda finding: finding["severity"] != "grave")
        quoted = [_quoted(finding) for finding in found[:_MOST_QUOTED]]
        if len(found) > _MOST_QUOTED:
            quoted.append("…")
        return Doubt("\n".join(quoted), grave=found[0]["severity"] == "grave")

    def grave(self, row: Row, figure: str) -> Doubt | None:
        """For a part of the window, such as a year, which a lesser doubt may not be about."""
        doubt = self(row, figure)
        return doubt if doubt and doubt.grave else None


def _touched(finding: Row) -> set[str]:
    """A figure that must not be briefed from takes with it its bounds, its variants and what is computed from it."""
    figures = set(finding["touches"].split())
    if finding["severity"] == "grave":
        figures.update(*(_FOLLOWERS.get(figure, "").split() for figure in figures.copy()))
    return figures


def against_the_sample(findings: Iterable[Row]) -> Iterator[Row]:
    """The findings as they bear on a verified figure: wrong tracing does not, and a weak sample does."""
    for finding in findings:
        if finding["code"] in _WEAK_SAMPLE:
            yield {**finding, "touches": "ship_failures mtbf_hours"}
        elif finding["code"] != "tracing_off":
            yield finding


def _is_about(finding: Row, row: Row) -> bool:
    if finding["severity"] == "grave" and finding["ship_id"] is None:
        return True
    return all(finding[key] == row[key] for key in ("ship_id", "ship_class") if key in row)


def _quoted(finding: Row) -> str:
    return f"{finding['ship_id']}: {finding['message']}" if finding["ship_id"] else str(finding["message"])

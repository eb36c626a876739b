"""Spans of time in lanes. A ship has thousands, and matplotlib would write a shape for each."""

from collections.abc import Mapping, Sequence

from markupsafe import Markup

from fleetram_pipeline.messages.display import cells
from fleetram_pipeline.reports.blocks import Chart
from fleetram_pipeline.reports.charts import Paint
from fleetram_pipeline.reports.page import templates

Spans = Sequence[tuple[float, float]]
_WIDTH, _RIGHT, _LANE, _CELL = 1200, 1155, 31, 8.5
# A span of a few hours in six years would be too thin to see.
_THINNEST = 0.7


def timeline(
    title: str,
    lanes: Mapping[str, tuple[Paint, Spans]],
    limits: tuple[float, float],
    ticks: Mapping[float, str],
    note: str = "",
) -> Chart | None:
    """Each lane has spans, as a start and a length."""
    if not any(spans for _, spans in lanes.values()):
        return None
    left = round(16 + _CELL * max(map(cells, lanes)))
    scale = (_RIGHT - left) / (limits[1] - limits[0])

    def across(moment: float) -> float:
        return round(left + (moment - limits[0]) * scale, 1)

    def placed(spans: Spans) -> Spans:
        return [(across(start), round(max(length * scale, _THINNEST), 1)) for start, length in spans]

    drawn = [
        (label, paint, round(_LANE * (index + 0.5)), placed(spans))
        for index, (label, (paint, spans)) in enumerate(lanes.items())
    ]
    marks = [(across(moment), label) for moment, label in ticks.items()]
    frame = {"width": _WIDTH, "left": left, "right": _RIGHT, "bottom": _LANE * len(lanes)}
    svg = templates().get_template("timeline.svg").render(frame, ticks=marks, lanes=drawn)
    return Chart(title, Markup(svg), note=note)

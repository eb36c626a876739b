"""The brief as two A4 pages. Each list and name has a limit, so that the most there can be still fits."""

from dataclasses import replace

import numpy as np
from markupsafe import Markup

from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Chart
from fleetram_pipeline.reports.brief.contents import Brief
from fleetram_pipeline.reports.brief.exhibits import ANY_WAIT, REASONS
from fleetram_pipeline.reports.brief.words import plain
from fleetram_pipeline.reports.fleet.labels import DOWN_PAINTS
from fleetram_pipeline.reports.page import templates
from fleetram_pipeline.reports.readiness import telling_levels
from fleetram_pipeline.reports.workbook import Summary
from fleetram_schemas.declare import NUMERIC

_MOST_ROWS, _MOST_LEVELS = 5, 7
_CHART_INCHES = 7.0, 1.45


def render(brief: Brief) -> str:
    t, template = brief.front.voice, templates().get_template("brief.html")
    readiness = replace(brief.readiness, rows=telling_levels(brief.readiness.rows, _MOST_LEVELS))
    return template.render(
        brief=brief,
        front=brief.front,
        t=t,
        plain=lambda value, column: plain(value, column, t),
        numeric=NUMERIC,
        most_rows=_MOST_ROWS,
        months=_months(brief, brief.months),
        readiness=readiness,
        paints={reason: DOWN_PAINTS[reason.name] for reason in (*REASONS, ANY_WAIT)},
    )


def _months(brief: Brief, months: Summary) -> Chart | None:
    t, rows = brief.front.voice, months.rows
    percents = 100 * np.array([row["ao"] for row in rows], dtype=float)
    if np.isnan(percents).all():
        return None
    places = np.array([row["month"].year * 12 + row["month"].month - 1 for row in rows])
    is_now = [row["month"] >= brief.period.first_day.replace(day=1) for row in rows]
    legend: list[tuple[Markup, str]] = [(charts.NAVY.swatch, t("this period"))]
    if not all(is_now):
        legend.append((charts.SKY.swatch, t("earlier")))
    width, height = _CHART_INCHES
    with charts.plotting(height, 0.5, 0.15, "", width=width) as drawing:
        axes = drawing.axes
        axes.bar(places, percents, 0.75, color=[(charts.NAVY if now else charts.SKY).colour for now in is_now])
        for place, share, row in zip(places, percents, rows, strict=True):
            if months.doubt and (doubt := months.doubt(row, "ao")):
                axes.text(place, share + 2, doubt.mark, ha="center", color=charts.RUST.colour, weight="bold")
        if (target := rows[0]["target"]) is not None:
            axes.axhline(100 * target, color=charts.RUST.colour, linewidth=1.8, linestyle=(0, (4, 2)))
            legend.append((charts.line_swatch(charts.RUST.colour, "6 3"), t("target")))
        axes.set(ylim=(0, 100), xlim=(places[-1] - max(places[-1] - places[0], 11) - 0.7, places[-1] + 0.7))
        axes.set_yticks(range(0, 101, 25), [f"{share}%" for share in range(0, 101, 25)])
        ticks = [place for place in places if place % 3 == 0 or len(places) <= 6]
        axes.set_xticks(ticks, [f"{place // 12}-{place % 12 + 1:02}" for place in ticks])
        axes.grid(axis="y")
    return Chart(months.title, drawing.svg, legend)

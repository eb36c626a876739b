"""The charts of a mission."""

import numpy as np
from matplotlib.ticker import FuncFormatter

from fleetram_pipeline.messages.display import cells, figure, word
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports import charts
from fleetram_pipeline.reports.blocks import Chart, Row
from fleetram_pipeline.studies.answer import Answer
from fleetram_schemas import mission_results as results

_BARS = 10
_PLOT_CELLS = 125
"""Letters that fit across a wide chart."""
_MOST_BANDS = 200


def over_the_mission(answer: Answer, t: Voice, name: str, title: str, note: str) -> Chart:
    """A column of the table of hours, over a band for each task."""
    hours, tasks = answer.tables["hours"][1], answer.rows("tasks")
    end, values = answer.figures["mission_hours"], hours[name].to_numpy()
    edges = np.append(hours["start_hours"].to_numpy(), end)
    lowest = max(0, 1 - max(1.1 * (1 - values.min()), 1e-4))
    with charts.plotting(1.7, 0.8, 0.3, t("Hours into the mission"), width=charts.FULL_WIDTH) as drawing:
        axes = drawing.axes
        for index, task in enumerate(tasks if len(tasks) <= _MOST_BANDS else ()):
            start, stop = task["start_hours"], task["end_hours"]
            axes.axvspan(start, stop, color=charts.PALE.colour, alpha=0.55 if index % 2 else 0.2, linewidth=0)
            if task["task_id"].isprintable() and cells(task["task_id"]) <= (stop - start) / end * _PLOT_CELLS:
                place = axes.get_xaxis_transform()
                axes.text((start + stop) / 2, 0.97, task["task_id"], transform=place, ha="center", va="top", size=8)
        if name == "ao":
            axes.stairs(values, edges, baseline=None, color=charts.NAVY.colour, linewidth=1.8)
        else:
            axes.plot(edges, [1, *values], color=charts.NAVY.colour, linewidth=1.8)
        # The room above 100% is for the tasks' names.
        top = 1 + 0.16 * (1 - lowest)
        axes.set_yticks([tick for tick in axes.yaxis.get_major_locator().tick_values(lowest, 1) if tick < 1 + 1e-9])
        axes.yaxis.set_major_formatter(FuncFormatter(lambda share, _: f"{charts.tick_label(100 * share)}%"))
        axes.set(xlim=(0, end), ylim=(lowest, top))
        axes.locator_params(axis="x", nbins=12)
        axes.grid(axis="y")
    return Chart(title, drawing.svg, note=note)


def label(row: Row, key: str) -> str:
    return " ".join(filter(None, (row[key], row["name"])))


def _shares(title: str, pairs: list[tuple[str, float | None]], x_label: str) -> Chart | None:
    top = sorted(((name, 100 * share) for name, share in pairs if share), key=lambda pair: -pair[1])[:_BARS]
    names, values = [name for name, _ in top], [value for _, value in top]
    return charts.bars(title, names, {"": (charts.NAVY, values)}, f"{x_label} (%)", [f"{v:.1f}%" for v in values])


def items(answer: Answer, t: Voice, name: str, title: str) -> Chart | None:
    pairs = [(label(row, "item_id"), row[name]) for row in answer.rows("items")]
    return _shares(title, pairs, t.title(results.ITEMS[name]))


def tasks(answer: Answer, t: Voice) -> Chart | None:
    rows = answer.rows("tasks")
    if len(rows) == 1:
        return None
    # A task may recur.
    pairs = [(f"{figure(row['start_hours'])} h: {label(row, 'task_id')}", row["lost_share"]) for row in rows]
    return _shares(t("Where missions are lost"), pairs, t.title(results.TASKS["lost_share"]))


def causes(answer: Answer, t: Voice) -> Chart | None:
    table = results.DOWNTIME
    pairs = [(word(row["cause"], table["cause"], t.lang), row["downtime_share"]) for row in answer.rows("downtime")]
    return _shares(t("What the downtime is spent on"), pairs, t.title(table["downtime_share"]))


def variants(answer: Answer, t: Voice, name: str, title: str) -> Chart | None:
    """What each variant still misses of 100%: bars of the figure itself would all look alike."""
    rows = answer.rows("sweep")
    if not 0 < len(rows) <= 4 * _BARS:
        return None
    given = answer.figures[name], *answer.figures[f"{name}_interval"]
    found = [given, *((row[name], row[f"{name}_lower"], row[f"{name}_upper"]) for row in rows)]
    points = [
        [100 * (1 - share) if share is not None else None for share in (upper, value, lower)]
        for value, lower, upper in found
    ]
    names = [t("as given"), *(row["variant"] for row in rows)]
    x_label = t("%, with its 95% interval")
    return charts.intervals(title, names, points, x_label, [f"{point[1]:#.3g}".rstrip(".") + "%" for point in points])

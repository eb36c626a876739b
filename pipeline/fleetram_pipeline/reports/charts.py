"""Charts as inline SVG.

Text stays text, for the reader's browser to set: so this machine needs no Korean font, and cannot measure a label
either. Margins are therefore reckoned from the labels' lengths, and legends are left to the page.
Series differ in lightness and pattern as well as hue, for grey print and colour-blind readers.
"""

import io
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import matplotlib
import numpy as np
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from fleetram_pipeline.messages.display import cells
from fleetram_pipeline.reports.blocks import Chart

Numbers = Sequence[float | None]
_SWATCH_HATCHING = '<path d="M0 11L8 0M6 11L14 0M12 11L20 0" stroke="#fff" stroke-width="1.3"/>'


@dataclass(frozen=True)
class Paint:
    colour: str
    hatched: bool = False

    @property
    def swatch(self) -> Markup:
        lines = _SWATCH_HATCHING if self.hatched else ""
        return Markup(f'<svg viewBox="0 0 20 11"><rect width="20" height="11" fill="{self.colour}"/>{lines}</svg>')

    @property
    def fill(self) -> dict[str, object]:
        hatch = "////" if self.hatched else ""
        return {"facecolor": self.colour, "hatch": hatch, "edgecolor": "white", "linewidth": 0}


NAVY, SKY, PALE = Paint("#123a5e"), Paint("#8fbfe0"), Paint("#cfe0ee")
GREY, RUST, BLACK, AMBER = Paint("#8a949e"), Paint("#c4500a", hatched=True), Paint("#111111"), Paint("#f2b632")
_LINES = (("#123a5e", "o", ""), ("#d55e00", "s", "6 3"), ("#009e73", "^", "2 2"), ("#8a949e", "D", "8 2 2 2"))
_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "fleetram",
    "text.parse_math": False,
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.spines.left": False,
    "axes.edgecolor": "#8a949e",
    "axes.labelcolor": "#556372",
    "axes.axisbelow": True,
    "grid.color": "#e3e8ed",
    "xtick.color": "#556372",
    "ytick.major.size": 0,
}
_HALF_WIDTH, FULL_WIDTH = 5.3, 10.8
_EMS_PER_INCH = 8.6
_INCHES_PER_CELL = 0.076
_LABEL_CELLS = 24


def tick_label(value: float) -> str:
    return f"{round(value, 10) + 0:,.10g}"


def line_swatch(colour: str, dashes: str = "") -> Markup:
    line = f'<path d="M0 6H20" stroke="{colour}" stroke-width="2.5" stroke-dasharray="{dashes or "none"}"/>'
    return Markup(f'<svg viewBox="0 0 20 11">{line}</svg>')


def _wrapped(label: str) -> list[str]:
    lines = [""]
    for word in re.findall(r"\S{1,12}\s*", "".join(letter if letter.isprintable() else " " for letter in label)):
        if cells(lines[-1] + word.rstrip()) > _LABEL_CELLS and lines[-1]:
            lines.append("")
        lines[-1] += word
    return [line.strip() for line in (lines if len(lines) <= 3 else [*lines[:2], f"{lines[2]}…"])]


@dataclass
class _Drawing:
    axes: Axes
    svg: Markup = Markup()  # noqa: RUF009


@contextmanager
def plotting(height: float, left: float, right: float, x_label: str, width: float = _HALF_WIDTH) -> Iterator[_Drawing]:
    """Lengths are in inches; `height` is that of the plot alone."""
    below, above = 0.48 if x_label else 0.28, 0.1
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing")
        total = height + below + above
        figure = Figure(figsize=(width, total))
        axes = figure.add_axes((left / width, below / total, 1 - (left + right) / width, height / total))
        axes.set_xlabel(x_label)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(FuncFormatter(lambda value, _: tick_label(value)))
        drawing = _Drawing(axes)
        yield drawing
        text = io.StringIO()
        figure.savefig(text, format="svg", transparent=True)
    svg = text.getvalue()
    svg = re.sub(r"(?s)<metadata>.*?</metadata>|<style.*?</style>|(?<=<g) id=\"[^\"]*\"", "", svg[svg.index("<svg") :])
    # Alone in a wide column, a chart must not grow until its labels shout.
    opening = rf'<svg role="img" style="max-width: {width * _EMS_PER_INCH:.0f}em" \1>'
    svg = re.sub(r'^<svg[^>]*(viewBox="[^"]*")[^>]*>', opening, svg)
    drawing.svg = Markup(re.sub(r"\s*\n\s*", " ", svg))


@contextmanager
def _rows(labels: Sequence[str], ends: Sequence[str], x_label: str, bars: int = 1) -> Iterator[_Drawing]:
    """A plot with one row for each label, and a figure printed at each row's end."""
    wrapped = [_wrapped(label) for label in labels]
    row = max(0.24, 0.15 * bars, 0.155 * max(map(len, wrapped)) + 0.02)
    left = 0.15 + _INCHES_PER_CELL * max(cells(line) for lines in wrapped for line in lines)
    right = 0.25 + _INCHES_PER_CELL * max(map(cells, ends), default=0)
    with plotting(row * len(labels), left, right, x_label) as drawing:
        axes = drawing.axes
        yield drawing
        axes.set_yticks([])
        axes.set_ylim(len(labels) - 0.5, -0.5)
        axes.grid(axis="x")
        place = axes.get_yaxis_transform()
        for index, lines in enumerate(wrapped):
            # Line by line: matplotlib would place a block of lines by its own measure of them.
            for number, line in enumerate(lines):
                axes.text(
                    -0.015,
                    index + (number - (len(lines) - 1) / 2) * 0.155 / row,
                    line,
                    transform=place,
                    ha="right",
                    va="center",
                )
        for index, end in enumerate(ends):
            axes.text(1.02, index, end, transform=place, va="center", weight="bold")


def _floats(values: Numbers) -> np.ndarray:
    return np.array(values, dtype=float)


def bars(
    title: str,
    labels: Sequence[str],
    series: Mapping[str, tuple[Paint, Numbers]],
    x_label: str,
    ends: Sequence[str] = (),
    stacked: bool = True,
    note: str = "",
) -> Chart | None:
    """Horizontal bars, or nothing if there is nothing to draw."""
    values = [np.nan_to_num(_floats(numbers)) for _, numbers in series.values()]
    if not any(numbers.any() for numbers in values):
        return None
    thickness = 0.72 if stacked else 0.8 / len(series)
    with _rows(labels, ends, x_label, 1 if stacked else len(series)) as drawing:
        for index, (paint, _) in enumerate(series.values()):
            offset = 0 if stacked else (index - (len(series) - 1) / 2) * thickness
            left = sum(values[:index]) if stacked else 0
            drawing.axes.barh(np.arange(len(labels)) + offset, values[index], thickness, left, **paint.fill)  # type: ignore[arg-type]
        if all((numbers % 1 == 0).all() for numbers in values):
            drawing.axes.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], integer=True))
        drawing.axes.set_xlim(0, np.max(np.sum(values, axis=0) if stacked else values) * 1.0001)
    legend = [(paint.swatch, name) for name, (paint, _) in series.items()] if len(series) > 1 else []
    return Chart(title, drawing.svg, legend, note)


def intervals(
    title: str, labels: Sequence[str], points: Sequence[Numbers], x_label: str, ends: Sequence[str], note: str = ""
) -> Chart | None:
    """Each point is a lower bound, an estimate and an upper bound. With no upper bound, an arrow points onward."""
    lower, middle, upper = _floats(points).reshape(-1, 3).T  # type: ignore[arg-type]
    if np.isnan(lower).all():
        return None
    # One very wide interval must not squeeze all the others.
    limit = min(np.nanmax([lower, middle, upper]), 3 * np.nanmax([lower, middle])) * 1.1 or 1
    unbounded = ~np.isnan(lower) & ~(upper <= limit)
    place = np.arange(len(labels))
    with _rows(labels, ends, x_label) as drawing:
        drawing.axes.hlines(place, lower, np.where(unbounded, limit * 0.98, upper), color=SKY.colour, linewidth=4)
        drawing.axes.plot(middle, place, "o", color=NAVY.colour, markersize=6)
        drawing.axes.plot([limit * 0.98] * unbounded.sum(), place[unbounded], ">", color=SKY.colour, markersize=8)
        drawing.axes.set_xlim(0, limit)
    return Chart(title, drawing.svg, note=note)


def lines(
    title: str,
    series: Mapping[str, tuple[Numbers, Numbers]],
    x_label: str,
    years: bool = False,
    y_limits: tuple[float | None, float | None] = (None, None),
    marked: tuple[float, float] | None = None,
    note: str = "",
) -> Chart | None:
    """One line for each series of x and y values. `marked` is a point to ring."""
    if all(np.isnan(_floats(y)).all() for _, y in series.values()):
        return None
    xs = np.concatenate([_floats(x) for x, _ in series.values()])
    legend = []
    with plotting(1.6, 0.65, 0.35, x_label) as drawing:
        axes = drawing.axes
        for index, (name, (x, y)) in enumerate(series.items()):
            colour, marker, dashes = _LINES[index % len(_LINES)]
            style = (0, tuple(float(n) / 1.8 for n in dashes.split())) if dashes else "-"
            axes.plot(
                _floats(x),
                _floats(y),
                color=colour,
                linestyle=style,
                linewidth=1.8,
                marker=marker if len(x) <= 25 else "",
                markersize=4.5,
                clip_on=False,
            )
            legend.append((line_swatch(colour, dashes), name))
        if marked:
            axes.plot(
                *marked, "o", markersize=11, markerfacecolor="none", color=RUST.colour, markeredgewidth=2, clip_on=False
            )
        if years:
            ticks = range(int(xs.min()), int(xs.max()) + 1, int(np.ptp(xs)) // 8 + 1)
            axes.set_xticks(ticks, [str(year) for year in ticks])
            axes.set_xlim(xs.min() - 0.3, xs.max() + 0.3)
        axes.set_ylim(*y_limits)
        axes.grid(axis="y")
    return Chart(title, drawing.svg, legend if len(series) > 1 else [], note)

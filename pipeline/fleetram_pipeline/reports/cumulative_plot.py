"""The plot of cumulative failures. Every equipment has one, and hundreds from matplotlib would take a minute."""

from collections.abc import Sequence

import numpy as np
from markupsafe import Markup
from matplotlib.ticker import MaxNLocator

from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Chart, Row
from fleetram_pipeline.reports.charts import NAVY, PALE, line_swatch, tick_label
from fleetram_pipeline.reports.page import templates

_LEFT, _RIGHT, _TOP, _BOTTOM = 50, 568, 10, 220
# In heights of the curve. The limits of two ships can be so wide that the curve would lie flat; they run off the top.
_TALLEST_BAND = 2.5


def cumulative_plot(t: Voice, curve: Sequence[Row], trend: Row, watches: Sequence[Row]) -> Chart | None:
    """`curve` is the mean cumulative function, and `watches` the ages between which each ship was watched."""
    if not curve:
        return None
    age, mean, lower, upper = (
        np.array([row[n] for row in curve], float) for n in ("age_hours", "mcf", "mcf_lower", "mcf_upper")
    )
    starts, ends = (np.array([row[name] for row in watches], float) for name in ("start_age_hours", "end_age_hours"))
    lower, upper = np.where(np.isnan(lower), mean, lower), np.where(np.isnan(upper), mean, upper)
    fit_age = fit = np.zeros(0)
    if trend["beta"] is not None:
        # Like the curve, the fit gathers failures only at ages when some ship was watched.
        fit_age = np.unique([*np.linspace(starts.min(), ends.max(), 24), *starts[:10], *ends[:10]])
        middle = (fit_age[1:] + fit_age[:-1])[:, None] / 2
        watched = ((starts <= middle) & (middle <= ends)).any(axis=1)
        fit = np.append(0, np.cumsum(np.diff(trend["lambda_"] * fit_age ** trend["beta"]) * watched))
    locator = MaxNLocator(5, steps=[1, 2, 5, 10])
    x_ticks = np.array(locator.tick_values(starts.min(), ends.max()))
    top = max(min(upper.max(), _TALLEST_BAND * mean[-1]), fit.max(initial=0))
    y_ticks = np.array(locator.tick_values(0, top))

    def across(x: np.ndarray) -> np.ndarray:
        return np.interp(x, (x_ticks[0], x_ticks[-1]), (_LEFT, _RIGHT)).round().astype(int)

    def down(y: np.ndarray) -> np.ndarray:
        return np.interp(y, (0, y_ticks[-1]), (_BOTTOM, _TOP)).round().astype(int)

    def points(x: np.ndarray, y: np.ndarray) -> list[str]:
        return list(dict.fromkeys(f"{a},{b}" for a, b in zip(across(x).tolist(), down(y).tolist(), strict=True)))

    def steps(y: np.ndarray) -> list[str]:
        return points(np.array([starts.min(), *age.repeat(2), ends.max()]), np.append(0, y).repeat(2))

    has_band = bool((upper > lower).any())
    svg = (
        templates()
        .get_template("plot.svg")
        .render(
            left=_LEFT,
            right=_RIGHT,
            bottom=_BOTTOM,
            x_ticks=list(zip(across(x_ticks), map(tick_label, x_ticks), strict=True)),
            y_ticks=list(zip(down(y_ticks), map(tick_label, y_ticks), strict=True)),
            x_label=t("Ship's age (operating hours)"),
            band=" ".join([*steps(upper), *reversed(steps(lower))]) if has_band else "",
            steps=" ".join(steps(mean)),
            fitted=" ".join(points(fit_age, fit)),
        )
    )
    legend = [(line_swatch(NAVY.colour), t("observed"))]
    if has_band:
        legend.append((PALE.swatch, t("limits")))
    if len(fit):
        legend.append((line_swatch("#d55e00", "6 4"), t("power law")))
    return Chart(t("Cumulative failures per ship"), Markup(svg), legend)

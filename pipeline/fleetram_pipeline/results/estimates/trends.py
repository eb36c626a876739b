"""The trend tables: which tests and fits each subject has the data for, and the reason where it has not."""

from dataclasses import replace

import numpy as np
import polars as pl
from numpy.typing import NDArray

from fleetram_pipeline.stats import outlook, sisters, trend_tests
from fleetram_pipeline.stats.arrays import Flags, Floats, distinct_counts, false_discovery_adjusted
from fleetram_pipeline.stats.goodness_of_fit import goodness_of_fit
from fleetram_pipeline.stats.histories import Histories
from fleetram_pipeline.stats.power_law import PowerLaw, fit_power_law
from fleetram_schemas.settings import Settings

_FEWEST_AGES = 3
_POOR_FIT_P = 0.01
# In oldest ages. With a small β, the mean wait is made by ages that no ship will reach.
_LONGEST_WAIT = 10


@np.errstate(all="ignore")
def trend_table(
    subjects: pl.DataFrame, h: Histories, unplanned: Flags, yearly_hours: Floats, settings: Settings
) -> pl.DataFrame:
    """`unplanned` says of each failure whether it was met in service, and not booked in a planned yard period."""
    level, age_known = subjects["level"].to_numpy(), subjects["age_known"].to_numpy()
    few = h.failures < settings.trend_failures
    tied = (distinct_counts(h.failure_group, h.age, h.groups) < _FEWEST_AGES) | (
        subjects["failure_days"].to_numpy() < 2
    )
    fit = fit_power_law(h, settings.confidence)
    found = {name: np.where(few | tied, np.nan, values) for name, values in _figures(h, fit).items()}
    found |= {f"{test}_adjusted_p": _adjusted(found[f"{test}_p"], level) for test in ("laplace", "sister")}

    shown, proven = (found[p] < settings.trend_significance for p in ("laplace_p", "laplace_adjusted_p"))
    significant = proven if settings.trend_rule == "adjusted" else shown
    # The test looks within each ship and the fit across ships too, so the two can point opposite ways.
    agreed = np.sign(fit.beta - 1) == np.sign(found["laplace_u"])
    trending = significant & agreed
    # Also with no trend: Laplace's test is blind to a rate that falls and then rises.
    poor_fit = found["fit_p"] < _POOR_FIT_P
    wearing = shown & agreed & (fit.beta > 1) & (level == "class_equipment")
    # Among hundreds of equipments some worsen by chance, and an overhaul is too dear to advise on that.
    clear = proven & (fit.beta_lower > 1)
    in_service = _worsens_in_service(h, unplanned, settings)
    advised = wearing & clear & in_service & age_known & ~poor_fit
    overhaul = outlook.overhaul_interval(fit.beta, fit.lambda_, settings.overhaul_repairs)
    far_overhaul = advised & (overhaul > outlook.REACH * fit.oldest_age)
    far_failure = found["next_failure_hours"] > _LONGEST_WAIT * fit.oldest_age

    # A few failures give a mean rate, but not one to stretch over more hours than it was seen for.
    thin = np.where(few, h.exposure < h.over_systems(yearly_hours), tied)
    next_year = _next_year(h, fit, trending, ~few & ~tied, yearly_hours, settings.confidence)
    mean_mtbf = (subjects["operating_hours"] / subjects["failures"]).to_numpy()
    mean_mtbf = np.where((h.exposure > 0) & np.isfinite(mean_mtbf), mean_mtbf, np.nan)
    reasons = {
        "no_hours": h.exposure == 0,
        "no_failures": subjects["failures"].to_numpy() == 0,
        "too_few": few,
        "ties": tied,
        "no_fit": np.isnan(fit.beta),
        "fit_disagrees": shown & ~agreed,
        "poor_fit": poor_fit,
        "beyond_ages_seen": far_overhaul | far_failure | np.isnan(next_year["next_year_failures"]),
        "unknown_age": ~age_known,
        "weak_trend": wearing & ~clear,
        "yard_trend": wearing & ~in_service,
    }
    columns = {
        **found,
        **{name: np.where(thin, np.nan, values) for name, values in next_year.items()},
        "next_failure_hours": np.where(far_failure, np.nan, found["next_failure_hours"]),
        "overhaul_hours": np.where(advised & ~far_overhaul, overhaul, np.nan),
        "oldest_age_hours": np.where(h.exposure > 0, fit.oldest_age, np.nan),
        "mean_mtbf_hours": mean_mtbf,
        "mtbf_hours": np.where(trending, fit.current_mtbf, mean_mtbf),
        "mtbf_basis": np.where(trending, "power_law", "mean"),
        "reason": np.select(list(reasons.values()), list(reasons), ""),
    }
    table = subjects.with_columns(pl.Series(name, values) for name, values in columns.items()).fill_nan(None)
    return table.with_columns(
        pl.col("reason").replace("", None),
        mtbf_basis=pl.when(pl.col("mtbf_hours").is_not_null()).then("mtbf_basis"),
        trend=_direction(pl.col("laplace_p"), settings),
        trend_adjusted=_direction(pl.col("laplace_adjusted_p"), settings),
    )


def _figures(h: Histories, fit: PowerLaw) -> dict[str, Floats]:
    tests = {
        ("laplace_u", "laplace_p"): trend_tests.laplace(h),
        ("mil_hdbk_chi_square", "mil_hdbk_p"): trend_tests.mil_hdbk_189(h),
        ("lewis_robinson_z", "lewis_robinson_p"): trend_tests.lewis_robinson(h),
        ("cramer_von_mises", "fit_p"): goodness_of_fit(h, fit),
        ("sister_chi_square", "sister_degrees", "sister_p"): sisters.rates_differ(h),
        ("sister_age_p",): (sisters.rates_differ_beyond_age(h, fit),),
    }
    return {
        **{name: values for names, results in tests.items() for name, values in zip(names, results, strict=True)},
        **{name: getattr(fit, name) for name in ("beta", "beta_se", "beta_lower", "beta_upper", "lambda_")},
        **{
            f"{name}_hours": getattr(fit, name)
            for name in ("current_mtbf", "current_mtbf_lower", "current_mtbf_upper", "next_failure")
        },
    }


def _worsens_in_service(h: Histories, unplanned: Flags, settings: Settings) -> Flags:
    """Defects that are carried to a yard period are booked late, which looks like wear. The crew's own are not."""
    u, p = trend_tests.laplace(replace(h, system=h.system[unplanned], age=h.age[unplanned]))
    return (u > 0) & (p < settings.trend_significance)


def _next_year(
    h: Histories, fit: PowerLaw, trending: Flags, fitted: Flags, yearly_hours: Floats, confidence: float
) -> dict[str, Floats]:
    shown = replace(fit, beta=np.where(fitted, fit.beta, np.nan))
    figures = outlook.forecast(h, shown, trending, yearly_hours, confidence)
    return dict(zip(("next_year_failures", "next_year_lower", "next_year_upper"), figures, strict=True))


def _adjusted(p: Floats, level: NDArray[np.str_]) -> Floats:
    """Each level has a table, which is one family of tests."""
    adjusted = np.empty(len(p))
    for family in np.unique(level):
        adjusted[level == family] = false_discovery_adjusted(p[level == family])
    return adjusted


def _direction(p: pl.Expr, settings: Settings) -> pl.Expr:
    way = pl.when(pl.col("laplace_u") > 0).then(pl.lit("worsening")).otherwise(pl.lit("improving"))
    tested = pl.when(p < settings.trend_significance).then(way).otherwise(pl.lit("none"))
    return pl.when(p.is_null()).then(pl.lit("too_few")).otherwise(tested)

"""Trends, mean cumulative functions and sister-ship rates."""

import numpy as np
import polars as pl

from pipeline import models
from pipeline.stats import power_law, sisters, trend_tests
from pipeline.stats.arrays import Floats, distinct_counts, false_discovery_adjusted
from pipeline.stats.histories import Histories
from pipeline.stats.mcf import mean_cumulative
from pipeline.warehouse.connection import Database
from schemas.settings import Settings

LEVELS = ("ship", "class", "class_equipment")
_FEWEST_AGES = 3


def store_failure_statistics(db: Database, settings: Settings) -> None:
    subjects = db.sql("FROM subjects ORDER BY subject").pl()
    watches = db.sql("FROM watches WHERE end_age_hours > start_age_hours ORDER BY subject, ship_id").pl()
    watches = watches.with_row_index("system")
    failures = db.sql("SELECT subject, ship_id, age_hours FROM subject_failures").pl()
    failures = failures.join(watches.select("subject", "ship_id", "system"), on=["subject", "ship_id"])
    failures = failures.sort("system", "age_hours")
    start, end = watches["start_age_hours"].to_numpy(), watches["end_age_hours"].to_numpy()
    system = failures["system"].cast(pl.Int64).to_numpy()
    age = np.clip(failures["age_hours"].to_numpy(), start[system], end[system])
    h = Histories(subjects.height, watches["subject"].to_numpy(), start, end, system, age)

    trends = _trends(subjects, h, watches["yearly_hours"].to_numpy(), settings)
    curves = _curves(subjects, h, settings.confidence)
    for level in LEVELS:
        rows = trends.filter(level=level)
        models.store(db, f"{level}_trends", _with_adjustment(rows, settings))
        if level != "ship":
            models.store(db, f"{level}_mcf", curves.filter(level=level))
    models.store(db, "equipment_rates", _rates(watches, h, settings.confidence))


def _direction(p: pl.Expr, settings: Settings) -> pl.Expr:
    way = pl.when(pl.col("laplace_u") > 0).then(pl.lit("worsening")).otherwise(pl.lit("improving"))
    tested = pl.when(p < settings.trend_significance).then(way).otherwise(pl.lit("none"))
    return pl.when(p.is_null()).then(pl.lit("too_few")).otherwise(tested)


@np.errstate(all="ignore")
def _trends(subjects: pl.DataFrame, h: Histories, yearly_hours: Floats, settings: Settings) -> pl.DataFrame:
    tied = (distinct_counts(h.failure_group, h.age, h.groups) < _FEWEST_AGES) | (
        subjects["failure_days"] < 2
    ).to_numpy()
    enough = (h.failures >= settings.trend_failures) & ~tied
    fit = power_law.fit_power_law(h, settings.confidence)
    u, p = trend_tests.laplace(h)
    significant = enough & (p < settings.trend_significance)
    # The test looks within each ship and the fit across ships too, so the two can point opposite ways.
    trending = significant & (np.sign(fit.beta - 1) == np.sign(u))
    age_known = subjects["age_known"].to_numpy()
    wearing = trending & (u > 0)
    overhaul = power_law.overhaul_interval(fit.beta, fit.lambda_, settings.overhaul_cost_ratio)
    tests = {
        ("laplace_u", "laplace_p"): (u, p),
        ("mil_hdbk_chi_square", "mil_hdbk_p"): trend_tests.mil_hdbk_189(h),
        ("lewis_robinson_z", "lewis_robinson_p"): trend_tests.lewis_robinson(h),
        ("cramer_von_mises", "fit_p"): power_law.goodness_of_fit(h, fit),
        ("sister_chi_square", "sister_degrees", "sister_p"): sisters.rates_differ(h),
    }
    fitted = {
        **{name: values for names, results in tests.items() for name, values in zip(names, results, strict=True)},
        **{name: getattr(fit, name) for name in ("beta", "beta_se", "beta_lower", "beta_upper", "lambda_")},
        **{
            f"{name}_hours": getattr(fit, name)
            for name in ("current_mtbf", "current_mtbf_lower", "current_mtbf_upper", "next_failure")
        },
        "overhaul_hours": np.where(wearing & age_known, overhaul, np.nan),
    }
    expected, lower, upper = power_law.forecast(h, fit, trending, yearly_hours, settings.confidence)
    mean_mtbf = (subjects["operating_hours"] / subjects["failures"]).to_numpy()
    mean_mtbf = np.where((h.exposure > 0) & np.isfinite(mean_mtbf), mean_mtbf, np.nan)
    reasons = {
        "no_hours": h.exposure == 0,
        "no_failures": subjects["failures"].to_numpy() == 0,
        "too_few": h.failures < settings.trend_failures,
        "ties": tied,
        "no_fit": np.isnan(fit.beta),
        "fit_disagrees": significant & ~trending,
        "unknown_age": ~age_known,
    }
    columns = {
        **{name: np.where(enough, values, np.nan) for name, values in fitted.items()},
        "oldest_age_hours": np.where(h.exposure > 0, fit.oldest_age, np.nan),
        "mean_mtbf_hours": mean_mtbf,
        "mtbf_hours": np.where(trending, fit.current_mtbf, mean_mtbf),
        "mtbf_basis": np.where(trending, "power_law", "mean"),
        "next_year_failures": np.where(h.failures > 0, expected, np.nan),
        "next_year_lower": lower,
        "next_year_upper": upper,
        "reason": np.select(list(reasons.values()), list(reasons), ""),
    }
    table = subjects.with_columns(pl.Series(name, values) for name, values in columns.items()).fill_nan(None)
    return table.with_columns(
        pl.col("reason").replace("", None),
        mtbf_basis=pl.when(pl.col("mtbf_hours").is_not_null()).then("mtbf_basis"),
        trend=_direction(pl.col("laplace_p"), settings),
    )


def _with_adjustment(trends: pl.DataFrame, settings: Settings) -> pl.DataFrame:
    """Each table is one family of tests."""
    adjusted = (
        pl.Series(f"{test}_adjusted_p", false_discovery_adjusted(trends[f"{test}_p"].to_numpy()), nan_to_null=True)
        for test in ("laplace", "sister")
    )
    return trends.with_columns(adjusted).with_columns(trend_adjusted=_direction(pl.col("laplace_adjusted_p"), settings))


def _curves(subjects: pl.DataFrame, h: Histories, confidence: float) -> pl.DataFrame:
    """Systems and failures are both in order of their group."""
    systems, failures = (np.searchsorted(group, np.arange(h.groups + 1)) for group in (h.group, h.failure_group))
    wanted = np.flatnonzero((subjects["level"] != "ship").to_numpy() & (h.failures > 0))
    curves = []
    for group in wanted:
        watched, failed = slice(*systems[group : group + 2]), slice(*failures[group : group + 2])
        system = h.system[failed] - watched.start
        curves.append(mean_cumulative(h.start[watched], h.end[watched], system, h.age[failed], confidence))
    names = {"age_hours": "age", "ships": "watched", "failures": "failures", "mcf": "mean"}
    names |= {f"mcf_{name}": name for name in ("se", "lower", "upper")}
    columns = {name: np.concatenate([[], *(getattr(c, field) for c in curves)]) for name, field in names.items()}
    owners = np.repeat(wanted, [len(curve.age) for curve in curves]) if curves else wanted
    return subjects.select("level", "ship_class", "equipment_id")[owners].hstack(pl.DataFrame(columns))


def _rates(watches: pl.DataFrame, h: Histories, confidence: float) -> pl.DataFrame:
    hours = h.end - h.start
    rate, lower, upper = sisters.shrunken_rates(h, confidence)
    per_hour = {
        "rate": h.system_failures / hours,
        "shrunken_rate": rate,
        "shrunken_lower": lower,
        "shrunken_upper": upper,
    }
    rates = watches.with_columns(
        *(pl.Series(name, 1000 * values) for name, values in per_hour.items()),
        failures=pl.Series(h.system_failures),
        operating_hours=pl.Series(hours),
    )
    rank = pl.col("shrunken_rate").round(12).rank("min", descending=True).over("subject")
    return rates.filter(level="class_equipment").with_columns(rank=rank)

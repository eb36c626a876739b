"""Studies of a few rows, and how an estimate is judged."""

import textwrap

import polars as pl

from tests.harness import ROOT

XYZ = ROOT / "data" / "mission-xyz"
NEVER = 1_000_000


def write(folder, **tables):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(textwrap.dedent(text).strip() + "\n", encoding="utf-8")
    return folder


def one_task(hours, needs="A"):
    return f"task_id,start_hours,end_hours,needs\nT,0,{hours},{needs}"


def changed_xyz(folder, **changes):
    """`changes` has, for a table, the columns to set."""
    folder.mkdir(parents=True, exist_ok=True)
    for path in XYZ.glob("*.csv"):
        pl.read_csv(path).with_columns(**changes.get(path.stem, {})).write_csv(folder / path.name)
    return folder


def assert_near(result, figure, expected):
    """Within about four standard errors, which must themselves be small."""
    lower, upper = result[f"{figure}_interval"]
    assert abs(result[figure] - expected) <= upper - lower <= 0.05 * max(expected, 0.2), (figure, result[figure])


def by_id(rows, key):
    return {row[key]: row for row in rows}

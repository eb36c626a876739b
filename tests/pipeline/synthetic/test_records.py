"""The demo fleet's files, read without the pipeline. Sizes are those of Sohn, Chang and Won's tables 6 to 11."""

import tomllib
from datetime import date, datetime, timedelta

import polars as pl
import pytest

from fleetram_pipeline.synthetic import write_inbox

KEYS = {
    "ships": ["ship_id"],
    "equipment": ["ship_class", "equipment_id"],
    "duty_cycles": ["ship_class", "equipment_id", "mode"],
    "stock_lists": ["holder_id", "part_id"],
    "yard_periods": ["ship_id", "entered_at"],
    "parts": ["part_id", "equipment_id"],
    "operating_hours": ["ship_id", "plant", "engine_id", "first_day", "last_day"],
    "operations": ["ship_id", "first_day", "last_day", "mode"],
    "work_orders": ["ship_id", "order_id"],
    "pms_records": ["ship_id", "pms_id"],
    "consumption": ["ship_id", "source", "line_id"],
    "requisitions": ["requester_id", "requisition_id", "part_id"],
    "reported_failures": ["ship_id", "report_id"],
    "verifications": ["ship_id", "source", "job_id"],
}


def read(inbox, table):
    return pl.read_csv(inbox / f"{table}.csv", infer_schema=False).with_columns(
        pl.col("^.*_at$").str.to_datetime("%Y-%m-%d %H:%M"),
        pl.col("^.*_day$").exclude("hours_per_day").str.to_date("%Y-%m-%d"),
        pl.col("^(hours|quantity|prior_hours)$").cast(pl.Float64),
    )


def contents(inbox):
    return {path.name: path.read_bytes() for path in inbox.iterdir()}


def differing(one, other):
    return {name for name in one.keys() | other.keys() if one.get(name) != other.get(name)}


@pytest.fixture(scope="module")
def inbox(demo):
    return demo.inbox


@pytest.fixture(scope="module")
def doubled(tmp_path_factory):
    inbox = tmp_path_factory.mktemp("doubled")
    return inbox, write_inbox(inbox, scale=2)


@pytest.mark.parametrize(
    ("table", "rows"),
    [("work_orders", 100_038), ("pms_records", 449_811), ("consumption", 128_840), ("requisitions", 76_106)],
)
def test_logs_are_as_long_as_the_papers(inbox, table, rows):
    assert len(read(inbox, table)) == pytest.approx(rows, rel=0.03)


def test_nine_ships_in_two_classes_and_three_join_late(inbox):
    ships = read(inbox, "ships")
    late = ships.filter(pl.col("in_service_on") > "2006-01-01")
    assert sorted(ships["ship_class"].value_counts()["count"]) == [3, 6]
    assert late["prior_hours"].to_list() == [0, 0, 0]
    assert (ships["prior_hours"] > 0).sum() == 6


def test_failures_are_as_many_and_as_grave_as_the_papers(demo):
    failures = demo.truth.failures
    impacts = dict(failures["impact"].value_counts(normalize=True).rows())
    assert len(failures) == pytest.approx(7_777, rel=0.05)
    assert len(failures.filter(outcome="ship_failure")) == pytest.approx(1_316, rel=0.1)
    assert impacts == pytest.approx({"F1": 0.157, "F2": 0.185, "F3": 0.657}, abs=0.025)


def test_three_hundred_kinds_of_equipment_have_two_names_each(inbox):
    kinds = read(inbox, "equipment").unique("equipment_id").drop_nulls("units_installed")
    assert len(kinds) == kinds["name"].n_unique() == kinds["name_ko"].n_unique() == 300
    assert kinds["name_ko"].str.contains("[가-힣]").all()


def test_every_machine_is_below_one_of_six_systems(inbox):
    listed = read(inbox, "equipment").filter(ship_class="FX")
    parents = dict(listed.select("equipment_id", "parent_id").rows())
    names = dict(listed.select("equipment_id", "name").rows())
    systems = {names[item]: names[parents[parent] or parent] for item, parent in parents.items() if parent}
    assert len(set(systems.values())) == 6
    assert systems["Diesel generator"] == "Electric plant"
    assert systems["Fuel oil purifier"] == "Propulsion"
    assert systems["Hull sonar display"] == "Command and surveillance"
    assert set(listed.filter(pl.col("units_installed").is_null())["equipment_id"]) == set(parents.values()) - {None}


def test_each_ship_has_a_hull_number_of_her_own_and_one_of_two_squadrons(doubled):
    ships = read(doubled[0], "ships")
    assert ships["hull_number"].n_unique() == 18
    assert set(ships["squadron"]) == {"EAST", "WEST"}


def test_stock_numbers_would_not_survive_as_numbers(inbox):
    numbers = read(inbox, "parts")["part_id"]
    assert numbers.str.contains("^[0-9A-Z]{9}$").all()
    assert numbers.str.starts_with("00").any()
    assert numbers.str.contains("[A-Z]").any()
    assert numbers.is_duplicated().any(), "some parts fit several equipment"


def test_the_inbox_says_that_it_is_synthetic(inbox):
    assert "SYNTHETIC" in (inbox / "README.txt").read_text(encoding="utf-8")
    assert tomllib.loads((inbox / "fleetram.toml").read_text(encoding="utf-8")) == {
        "synthetic": True,
        "currency": "USD",
    }


def test_each_engine_has_one_row_for_every_day(inbox):
    hours = read(inbox, "operating_hours").sort("first_day")
    next_day = pl.col("first_day").shift(-1, fill_value=date(2012, 1, 1)).over("ship_id", "engine_id")
    assert hours.filter(next_day != pl.col("last_day") + timedelta(days=1)).is_empty()


def test_only_two_ships_have_emergencies_of_over_sixty_days(demo):
    periods = read(demo.inbox, "yard_periods").filter(kind="emergency")
    long = periods.filter(pl.col("left_at") - pl.col("entered_at") > timedelta(days=60))
    assert set(long["ship_id"]) == set(demo.truth.mistyped_ships) == {"DX-001", "DX-002"}


def test_operation_reports_miss_the_engine_log_in_one_ship_year(inbox):
    year = pl.col("first_day").dt.year().alias("year")
    plants = read(inbox, "operating_hours").group_by("ship_id", "first_day", "plant").agg(pl.col("hours").max())
    logged = plants.group_by("ship_id", year).agg(logged=pl.col("hours").sum())
    names = dict(read(inbox, "ships").select("hull_number", "ship_id").rows())
    reports = read(inbox, "operations").with_columns(pl.col("ship_id").replace_strict(names))
    reported = reports.group_by("ship_id", year).agg(reported=pl.col("hours").sum())
    years = logged.join(reported, on=["ship_id", "year"])
    apart = years.filter((pl.col("logged") / pl.col("reported") - 1).abs() > 0.05)
    assert apart.select("ship_id", "year").rows() == [("FX-002", 2008)]


def test_requisitions_span_two_years_and_some_are_open_or_for_a_job(inbox):
    requisitions = read(inbox, "requisitions")
    assert set(requisitions["requested_at"].dt.year()) == {2010, 2011}
    assert requisitions["received_at"].max() < datetime(2012, 1, 1)
    assert requisitions["requester_id"].n_unique() == 9 + 3
    assert requisitions["received_at"].null_count() > 100
    assert requisitions["job_id"].count() > 100


def test_scheduled_parts_are_changed_at_nearly_constant_intervals(demo):
    lines = read(demo.inbox, "consumption").filter(pl.col("part_id").is_in(demo.truth.scheduled_parts))
    gaps = pl.col("consumed_at").sort().diff().dt.total_hours()
    spread = lines.group_by("ship_id", "part_id").agg(spread=gaps.std() / gaps.mean())["spread"]
    assert set(lines["source"]) == {"non_pms"}
    assert len(spread) == 9 * 3
    assert spread.max() < 0.05


def test_the_same_seed_gives_the_same_bytes_and_another_does_not(inbox, tmp_path):
    write_inbox(tmp_path, seed=1)
    assert "consumption.csv" in differing(contents(tmp_path), contents(inbox))
    write_inbox(tmp_path, seed=0)
    assert not differing(contents(tmp_path), contents(inbox))


def test_scale_multiplies_ships_and_logs_but_not_the_catalogue(inbox, doubled):
    larger, truth = doubled
    assert sorted(read(larger, "ships")["ship_class"].value_counts()["count"]) == [6, 12]
    assert len(read(larger, "requisitions")) == pytest.approx(2 * 76_106, rel=0.03)
    assert truth.failures["ship_id"].n_unique() == 18
    assert len(truth.mistyped_ships) == 4
    assert read(larger, "parts").equals(read(inbox, "parts"))


@pytest.mark.parametrize("table", KEYS)
def test_keys_are_unique_across_blocks_of_ships(doubled, table):
    keys = pl.read_csv(doubled[0] / f"{table}.csv", columns=KEYS[table], infer_schema=False)
    assert keys.n_unique() == len(keys)


@pytest.mark.parametrize("arguments", [{"scale": 0}, {"seed": -1}])
def test_a_senseless_scale_or_seed_writes_nothing(tmp_path, arguments):
    with pytest.raises(ValueError, match="or more"):
        write_inbox(tmp_path / "inbox", **arguments)
    assert not (tmp_path / "inbox").exists()


def laplace_scores(inbox, failures):
    """Each class's and equipment's Laplace statistic, on ship hours worked out here from the engine log."""
    legs = (
        read(inbox, "operating_hours")
        .group_by("ship_id", "first_day", "last_day", "plant")
        .agg(pl.col("hours").max())
        .group_by("ship_id", "first_day", "last_day")
        .agg(pl.col("hours").sum())
        .sort("first_day")
        .with_columns(
            start=pl.col("first_day").cast(pl.Datetime),
            length=pl.col("last_day") - pl.col("first_day") + timedelta(days=1),
            hours_by_end=pl.col("hours").cum_sum().over("ship_id"),
            total=pl.col("hours").sum().over("ship_id"),
        )
    )
    age = pl.col("hours_by_end") - pl.col("hours") * (1 - (pl.col("occurred_at") - pl.col("start")) / pl.col("length"))
    return (
        failures.sort("occurred_at")
        .join_asof(legs, left_on="occurred_at", right_on="start", by="ship_id", check_sortedness=False)
        .join(read(inbox, "ships"), on="ship_id")
        .group_by("ship_class", "equipment_id")
        .agg(u=(age - pl.col("total") / 2).sum() / (pl.col("total") ** 2 / 12).sum().sqrt())
    )


def test_planted_trends_stand_out_and_the_rest_is_noise(demo):
    scores = laplace_scores(demo.inbox, demo.truth.failures)
    planted = scores.join(demo.truth.trends, on=["ship_class", "equipment_id"])
    rest = scores.join(demo.truth.trends, on=["ship_class", "equipment_id"], how="anti")["u"]
    # Four standard deviations survive even a Bonferroni adjustment at 5% for 600 tests.
    assert planted.filter(pl.col("beta") > 1)["u"].min() > 4
    assert planted.filter(pl.col("beta") < 1)["u"].max() < -4
    assert rest.mean() == pytest.approx(0, abs=0.15)
    assert rest.std() == pytest.approx(1, abs=0.15)

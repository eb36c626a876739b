"""The pipeline, run on the demo fleet, against what the simulation knows to be true."""

import polars as pl
from polars.testing import assert_frame_equal


def test_no_row_is_rejected(demo):
    assert demo.sql("select * from audit.rejects").is_empty()


def test_tracing_recovers_exactly_the_true_failures(demo):
    truth = demo.truth.failures
    traced = demo.sql("select * from failures").select(truth.columns).cast(truth.schema)
    assert_frame_equal(traced, truth, check_row_order=False)


def test_every_kind_of_dirt_is_there_to_be_cleaned(demo):
    fates = set(demo.sql("select distinct fate from lines")["fate"])
    assert fates == {"outside_window", "not_completed", "no_order", "returned", "consumable", "maintenance", "failure"}
    assert not demo.sql("select * from unrated_parts").is_empty()


def test_ships_have_believable_figures(demo):
    ships = demo.sql("select * from ship_ram")
    mistyped = pl.col("ship_id").is_in(demo.truth.mistyped_ships)
    assert ships["mtbf_hours"].is_between(100, 400).all()
    assert ships["mttr_hours"].is_between(2, 4).all()
    assert ships.filter(~mistyped)["ao"].is_between(0.65, 0.85).all()
    assert ships.filter(mistyped)["ao"].is_between(0.4, 0.5).all()
    assert (ships["operating_hours"] <= ships["total_hours"] - ships["down_hours"]).all()

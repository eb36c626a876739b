"""The statistics of the demo fleet, against what its simulation planted."""

import polars as pl


def equipment(demo):
    planted = demo.truth.trends.rename({"beta": "planted"})
    return demo.sql("FROM class_equipment_trends").join(planted, on=["ship_class", "equipment_id"], how="left")


def test_adjusted_trends_are_exactly_the_planted_ones(demo):
    rows = equipment(demo)
    assert (rows["trend_adjusted"] == "worsening").equals((rows["planted"] > 1).fill_null(False))
    assert (rows["trend_adjusted"] == "improving").equals((rows["planted"] < 1).fill_null(False))


def test_planted_betas_are_recovered(demo):
    rows = equipment(demo).drop_nulls("planted")
    assert ((rows["beta"] - rows["planted"]).abs() < 3 * rows["beta_se"]).all()
    assert (rows["mtbf_basis"] == "power_law").all()


def test_about_one_steady_equipment_in_twenty_shows_a_trend_before_adjustment(demo):
    steady = equipment(demo).filter(pl.col("planted").is_null(), pl.col("trend") != "too_few")
    assert 0.025 < (steady["trend"] != "none").mean() < 0.075


def test_only_what_truly_wears_out_is_given_an_overhaul_interval(demo):
    rows = equipment(demo)
    assert rows["overhaul_hours"].is_not_null().equals((rows["planted"] > 1).fill_null(False))


def test_age_explains_why_sisters_differ_where_a_trend_was_planted(demo):
    rows = equipment(demo).drop_nulls("planted")
    assert rows["sister_p"].median() < 0.001
    assert rows["sister_age_p"].min() > 0.01


def test_every_ship_has_an_interval_around_her_ao(demo):
    assert demo.column("SELECT ao_lower < ao AND ao < ao_upper AND reason IS NULL FROM ao_intervals") == [True] * 9

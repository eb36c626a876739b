"""Every join is counted, and a value that fails comes with what was likely meant and how to mend it."""

import pytest

from fleetram_pipeline.results.findings import found_of
from fleetram_schemas.doubts import link_name
from fleetram_schemas.findings import FINDINGS
from tests.pipeline.models.bare import Bare
from tests.pipeline.models.cases import Including
from tests.pipeline.results.sound_fleet import SoundFleet

HOURS = "ship_id,first_day,last_day,hours\n"


def weak_links(bare):
    return found_of(bare.db, [kind for kind in FINDINGS.values() if kind.code == "weak_link"])


def test_links_of_the_tiny_fleet(tiny):
    assert tiny.sql("FROM audit.links WHERE share < 1").rows() == [
        ("consumption.job_id -> work_orders", 4, 3, 3 / 4),
        ("consumption.part_id -> parts", 14, 13, 13 / 14),
        ("consumption.ship_id -> ships", 20, 19, 19 / 20),
    ]
    assert tiny.sql("SELECT value, ship_id, nearest, alias_kind FROM audit.unmatched").rows() == [
        ("W9", "ALPHA", None, None),
        ("999999999", None, None, "part"),
        ("DELTA", None, None, "ship"),
    ]
    assert [caution.split(":")[0] for caution in tiny.summary.cautions] == ["ALPHA", "BRAVO"]
    assert tiny.summary.grave == ()


def test_every_link_of_a_sound_fleet_holds_and_has_a_korean_name():
    links = SoundFleet().audit("links")
    assert {link["share"] for link in links} == {1}
    assert len(links) >= 20
    assert not any("_" in link_name(link["link"]).korean for link in links)


def test_nearest_is_written_alike_and_never_has_another_number():
    likely = {
        "ffg 0901": "ALPHA",
        "901": "ALPHA",
        "ALHPA": "ALPHA",
        "ROKS ALPHA": "ALPHA",
        "한빛": "한빛함",
        "PKM-1": "PKM-01",
        "FFG-902": None,
        "PKM-10": None,
        "한강함": None,
        "PKM": None,
    }
    names = ("ALPHA", "한빛함", "PKM-01", "PKM-02")
    bare = Bare(
        ships="ship_id,hull_number\nALPHA,FFG-901\n한빛함,\nPKM-01,\nPKM-02,",
        operating_hours=HOURS + "\n".join(f"{name},2011-01-01,2011-01-31,10" for name in (*names, *likely)),
    )
    assert {row["value"]: row["nearest"] for row in bare.rows("FROM unmatched_listed")} == likely


def test_the_row_that_a_grave_finding_gives_mends_the_figures():
    sound = SoundFleet().figures()
    rename = "UPDATE records.stock_lists SET holder_id = 'DD-7, aft' WHERE holder_id = 'BRAVO';"
    rename += "UPDATE records.requisitions SET requester_id = 'DD-7, aft' WHERE requester_id = 'BRAVO';"
    fleet = SoundFleet(0, rename)
    [finding] = fleet.findings("weak_link")
    assert finding == Including(code="weak_link", severity="grave", ship_id="BRAVO", touches="ao")
    assert finding["advice"].endswith('`ship,"DD-7, aft",BRAVO`.')
    assert finding["advice_ko"].endswith('`함정,"DD-7, aft",BRAVO`.')
    assert fleet.figures() != sound

    mended = SoundFleet(
        0, rename + "INSERT INTO records.aliases (kind, alias, id) VALUES ('ship', 'DD-7, aft', 'BRAVO')"
    )
    assert (mended.findings("weak_link"), mended.figures()) == ([], sound)


def test_ship_of_another_fleet_is_not_taken_for_one_of_ours():
    fleet = SoundFleet(
        0, "DELETE FROM records.ships WHERE ship_id = 'DELTA'; DELETE FROM records.yard_periods WHERE ship_id = 'ALPHA'"
    )
    assert {(row["severity"], row["ship_id"]) for row in fleet.findings("weak_link")} == {("doubt", None)}


@pytest.mark.parametrize(
    ("lost", "part", "expected"),
    [
        (1, "FILTER", []),
        (2, "FILTER", [("weak_link", "doubt", "")]),
        (1, "PUMP", [("unmatched_rows", "doubt", "ship_failures mtbf_hours ao")]),
        (2, "PUMP", [("weak_link", "grave", "ship_failures mtbf_hours ao")]),
    ],
)
def test_link_is_weak_over_5_percent_and_a_lost_failure_is_always_told(lost, part, expected):
    lines = (f"yard,W{number},{part if number < lost else 'FILTER'},2011-01-10" for number in range(20))
    bare = Bare(
        consumption="source,job_id,part_id,consumed_at\n" + "\n".join(lines),
        work_orders="order_id\n" + "\n".join(f"W{number}" for number in range(lost, 20)),
    )
    assert [(row["code"], row["severity"], row["touches"]) for row in weak_links(bare)] == expected


def test_link_is_weak_if_all_of_one_ships_rows_fail_however_few():
    fleet = SoundFleet(
        0,
        "DELETE FROM records.pms_records WHERE ship_id = 'BRAVO';"
        "DELETE FROM records.consumption WHERE ship_id = 'BRAVO' AND source = 'pms' AND job_id <> 'B1003'",
    )
    [finding] = [row for row in fleet.findings("weak_link") if "PMS" in row["message"]]
    assert finding == Including(code="weak_link", ship_id="BRAVO")
    assert finding["message"].startswith("1 of 46 PMS lines")


def test_superseded_part_is_found_by_the_job_that_asked_for_it():
    bare = Bare(
        consumption="part_id,consumed_at\nPUMP,2011-01-10",
        requisitions="requisition_id,job_id,part_id,requested_at,received_at\nR1,J1,OLD,2011-01-01,2011-01-09",
    )
    [finding] = weak_links(bare)
    assert finding["advice"].endswith("`part,OLD,PUMP`.")


def test_nearest_job_number_is_found_among_numbers_of_one_word_or_several():
    likely = {"w0012": "W12", "2011-W34": "W34", "W56-B": "W56", "78": "W78", "90-1": "R-90-1", "W21": None}
    bare = Bare(
        consumption="source,job_id,part_id,consumed_at\n" + "\n".join(f"yard,{job},PUMP,2011-01-10" for job in likely),
        work_orders="order_id\nW12\nW34\nW56\nW78\nR-90-1\nW210",
    )
    assert {row["value"]: row["nearest"] for row in bare.rows("FROM unmatched_listed")} == likely


def test_work_orders_that_name_one_unknown_ship_are_all_counted_and_the_first_is_shown():
    orders = (f"{'ALPHA' if number < 7 else 'ZULU'},W{number}" for number in range(12))
    [row] = Bare(work_orders="ship_id,order_id\n" + "\n".join(orders)).rows("FROM unmatched_listed")
    assert row == Including(value="ZULU", rows=5, place="work_orders.csv:9")

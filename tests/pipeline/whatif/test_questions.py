"""What-ifs on the tiny fleet, whose README works ALPHA's 278 down hours through."""

import json
import re

import duckdb
import pytest

import fleetram
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.whatif.conditions import Way, shapley_shares
from tests.harness import command
from tests.pipeline.reports.reading import Page

PUMP, SWITCH, MAGNETRON = "150559846", "37A195556", "150594326"


@pytest.mark.parametrize(
    ("levers", "gain_hours"),
    [
        # J1 then waits 24 h for its switch, not 72 h for its pump.
        ({"stock": [PUMP]}, 48),
        ({"stock": ["2910-15-055-9846", PUMP]}, 48),
        ({"stock": SWITCH}, 0),
        # The 110 h of J1 and J2 become 8 h of repair and two waits of half an hour.
        ({"stock": [PUMP, SWITCH, MAGNETRON]}, 110 - 9),
        ({"max_wait_days": 1}, 110 - (24 + 6) - (24 + 2)),
        ({"yard": {"임시수리": 0.25}}, 90),
        ({"yard": {"rav": 1.5}}, -60),
        # W2 fell 33 h into the period, and stays covered by it.
        ({"yard": {"emergency": 0.5}}, 24),
        # J1 but for the 26 h that J2 overlaps, and the emergency period of W2.
        ({"cure": ["de"]}, 78 - 26 + 48),
    ],
)
def test_each_lever_on_one_ship(tiny, levers, gain_hours):
    result = fleetram.whatif(**levers, ships=["alpha"], warehouse=tiny.warehouse)
    assert result["gain_hours"] == pytest.approx(gain_hours)
    assert (result["ao_before"], result["ao"]) == pytest.approx((1 - 278 / 1488, 1 - (278 - gain_hours) / 1488))
    assert any("changes nothing" in warning for warning in result["warnings"]) == (gain_hours == 0)


def test_the_command_shares_out_hours_that_two_levers_both_win_and_only_reads(tiny, tmp_path):
    before = tiny.warehouse.read_bytes()
    flags = f"--stock {PUMP} --cure DE --class FF --json --lang ko --out".split()
    done = command("whatif", "--warehouse", tiny.warehouse, *flags, tmp_path)
    assert done.returncode == 0, done.stderr
    result = json.loads(done.stdout)
    # The pump wins 48 h on ALPHA and 23.5 h on BRAVO. The cure wins those too, of its 100 h and 30 h.
    assert [lever["gain_hours"] for lever in result["levers"]] == pytest.approx([71.5 / 2, 130 - 71.5 / 2])
    assert [(ship["ship_id"], ship["down_hours"]) for ship in result["ships"]] == [("ALPHA", 178), ("BRAVO", 0)]
    assert tiny.warehouse.read_bytes() == before

    page = Page(tmp_path, "whatif.html")
    assert [row["단축 시간"] for row in page.table("조치별 효과").rows] == ["35.8", "94.3"]
    assert re.findall(r"\b[a-z]+ [a-z]+ [a-z]+\b", page.text) == []


def test_sixty_levers_that_are_all_needed_share_evenly():
    all_of_them = frozenset({frozenset({Way(range(60))})})
    assert shapley_shares({all_of_them: 120.0}, 61) == pytest.approx([2] * 60 + [0])


@pytest.mark.parametrize(
    ("question", "cure"),
    [
        ({"stock": ["150559864"]}, f"did you mean '{PUMP}'"),
        ({"cure": ["RADR"]}, "did you mean 'RADAR'"),
        ({"ships": ["ALPA"]}, "did you mean 'ALPHA'"),
        ({"ship_classes": ["ZZ"]}, "choose from FF"),
        ({"yard": {"refit": 1}}, "choose from rav"),
        ({"yard": {"rav": 1, "임시수리": 2}}, "Give each kind once"),
        ({"yard": {"rav": -0.2}}, "0 or more"),
        ({"max_wait_days": float("nan")}, "0 or more"),
    ],
)
def test_a_mistaken_question_is_refused_with_its_cure(tiny, question, cure):
    with pytest.raises(FleetramError, match=cure) as refusal:
        fleetram.whatif(**question, warehouse=tiny.warehouse)
    assert re.search("[가-힣]", refusal.value.korean)


def test_results_that_a_replay_does_not_give_are_refused(loaded):
    with duckdb.connect(loaded.warehouse) as db:
        db.execute("UPDATE ship_ram SET down_hours = 200 WHERE ship_id = 'ALPHA'")
    with pytest.raises(FleetramError, match=r"ALPHA has 200\.0 down hours, and 278\.0 in a replay"):
        fleetram.whatif(stock=[PUMP], warehouse=loaded.warehouse)


def test_a_grave_finding_is_told_only_for_the_ships_that_it_bears_on(loaded):
    with duckdb.connect(loaded.warehouse) as db:
        db.execute("UPDATE audit.findings SET severity = 'grave' WHERE code = 'hours_mismatch'")
    alpha, bravo = (fleetram.whatif(cure="DE", ships=name, warehouse=loaded.warehouse) for name in ("ALPHA", "BRAVO"))
    assert alpha["warnings"][0].startswith("Do not brief from this")
    assert alpha["warnings"][1].startswith("ALPHA: ")
    assert (alpha["grave_findings"], bravo["grave_findings"], bravo["warnings"]) == (1, 0, [])


def test_ships_parts_and_equipment_go_by_their_aliases_too(loaded):
    loaded.write(aliases=f"kind,alias,id\nship,951,ALPHA\npart,000000777,{PUMP}\nequipment,Radar 1,RADAR").run()
    result = fleetram.whatif(stock="777", cure="radar 1", ships="951", warehouse=loaded.warehouse)
    # Of J1 and J2, only J1's repair and its 24 h for the switch are left.
    assert result["gain_hours"] == pytest.approx(110 - 30)

"""Each rule of a run, with fixed times, so that the answer is arithmetic."""

import pytest

from tests.pipeline.mission.studies import NEVER, by_id, one_task

COLUMNS = "item_id,scale_hours,replace_hours,ageing,repair_hours,replace_echelon,repair_echelon"


def fixed(*rows):
    filled = (row + "," * (COLUMNS.count(",") - row.count(",")) for row in rows)
    return "\n".join([f"failure_law,repair_law,{COLUMNS}", *(f"fixed,fixed,{row}" for row in filled)])


def tasks(*rows):
    return "\n".join(["task_id,start_hours,end_hours,needs", *rows])


def down_hours(result):
    return [round(hour["start_hours"]) for hour in result["hours"] if hour["ao"] < 1]


def causes(result):
    return {row["cause"]: pytest.approx(row["down_hours"]) for row in result["downtime"] if row["down_hours"]}


def test_a_failure_stays_hidden_until_a_task_needs_the_item(play):
    result = play(tasks=tasks("T1,0,20,B", "T2,20,30,A"), items=fixed("A,15,3", f"B,{NEVER},1"))
    assert down_hours(result) == [20, 21, 22]
    assert [(task["ao"], task["success"], task["lost_share"]) for task in result["tasks"]] == [(1, 1, 0), (0.7, 0, 1)]
    assert by_id(result["items"], "item_id")["A"]["ao_when_needed"] == pytest.approx(0.7)


def test_a_failure_that_no_task_finds_is_not_counted(play):
    result = play(tasks=tasks("T1,0,10,A", "T2,10,30,B"), items=fixed("A,15,3", f"B,{NEVER},1"))
    assert (result["success"], result["failures_per_run"], result["mttr_hours"]) == (1, 0, None)


def test_an_item_in_use_ages_only_while_needed_and_a_gap_needs_nothing(play):
    result = play(tasks=tasks("T,0,10,A", "T,50,60,A"), items=fixed("A,15,2,in_use"))
    assert down_hours(result) == [55, 56]
    assert result["ao"] == pytest.approx(58 / 60)
    assert "40 h of 60 h lie in no task, and count as up" in result["warnings"]


def test_work_goes_on_after_the_need_but_is_no_downtime(play):
    result = play(tasks=tasks("T1,0,22,A", "T2,22,26,B", "T3,26,40,A"), items=fixed("A,20,8", f"B,{NEVER},1"))
    assert down_hours(result) == [20, 21, 26, 27]
    assert (result["mttr_hours"], [task["success"] for task in result["tasks"]]) == (8, [0, 1, 0])


def test_a_failure_as_the_mission_ends_does_no_harm(play):
    assert play(tasks=one_task(20), items=fixed("A,20,1"))["success"] == 1


def test_a_failure_mended_in_no_time_still_loses_the_mission(play):
    result = play(tasks=one_task(30), items=fixed("A,20,0"))
    assert (result["success"], result["ao"]) == (0, 1)


def test_jobs_wait_out_the_delay_and_then_take_turns_for_the_team(play):
    result = play(
        tasks=one_task(40, "A B C"),
        items=fixed("A,22,4,,,SHIP", "B,20,4,,,SHIP", "C,21,4,,,SHIP"),
        echelons="echelon_id,teams,delay_hours\nSHIP,1,2",
    )
    assert down_hours(result) == list(range(20, 34))
    down = {item["item_id"]: 40 * (1 - item["ao"]) for item in result["items"]}
    assert down == pytest.approx({"B": 6, "C": 9, "A": 12})
    assert (result["waits"][0]["team_waits"], result["waits"][0]["team_wait_hours"]) == (2, 3 + 6)
    assert result["aa"] == pytest.approx(1 - 6 / 40)


def test_a_failed_unit_returns_to_stock_by_way_of_its_repairing_echelon(play):
    result = play(
        tasks=one_task(45),
        items=fixed("A,10,1,,20,SHIP,DEPOT"),
        echelons="echelon_id,delay_hours\nSHIP,2\nDEPOT,5",
        spares="echelon_id,item_id,quantity\nSHIP,A,1",
    )
    # The first unit leaves at 13 and is back at 13 + 5 + 20. The second has failed at 23.
    assert down_hours(result) == [10, 11, 12, *range(23, 39)]
    assert causes(result) == {"delay": 4, "replacement": 2, "no_spare": 13}


@pytest.mark.parametrize(("resupply", "repair", "back_at"), [(7, "", 17), (7, 4, 14), (7, 30, 17), ("", "", 25)])
def test_an_empty_shelf_waits_for_a_resupply_or_a_repair(play, resupply, repair, back_at):
    result = play(
        tasks=one_task(25 if back_at == 25 else 20),
        items=fixed(f"A,10,0,,{repair},SHIP"),
        echelons=f"echelon_id,resupply_hours\nSHIP,{resupply}",
        spares="echelon_id,item_id,quantity\nSHIP,A,0",
    )
    assert down_hours(result) == list(range(10, back_at))


def test_any_number_of_units_can_be_away_for_repair(play):
    result = play(
        tasks=one_task(210),
        items=fixed("A,1,1,,500,SHIP,DEPOT"),
        echelons="echelon_id,teams\nSHIP,1\nDEPOT,1",
        spares="echelon_id,item_id,quantity\nSHIP,A,100",
    )
    assert (result["failures_per_run"], result["ao"]) == (101, pytest.approx(101 / 210))
    assert by_id(result["waits"], "echelon_id")["DEPOT"]["team_waits"] == 100


def test_a_failure_that_a_twin_covers_gets_no_blame(play):
    result = play(
        tasks=one_task(30, "K C"),
        blocks="block_id,members,required\nK,A B,1",
        items=fixed("A,18,10", f"B,{NEVER},1", "C,20,2"),
    )
    items = by_id(result["items"], "item_id")
    assert down_hours(result) == [20, 21]
    assert [(items[name]["downtime_share"], items[name]["lost_share"]) for name in "AC"] == [(0, 0), (1, 1)]


def test_twins_that_are_down_together_share_the_blame(play):
    result = play(tasks=one_task(30, "K"), blocks="block_id,members,required\nK,A B,1", items=fixed("A,18,5", "B,20,5"))
    assert down_hours(result) == [20, 21, 22]
    assert [item["lost_share"] for item in result["items"]] == [0.5, 0.5]


def test_preventive_work_renews_the_item_and_separates_aa_from_ai(play):
    result = play(tasks=one_task(50), items=fixed("A,25,5"), preventive="item_id,every_hours,duration_hours\nA,20,2")
    assert (down_hours(result), causes(result)) == ([20, 21, 40, 41], {"preventive": 4})
    assert (result["failures_per_run"], result["aa"], result["ai"]) == (0, pytest.approx(0.92), 1)
    assert any("Preventive work had a part in 100.0%" in warning for warning in result["warnings"])


def test_staggered_preventive_work_on_twins_loses_nothing(play):
    result = play(
        tasks=one_task(100, "K"),
        blocks="block_id,members,required\nK,A B,1",
        items=fixed("A,25,5", "B,25,5"),
        preventive="item_id,every_hours,duration_hours,first_hours\nA,20,2,\nB,20,2,2",
    )
    assert result["success"] == 1


def test_preventive_work_finds_a_hidden_failure_in_time(play):
    result = play(
        tasks=tasks("T,26,30,A"), items=fixed("A,15,3"), preventive="item_id,every_hours,duration_hours\nA,20,1"
    )
    assert (result["success"], result["failures_per_run"]) == (1, 1)


def test_a_long_mission_is_charted_in_longer_steps_up_to_its_very_end(play):
    result = play(tasks=one_task(20_000.5), items=fixed("A,19999.5,5"))
    assert [tuple(hour.values()) for hour in result["hours"][-1:]] == [(19_998, 20_000.5, pytest.approx(0.6), 0)]

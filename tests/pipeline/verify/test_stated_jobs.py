"""Forms and verdicts on jobs that orders state."""

import csv
import hashlib

import fleetram
from tests.harness import command
from tests.pipeline.models.bare import Bare


def test_a_ferrys_form_shows_each_orders_text(ferries, tmp_path):
    fleetram.verify(tmp_path / "form.csv", jobs=60, warehouse=ferries.warehouse)
    with (ferries.inbox / "WORKORDER.csv").open(encoding="utf-8-sig") as text:
        texts = {order["WONUM"]: order["DESCRIPTION"] for order in csv.DictReader(text)}
    with (tmp_path / "form.csv").open(encoding="utf-8-sig", newline="") as text:
        form = list(csv.DictReader(text))
    assert {row["source"] for row in form} == {"pms", "non_pms", "yard"}
    assert all(texts[row["job_id"]] in row["description"] for row in form)


def test_the_ferries_are_told_that_a_survey_can_wait(ferries, tmp_path):
    assert "the form can wait" in command("survey", tmp_path / "form.xlsx", "--warehouse", ferries.warehouse).stdout


def test_a_verdict_follows_its_job_to_a_new_source_and_kind():
    def drawn(*key):
        return f"X{hashlib.md5(chr(9).join(key).upper().encode()).hexdigest()[:12]}"

    # Both were drawn with no lines: A before its equipment was known, and B before the list of assets came.
    fleet = Bare(
        assets="asset_id,ship_id,equipment_id\n11,ALPHA,GEN",
        work_orders="""
            order_id,kind,purpose,level,equipment_id,reported_at,closed_at
            A,,corrective,ship,DE,2011-01-02,2011-01-03
            B,,corrective,ship,11,2011-01-05,2011-01-06
        """,
        consumption="job_id,equipment_id,part_id,consumed_at\nA,DE,PUMP,2011-01-02\nB,11,PUMP,2011-01-05",
        verifications=f"""
            source,job_id,equipment_id,verdict,draw,sample_jobs,check_code
            yard,A,unassigned,preventive,1,2,{drawn("ALPHA", "yard", "A", "unassigned")}
            yard,B,11,ship_failure,1,2,{drawn("ALPHA", "yard", "B", "11")}
        """,
    )
    answers = fleet.lines("SELECT source, job_id, equipment_id, answer FROM sampled_jobs ORDER BY job_id")
    assert answers == ["non_pms,A,DE,preventive", "non_pms,B,GEN,ship_failure"]
    # Its order was wrong, and no rating of the pump would correct that.
    assert fleet.rows("FROM misjudged_parts") == []

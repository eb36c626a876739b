"""Which descriptions say a phrase, which phrases are proposed, and what accepting one would give."""

import csv
import re
from functools import cache

import pytest

from fleetram_pipeline import models
from fleetram_pipeline.results.findings import found_of
from fleetram_schemas.findings import phrases
from tests.harness import FERRIES, ROOT
from tests.lazy import LazyFleet
from tests.pipeline.models.bare import Bare
from tests.pipeline.models.cases import as_csv

SAYS = {
    ("as precaution", "precaution"): {
        "Replaced AS  Precaution.": True,
        "replaced as\r\nprecaution": True,
        "asprecaution": True,
        "펌프as precaution교체": True,
        "has precaution": False,
        "as precautionary": False,
        "not replaced as precaution": False,
        "Pump not working replaced as precaution": True,
        "First not as precaution, then as precaution": True,
    },
    ("precaution", "precaution"): {
        "Not a precaution": False,
        "wasn’t a precaution": False,
        "a failure rather than a precaution": False,
        "Precaution: no": False,
        "precautioné": False,
        "Casino precaution": True,
        "Not failed, precaution": True,
    },
    ("deferred", "deferred"): {
        "cannot be deferred": False,
        "non-deferred": False,
        "no longer deferred": False,
        "would not start deferred to docking": True,
        "Deferred: no parts aboard": True,
    },
    ("정비 이월", "deferred"): {
        "정비이월": True,
        "정 비\u3000이 월하였음": True,
        "차기 수리로 정비이월됨": True,
        "정비이월 안전조치 완료": True,
        "정비이월 불가": False,
        "정비이월하지 않음": False,
        "정비이월 대상이 아님": False,
        "정비이월 없이 수리": False,
        "미정비이월": False,
    },
    ("이상없음", "no_fault"): {
        "점검 결과 이상 없음": True,
        "수리 요청, 점검 결과 이상 없음": True,
        "교체 없이 이상 없음": True,
        "교체 후 이상 없음": False,
        "베어링 교환, 시운전 결과 이상없음": False,
        "정비 후 이상 없음": False,
        "피스톤링 불량으로 신환함. 시운전 결과 이상 없음": False,
        "재조임 및 조정, 이상 없음": False,
        "보수 불필요, 이상 없음": True,
    },
    ("no fault found", "no_fault"): {
        "No fault found, nothing replaced": True,
        "Nothing replaced. No fault found": True,
        "Card replaced. Tested, no fault found": False,
    },
    ("동류전용분 복구", "no_fault"): {"펌프 교체(동류전용분 복구)": True},
    ("a.c (50%) [x]+\\d'", "failure"): {"see A.C (50%) [x]+\\d' now": True, "abc 50% xx7'": False},
    (".*", "failure"): {"anything": False, "a .* b": True},
}
ORDER = {
    "ship_id": "@",
    "kind": "",
    "purpose": "corrective",
    "equipment_id": "DE",
    "level": "ship",
    "repair_hours": "2",
}
COUNTS = ("ship_failures", "equipment_failures")
FIGURES = "ship_failures, mtbf_hours, ao"


def orders(*rows):
    """Each begins at midnight, two days after the last, and lasts ten hours."""
    days = (f"2011-01-{day:02}" for day in range(1, 31, 2))
    return as_csv(
        [
            ORDER | {"order_id": f"W{n}", "opened_at": day, "closed_at": f"{day} 10:00"} | row
            for n, (day, row) in enumerate(zip(days, rows, strict=False), 1)
        ]
    )


def described(*texts):
    return orders(*({"description": text} for text in texts))


def told(bare):
    return {row["code"]: row for row in found_of(bare.db, phrases.KINDS)}


@pytest.mark.parametrize(("phrase", "means"), SAYS)
def test_what_says_a_phrase(phrase, means):
    cases = SAYS[phrase, means]
    query = """WITH texts AS (SELECT unnest(?) AS description), sought AS (SELECT ? AS phrase, ? AS means)
        SELECT description FROM mentions(texts, sought)"""
    said = {text for (text,) in Bare().db.execute(query, [list(cases), phrase, means]).fetchall()}
    assert {text: text in said for text in cases} == cases


def test_the_longest_phrase_wins_apart_for_outcome_deferral_and_mode():
    accepted = """phrase,means,failure_mode
worn,precaution,wear
worn through,failure,
put off,deferred,
seal worn,,leak
never said,no_fault,
declined,,"""
    bare = Bare(work_orders=described("Worn", "Worn through", "Seal worn through; put off"), phrases=accepted)
    assert bare.lines("SELECT outcome, deferred, failure_mode FROM jobs ORDER BY job_id") == [
        "preventive,False,",
        "ship_failure,False,wear",
        "ship_failure,True,leak",
    ]
    [finding] = told(bare).values()
    assert finding["message"] == 'The accepted phrase "never said" (phrases.csv:6) matches no job.'


def test_only_a_phrase_that_would_change_a_job_is_proposed():
    texts = ("No defect. Replaced as precaution", "Not a precaution", "교체 후 이상 없음", "Found seized", "정비 이월")
    bare = Bare(work_orders=described(*texts))
    # Five failures of 10 h in 310 operating hours. A deferred one stops her for its 2 h of repair.
    assert bare.lines(f"SELECT phrase, means, jobs, example, {FIGURES} FROM proposed_phrases ORDER BY rank") == [
        f"precaution,precaution,1,{texts[0]},4,77.5,{1 - 40 / 744:g}",
        f"정비이월,deferred,1,정비 이월,5,62,{1 - 42 / 744:g}",
    ]
    finding = told(bare)["proposed_phrase"]
    assert "would move a figure: 2" in finding["message"]
    assert finding["touches"] == "ship_failures mtbf_hours ao"


def test_a_phrase_that_is_accepted_or_declined_drops_out():
    texts = ("As precaution", "Deferred", "Shaft rope fouled", "Rope fouled, port", "rope fouled 2")
    bare = Bare(work_orders=described(*texts), phrases="phrase,means\nas precaution,precaution\nDEFERRED,")
    assert bare.lines("SELECT phrase, means, jobs, mtbf_hours FROM proposed_phrases") == ["rope fouled,,3,"]
    assert told(bare) == {}


def test_a_fleet_with_no_descriptions_weighs_nothing():
    bare = Bare(work_orders=orders({}))
    assert bare.rows("FROM proposed_phrases") == []
    assert bare.rows("FROM duckdb_tables() WHERE table_name IN ('candidate_texts', 'supposed_jobs')") == []


TANGLED = {
    "ships": "ship_id\nALPHA\nBRAVO",
    "operating_hours": """ship_id,first_day,last_day,hours
ALPHA,2011-01-01,2011-01-31,310
BRAVO,2011-01-01,2011-01-31,90""",
    "yard_periods": "entered_at,left_at\n2011-01-03 04:00,2011-01-04 00:00",
    "consumption": "job_id,part_id,quantity,consumed_at\nW1,PUMP,1,2011-01-01 08:00\nW8,PUMP,1,2011-01-15 08:00",
    "overrides": "job_id,outcome\nW4,ship_failure",
    "work_orders": orders(
        {"description": "Precaution"},
        {"description": "Deferred. Precaution"},
        {"description": "Deferred", "opened_at": "2011-01-01 05:00"},
        {"description": "Precaution, but overridden"},
        {"description": "Service: found cracked", "purpose": "preventive"},
        {"description": "Precaution? Really was broken"},
        {"description": "Deferred", "status": "open", "closed_at": ""},
        {"description": "No fault found", "purpose": "", "level": ""},
        {"description": "Found cracked, no purpose given", "purpose": ""},
        # Without this one, none of her failures has a length, and Ao leaves her out.
        {"description": "No fault found", "ship_id": "BRAVO"},
        {"ship_id": "BRAVO", "closed_at": "", "status": "complete", "repair_hours": ""},
    ),
}


def test_the_stated_figures_are_those_of_a_run_with_the_phrase_accepted():
    accepted = "phrase,means\nreally was broken,failure"
    proposals = Bare(**TANGLED, phrases=accepted).rows("FROM proposed_phrases WHERE means IS NOT NULL")
    assert [row["phrase"] for row in proposals] == ["deferred", "found cracked", "no fault found", "precaution"]
    assert proposals[1]["jobs"] == 2
    for row in proposals:
        bare = Bare(**TANGLED, phrases=f"{accepted}\n{row['phrase']},{row['means']}")
        run = bare.one(f"SELECT equipment_failures AS failures, {FIGURES} FROM fleet_ram")
        assert {name: row[name] for name in run} == pytest.approx(run), row["phrase"]


def test_every_model_between_a_phrase_and_a_judged_job_is_run_again():
    @cache
    def behind(name):
        read = models.read_by(models.source(name))
        return set(read).union(*map(behind, read))

    between = {name for name in behind("judged_jobs") if "phrased_texts" in behind(name)}
    again = re.findall(r"again\((\w+)\)", models.MODELS["rejudged_jobs"].read_text(encoding="utf-8"))
    assert set(again) == between | {"judged_jobs"}


def test_the_order_that_was_a_precaution(lazy_fleet):
    lazy_fleet.copy(ROOT / "data" / "orders" / "order-text").run()
    assert lazy_fleet.value("SELECT count(*) FROM failures") == 2
    assert lazy_fleet.rows("SELECT phrase, failures FROM proposed_phrases") == [{"phrase": "precaution", "failures": 1}]


def test_the_ferries_reach_their_truth_by_accepting_what_is_proposed(tmp_path):
    bare, phrased = (LazyFleet(tmp_path / name).copy(FERRIES) for name in ("bare", "phrased"))
    (bare.inbox / "phrases.csv").unlink()
    assert bare.run().value("SELECT count(*) FROM failures") == 358
    proposed = bare.sql("SELECT phrase, means FROM proposed_phrases WHERE means IS NOT NULL")
    phrased.write(phrases=proposed.write_csv()).run()
    with (FERRIES.parent / "expected_ships.csv").open() as file:
        expected = {row["ship_id"]: row for row in csv.DictReader(file)}
    assert phrased.value("SELECT count(*) FROM failures") == 292
    for ship in phrased.rows("FROM ship_ram"):
        truth = expected[ship["ship_id"]]
        assert [ship[name] for name in COUNTS] == [int(truth[name]) for name in COUNTS]
        assert ship["ao"] == pytest.approx(float(truth["ao"]), abs=0.001)

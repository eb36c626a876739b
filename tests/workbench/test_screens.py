"""The screens after a run of the tiny fleet."""

import io
import re
from datetime import date

import openpyxl

from fleetram.workbench.recipes import recipes
from fleetram.workbench.screens import sql
from tests.harness import ROOT
from tests.workbench.serving import serving

J2 = {"ship_id": "ALPHA", "source": "non_pms", "job_id": "J2", "equipment_id": "RADAR"}
J2_PAGE = {"ship": "ALPHA", "source": "non_pms", "job": "J2", "equipment": "RADAR"}


def test_answers_are_plain_files_that_a_run_reads_and_that_can_be_withdrawn(ran):
    client, exports = ran.client, {path: path.read_bytes() for path in ran.inbox.iterdir()}
    # This pattern of the user's fits the workbench's own file too.
    ran.configure('[[files]]\nmatch = "parts*"\ntable = "parts"\ncolumns = { name = "name" }')
    [part] = ran.column("SELECT part_id FROM unrated_parts")
    assert "BRAVO-2" in client.text("names")
    client.submit("names", {"kind": "ship", "alias": "BRAVO-2", "id": "bravo"})
    client.submit("survey", {"part_id": part, "criticality.0": "consumable", "repair_hours.0": "2.5"})
    client.submit("figures/job", J2 | {"outcome": "preventive", "reason": "=1+1"})
    client.submit("figures/targets", {"measure": "ao", "value": "0.5", "ship_id": "ALPHA", "basis": "requirement"})
    assert "Run again" in client.text("figures")
    ran.run()
    assert "Run again" not in client.text("figures")
    assert "BRAVO-2" not in ran.column("SELECT value FROM audit.unmatched")
    assert ran.rows(f"SELECT criticality, repair_hours FROM records.parts WHERE part_id = '{part}'") == [
        {"criticality": "consumable", "repair_hours": 2.5}
    ]
    assert ran.column("SELECT override_reason FROM jobs WHERE job_id = 'J2' AND outcome = 'preventive'") == ["=1+1"]
    assert "ALPHA – ao requirement 0.500" in client.text("figures/targets")
    assert openpyxl.load_workbook(ran.inbox / "workbench" / "overrides.xlsx").active["F2"].data_type == "s"

    client.submit("figures/job", J2 | {"remove": ""})
    client.submit("names/remove", {"kind": "ship", "alias": "BRAVO-2"})
    client.submit("figures/targets", {"measure": "ao", "ship_id": "ALPHA", "basis": "requirement", "remove": ""})
    ran.run()
    for table in ("overrides", "aliases", "targets"):
        assert ran.value(f"SELECT count(*) FROM records.{table}") == 0
    assert {path: path.read_bytes() for path in exports} == exports


def test_a_bad_answer_is_refused_with_its_reason_and_writes_nothing(ran):
    for path, form, reason in (
        ("names", {"kind": "ship", "alias": "B", "id": "BRAVVO"}, "did you mean 'BRAVO'"),
        ("names", {"kind": "ship", "alias": "bravo", "id": "BRAVO"}, "cannot stand for itself"),
        ("survey", {"part_id": "1", "criticality.0": "ship", "repair_hours.0": "soon"}, "is no number"),
        ("survey", {"part_id": "1", "repair_hours.0": "2"}, "has no criticality"),
        ("verify", {"check_code": "x", "remark.0": "ask the chief"}, "'ask the chief' has no verdict"),
        ("figures/job", J2 | {"outcome": "preventive", "reason": " "}, "Give the reason"),
        ("figures/job", J2 | {"outcome": "other", "reason": "x"}, "is none of"),
        ("verify/draw", {"jobs": "many"}, "whole number"),
    ):
        assert reason in ran.client.submit(path, form, 400)
    assert not (ran.inbox / "workbench").exists()


def test_what_a_user_adds_to_a_file_of_the_workbench_is_kept(ran):
    path = ran.inbox / "workbench" / "aliases.xlsx"
    ran.client.submit("names", {"kind": "ship", "alias": "007", "id": "BRAVO"})
    book = openpyxl.load_workbook(path)
    book.active["D1"], book.active["D2"] = "checked by", "supply"
    book.save(path)
    ran.client.submit("names", {"kind": "ship", "alias": "A", "id": "ALPHA"})
    assert list(openpyxl.load_workbook(path).active.values) == [
        ("kind", "alias", "id", "checked by"),
        ("ship", "007", "BRAVO", "supply"),
        ("ship", "A", "ALPHA", None),
    ]
    book.create_sheet("notes")["A1"] = "mine"
    book.save(path)
    assert "Give it one sheet" in ran.client.submit("names", {"kind": "ship", "alias": "B", "id": "BRAVO"}, 400)


def test_a_row_is_shown_from_its_file_only_while_that_is_the_file_that_brought_it(ran):
    assert re.search(
        r'class="marked".*?>3</th>\s*<td>L02<', ran.client.page("figures/row?file=consumption.csv&row=3"), re.S
    )
    ran.write(consumption=(ran.inbox / "consumption.csv").read_text().replace("L02", "OTHER"))
    told = ran.client.text("figures/row?file=consumption.csv&row=3")
    assert "has since changed" in told and "L02" in told and "OTHER" not in told


def test_an_address_that_names_nothing_says_what_may_be_meant(ran):
    assert "did you mean 'BRAVO'" in ran.client.text("figures/ship", 400, ship="BRAVVO")
    assert "did you mean 'RADAR'" in ran.client.text("figures/equipment", 400, ship="ALPHA", equipment="RADARR")
    assert "is not a job" in ran.client.text("figures/job", 400, **J2_PAGE | {"ship": "BRAVVO"})


def test_a_period_has_its_own_hours_and_jobs(ran):
    # ALPHA and CHARLIE are watched in December 2010, for 744 h each, and ALPHA operates 310 h.
    told = ran.client.text("figures", period="2010-12")
    assert "/ 1,488 =" in told and "ALPHA FF 310" in told and "BRAVO FF" not in told
    jobs = ran.client.text("figures/ship", ship="ALPHA", period="2010-12").partition("Jobs, the latest first")[2]
    assert "2010-12-10" in jobs and "2011-01" not in jobs
    assert "No ship has results in that period" in ran.client.text("figures", 400, period="1999")


def test_no_figure_is_shown_while_no_part_is_rated_and_a_run_keeps_the_last_window(fleet):
    (fleet.copy_tiny().inbox / "parts.csv").unlink()
    with serving(fleet.run(date(2011, 1, 1))) as client:
        for path in ("figures", "figures/ship?ship=ALPHA", "figures/equipment?ship=ALPHA&equipment=DE"):
            page = client.page(path)
            assert "not shown until a part is rated" in page
            assert "do not brief from this" in page
            assert 'class="tiles"' not in page and ">Ao</th>" not in page
        assert "Next Rate the parts" in client.text("figures")
        form = openpyxl.load_workbook(io.BytesIO(client.get("survey/form").content)).active
        assert form.max_row == 1 + fleet.value("SELECT count(*) FROM unrated_parts")
        assert "keeps the last run's window: 2011-01-01" in client.text("run")


def test_a_what_if_gives_the_gain_worked_out_on_paper(ran):
    assert "29.5 h less downtime" in ran.client.text("figures/whatif", stock="150594326", ship="ALPHA")
    assert "is not a part" in ran.client.text("figures/whatif", stock="nothing")


def test_a_sample_is_drawn_answered_and_gives_a_verified_figure(ran):
    client = ran.client
    client.submit("verify/draw", {"jobs": "200"})
    assert "has not been loaded yet" in client.submit("verify/draw", {"jobs": "300"}, 400)
    codes = re.findall(r'name="check_code" value="([^"]+)"', client.page("verify"))
    assert len(codes) == ran.value("SELECT count(*) FROM jobs")
    assert client.get("verify/form?name=sample_1.xlsx").content[:2] == b"PK"
    client.submit("verify", {"check_code": codes} | {f"verdict.{index}": "ship_failure" for index in range(len(codes))})
    ran.run()
    # Every job was drawn, and every one was said to be a ship failure.
    assert ran.value("SELECT ship_failures FROM verified_ram WHERE ship_class IS NULL") == len(codes)
    assert f"All {len(codes)} {len(codes)}" in client.text("verify")


def test_sql_only_reads_is_paged_and_downloads_every_row(ran, monkeypatch):
    client, query = ran.client, "SELECT range AS n, '=x' AS text FROM range(60)"
    assert "Only one statement that reads" in client.text("sql", query="DROP TABLE jobs")
    second = client.text("sql", query=query, page=2)
    assert "text 50 =x" in second and "49 =x" not in second
    lines = client.get("sql/result", params={"query": query}).content.decode().splitlines()
    assert (lines[0], lines[-1], len(lines)) == ("\ufeffn,text", "59,'=x", 61)
    monkeypatch.setattr(sql, "QUERY_SECONDS", 0.1)
    assert "was stopped after" in client.text("sql", query="SELECT sum(hash(range)) FROM range(1000000000000)")


def test_every_recipe_of_the_manual_is_offered_in_both_languages():
    manual = (ROOT / "docs" / "recipes.md").read_text(encoding="utf-8")
    assert len(recipes()) == manual.count("```sql")
    assert [recipe.title for recipe in recipes() if recipe.title.korean == recipe.title] == []


def test_a_run_that_fails_says_why_and_is_listed(client, fleet):
    fleet.write(ships="ship_id,ship_class,in_service_on\nALPHA,FF,2005-03-01")
    client.submit("run")
    assert "under way" in client.submit("run", status=400)
    assert "It failed. A run needs rows of operating_hours" in client.ended()
    assert "실행하려면 운용시간" in client.text("../ko/reports")
    assert "Next The last run failed" in client.text("figures")


def test_files_shows_a_refusal_that_only_a_run_can_find_and_sees_when_the_file_is_gone(ran):
    ran.write_file("requisitions.csv", "")
    ran.run(keep_going=True)
    assert "Next Some files are not read" in ran.client.text("figures")
    assert "refused requisitions.csv" in ran.client.text("files")
    (ran.inbox / "requisitions.csv").unlink()
    assert "Next No file is refused now" in ran.client.text("files")
    ran.write(log="Unit,Raised\nALPHA,03/04/2011")
    assert "Next Some files are not read" in ran.client.text("files")

"""The unrated parts go out as a form, and come back as ratings."""

import openpyxl
import pytest

import fleetram
from fleetram_pipeline.commands.summary import summary_parts
from fleetram_pipeline.messages.errors import FleetramError
from tests.harness import Fleet
from tests.pipeline.models.cases import Including

# A second unrated part: one with leading zeros, on two jobs, and already rated on other equipment.
MORE = {
    "consumption_more": """
    ship_id,source,job_id,equipment_id,part_id,consumed_at
    BRAVO,non_pms,J3,DE,000000007,2011-01-20
    BRAVO,non_pms,J4,RADAR,000000007,2011-01-25
    BRAVO,non_pms,J0,WINCH,000000007,2010-01-25
    """,
    "parts_more": "part_id,equipment_id,name,criticality\n000000007,GEN,Relay,routine",
}


@pytest.fixture
def with_more(once, tmp_path):
    return once("more", lambda folder: Fleet(folder).copy_tiny().write(**MORE).run()).copied_to(tmp_path)


@pytest.mark.parametrize(
    ("lang", "headers", "answers"),
    [
        ("en", ("part_id", "name", "used_on"), {"criticality": "ship", "impact": "F2", "repair_hours": 9}),
        ("ko", ("재고번호", "품명", "사용 장비"), {"긴요도": "함고장", "임무영향도": "임무저하", "정비시간": 9}),
    ],
)
def test_half_filled_form_goes_straight_back_into_the_inbox(with_more, lang, headers, answers):
    fleet, form = with_more, with_more.inbox / "from the crew.xlsx"
    assert fleetram.survey(form, warehouse=fleet.warehouse, lang=lang) == 2
    book = openpyxl.load_workbook(form)
    names, *rows = book.active.values
    assert [tuple(row[names.index(header)] for header in headers) for row in rows] == [
        ("000000007", "Relay", "Diesel engine, Search radar"),
        ("999999999", None, "Diesel engine"),
    ]
    for header, answer in answers.items():
        book.active.cell(2, names.index(header) + 1, answer)
    book.save(form)

    summary = fleet.run().summary
    assert (summary.files_loaded, summary.rows_rejected, summary.warnings) == (1, 0, ())
    assert fleet.column("SELECT part_id FROM unrated_parts") == ["999999999"]
    rated = Including(outcome="ship_failure", impact="F2", repair_hours=9)
    assert fleet.rows("FROM jobs WHERE deciding_part_id = '000000007'") == [rated, rated]


def test_hours_on_the_form_are_rounded_for_the_crew(fleet, tmp_path):
    fleet.write(
        ships="ship_id,ship_class,in_service_on\nA,FF,2011-01-01",
        operating_hours="ship_id,first_day,last_day,hours\nA,2011-01-01,2011-01-31,300",
        consumption="ship_id,source,job_id,equipment_id,part_id,consumed_at\nA,non_pms,J1,DE,000000007,2011-01-20",
    )
    fleet.configure("minimum_delay_hours = 0.3333").run()
    fleetram.survey(tmp_path / "form.xlsx", warehouse=fleet.warehouse)
    names, row = openpyxl.load_workbook(tmp_path / "form.xlsx").active.values
    assert row[names.index("hours_at_stake")] == 0.3


def test_form_never_replaces_a_file(tiny, tmp_path):
    form = tmp_path / "form.xlsx"
    form.write_text("answers")
    with pytest.raises(FleetramError, match="already exists"):
        fleetram.survey(form, warehouse=tiny.warehouse)
    assert form.read_text() == "answers"


@pytest.mark.parametrize(("name", "message"), [("form.csv", "must end in"), ("a file/form.xlsx", "Cannot write")])
def test_place_that_cannot_hold_a_workbook_is_refused(tiny, tmp_path, name, message):
    (tmp_path / "a file").touch()
    with pytest.raises(FleetramError, match=message):
        fleetram.survey(tmp_path / name, warehouse=tiny.warehouse)


def test_fleet_with_no_parts_has_no_headline_figures_and_a_form_to_start_from(fleet, tmp_path):
    fleet.write(
        ships="ship_id,ship_class,in_service_on\nA,FF,2011-01-01",
        operating_hours="ship_id,first_day,last_day,hours\nA,2011-01-01,2011-01-31,300",
        consumption="""
            ship_id,source,job_id,equipment_id,part_id,consumed_at,name,unit_price
            A,non_pms,J1,DE,000000007,2011-01-10,연료펌프,3000000
            A,non_pms,J2,DE,000000007,2011-01-20,연료펌프,3200000
        """,
    ).run()
    assert fleet.summary.ships.select("mtbf_hours", "ai", "ao").rows() == [(None, None, None)]
    heading, reason, _, table, *_ = summary_parts(fleet.summary)
    assert "do not brief" in heading
    assert "fleetram survey" in reason.korean
    assert table.cells == [["A", "FF", "300.0"]]
    [ship, _] = fleetram.explain("A", warehouse=fleet.warehouse)
    assert not any(" = " in line for line in ship.lines)

    fleetram.survey(tmp_path / "form.xlsx", warehouse=fleet.warehouse)
    names, row = openpyxl.load_workbook(tmp_path / "form.xlsx").active.values
    assert dict(zip(names, row, strict=True)) == Including(name="연료펌프", unit_price=3200000, times_used=2)


def test_forms_for_the_crews_are_printed_with_the_marking_and_say_that_they_are_synthetic(fleet, tmp_path):
    fleet.copy_tiny().write_file("fleetram.toml", 'synthetic = true\nmarking = "R&D only"').run()
    for write in (fleetram.survey, fleetram.verify):
        form = tmp_path / f"{write.__name__}.xlsx"
        write(form, warehouse=fleet.warehouse)
        sheet = openpyxl.load_workbook(form).active
        assert sheet.oddHeader.center.text == sheet.oddFooter.center.text == "&BR&&D only"
        assert "Synthetic data" in sheet.oddHeader.left.text

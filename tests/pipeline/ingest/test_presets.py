"""Exports of the systems that we know, and the questions that they leave."""

from datetime import date, datetime

import pytest

import fleetram
from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.ingest.entries import mapping_hash
from fleetram_pipeline.ingest.entry_faults import preset_faults
from fleetram_pipeline.ingest.presets import shipped_presets
from fleetram_pipeline.messages.errors import FleetramError
from tests.pipeline.ingest.exports import empty_warehouse, read, stored
from tests.pipeline.loading.dock import Dock

ORDERS = """
    ship_id,WONUM,DESCRIPTION,ASSETNUM,LOCATION,WORKTYPE,STATUS,REPORTDATE
    A,1,Pump leaks,11,L1,CM,CLOSE,1/20/22 07:12 PM
    A,2,Annual drydock,,L2,DD,CAN,2/3/22 12:30 AM
    A,3,Annual drydock,,L2,DD,WMATL,2/3/23 08:00 AM
    """
OWN = """
    headers.No = ["Ticket"]

    [[files]]
    table = "reported_failures"
    needs = ["No", "Boat"]
    columns = { report_id = "No", ship_id = "Boat", failed_at = "When", description = "Absent" }
    """


@pytest.fixture
def dock(tmp_path):
    with empty_warehouse() as db:
        yield Dock(tmp_path, db)


def asked(reading):
    return [(question.column, question.code, question.rows) for question in reading.questions]


def test_the_presets_that_come_with_fleetram_are_sound():
    assert [fault for preset in shipped_presets() for entry in preset.files for fault in preset_faults(entry)] == []


def test_maximo_orders():
    reading = read("export.csv", ORDERS)
    assert stored(reading, "equipment_id", "purpose", "status", "reported_at")[:2] == [
        ("11", "corrective", "complete", datetime(2022, 1, 20, 19, 12)),
        ("L2", None, "cancelled", datetime(2022, 2, 3, 0, 30)),
    ]
    assert asked(reading) == [("purpose", "DD", 2)]
    assert reading.assumed == "the preset Maximo takes CM for corrective (1)"


def test_cm_is_asked_about_in_a_korean_file():
    assert ("purpose", "CM", 1) in asked(read("export.csv", ORDERS.replace("Pump leaks", "펌프 누설")))


def test_an_entry_adds_to_the_preset_and_one_header_may_feed_two_columns():
    values = {"purpose": {"dd": "docking", "cm": "other"}, "level": {"CM": "ship", "DD": ""}}
    reading = read("work_orders.csv", ORDERS, columns={"level": "WORKTYPE"}, values=values)
    assert stored(reading, "purpose", "level", "status")[:2] == [
        ("other", "ship", "complete"),
        ("docking", None, "cancelled"),
    ]
    assert (reading.doubt, reading.assumed) == (None, None)


def test_the_lines_that_check_gives_can_be_pasted_and_filled_in(fleet):
    fleet.write(export=ORDERS).configure(
        '[[files]]\nmatch = "ex*"\ntable = "work_orders"\nvalues = { purpose = { X = "other" } }'
    )
    [file] = fleetram.check(fleet.inbox).files
    assert file.preset == "Maximo"
    assert 'values.purpose.DD = "?"  # 2 row(s): "Annual drydock"' in file.suggestion
    [unanswered] = fleetram.check(fleet.configure(file.suggestion).inbox).files
    assert unanswered.suggestion == file.suggestion
    [answered] = fleetram.check(fleet.configure(file.suggestion.replace('= "?"', '= "docking"')).inbox).files
    assert (answered.questions, answered.message) == ((), None)


def test_maximo_meters_take_their_date_order_from_its_other_files_and_only_hours_count(dock):
    dock.load(
        ASSET="ASSETNUM,DESCRIPTION,PARENT,INSTALLDATE\nA,Alder,,6/1/15",
        METERREADING="ASSETNUM,METERNAME,READING,READINGDATE\nA,RUNHOURS,100,2/3/22\nA,FUEL,9,2/3/22",
        WORKORDER=ORDERS,
    )
    assert dock.sql("SELECT installed_on FROM records.assets").item() == date(2015, 6, 1)
    assert dock.sql("SELECT read_on, meter_hours FROM records.meter_readings").rows() == [(date(2022, 2, 3), 100)]
    noted = dock.sql("SELECT assumed, unknown_codes FROM audit.files ORDER BY file").rows()
    assert "'FUEL' (1)" in noted[1][0] and "'DD' (2)" in noted[2][1]


def test_sap_orders():
    text = """
        ship_id;Order;Order Type;Description;Equipment;Description;System status;Actual Finish;Actual finish time
        A;000004000001;PM01;Leak;000000000010000011;Pump;TECO CNF  GMPS;25.01.2024;14:30:00
        A;4000002;PM01;Noise;10000011;Pump;REL  MANC;00.00.0000;00:00:00
        A;4000003;PM02;Twice;10000011;Pump;CLSD NCMP;;00:00:00
        A;4000004;PM01;Error;10000011;Pump;CRTD DLFL;;00:00:00
        """
    reading = read("IW39.csv", text)
    assert stored(reading, "order_id", "equipment_id", "description", "closed_at")[:2] == [
        ("4000001", "10000011", "Leak", datetime(2024, 1, 25, 14, 30)),
        ("4000002", "10000011", "Noise", None),
    ]
    assert stored(reading, "status") == ["complete", "open", "cancelled", None]
    assert asked(reading) == [("purpose", "PM01", 3), ("purpose", "PM02", 1), ("status", "DLFL", 1)]
    assert stored(read("work_orders.csv", text, values={"status": {"DLFL": "cancelled"}}), "status")[3] == "cancelled"


def test_sap_notifications_on_korean_screens_with_a_time_under_any_label():
    reading = read(
        "IW29.csv",
        """
        함명,통지,통지유형,오더,설비번호,내역,오작동 시작 날짜,알 수 없는 이름
        A,11,M2,4000001,7,누설,2024.01.05,08:00:00
        A,12,M2,,7,소음,2024.01.06,09:00:00
        A,13,M1,,7,도장,2024.01.07,09:00:00
        """.replace("함명", "ship_id"),
    )
    assert stored(reading, "report_id", "order_id", "failed_at") == [
        ("11", "4000001", datetime(2024, 1, 5, 8)),
        ("12", None, datetime(2024, 1, 6, 9)),
    ]
    assert "'M1' (1)" in reading.assumed


def test_sap_movements_keep_their_sign_and_those_for_no_order_are_left_out():
    text = "MATNR;BWART;BUDAT;MENGE;AUFNR\n7;261;25.01.2024;2-;41\n7;262;26.01.2024;1;41\n7;101;27.01.2024;5;"
    reading = read("MB51.csv", text)
    assert stored(reading, "movement", "quantity") == [("issue", -2), ("return", 1)]
    assert reading.assumed == "1 row(s) with nothing under 'AUFNR' are left out"


def test_3m_codes():
    header = "UIC,JCN,When Discovered,Action Taken,Deferral Reason,When Discovered Date"
    reading = read("csmp.csv", f"{header}\n21001,21001EM010001,6,1,2,4032\n21001,21001EM010002,9,4,,4033")
    assert stored(reading, "purpose", "status", "deferred") == [
        ("corrective", "complete", "yes"),
        ("other", "cancelled", None),
    ]
    assert f"{stored(reading, 'reported_at')[0]:%m-%d}" == "02-01"


def test_a_users_own_preset_reads_any_file_with_its_headers_and_again_when_it_changes(dock):
    dock.write_file("presets/harbour.toml", OWN).load(any="Ticket,Boat,When\n7,A,2024-01-05")
    assert dock.sql("SELECT report_id, ship_id FROM records.reported_failures").rows() == [("7", "A")]
    assert dock.sql("SELECT preset FROM audit.files").item() == "harbour"
    before = mapping_hash("any.csv", load_settings(dock.inbox))
    dock.write_file("presets/harbour.toml", f'{OWN}constants.level = "ship"')
    assert mapping_hash("any.csv", load_settings(dock.inbox)) != before


@pytest.mark.parametrize(
    ("right", "wrong", "said"), [("ship_id", "shipid", "'ship_id'"), ("columns", "colums", "'columns'")]
)
def test_a_slip_in_a_preset_is_named_with_its_cure(fleet, right, wrong, said):
    fleet.write_file("presets/harbour.toml", OWN.replace(right, wrong))
    with pytest.raises(FleetramError, match=f"harbour.toml: .*entry 1: .*{wrong}.*{said}"):
        load_settings(fleet.inbox)


def test_each_years_file_shares_one_entry_which_offers_a_column_for_the_level(fleet):
    rows = "ship_id,order_id,purpose,Grade\nA,{0}1,Z1,A\nA,{0}2,corrective,C"
    fleet.write(work_orders_2023=rows.format(3), work_orders_2024=rows.format(4))
    first, second = fleetram.check(fleet.inbox).files
    assert second.questions and second.suggestion is None
    for line in ('match = "work_orders_*.csv"', 'values.purpose.Z1 = "?"  # 2 row(s)', '# columns.level = "Grade"'):
        assert line in first.suggestion


def test_check_asks_for_the_ships_where_a_fleet_heads_the_assets(fleet):
    meters = "asset_id,read_on,meter_hours\nT1,2024-01-31,5\nME,2024-01-31,4"
    fleet.write(assets="asset_id,parent_id\nFLEET,\nT1,FLEET\nME,T1", meter_readings=meters)
    [warning] = fleetram.check(fleet.inbox).warnings
    assert "are the ships: FLEET." in warning and warning.endswith("ship_id,ship_class,in_service_on\nT1,?,?\n")


def test_check_offers_the_aliases_that_the_list_of_ships_implies(fleet):
    fleet.write(
        ships="연번,함정코드,함번,함명,톤급,취역일\n1,P081,581,가람함,500톤급,2006-05-19",
        reported_failures="ship_id,failed_at\nP081,2024-01-05\n581함,2024-01-06\n581,2024-01-07\n1,2024-01-08",
    )
    [warning] = fleetram.check(fleet.inbox).warnings
    assert warning.endswith("kind,alias,id\nship,581함,가람함\nship,P081,가람함\n")


def test_a_report_that_gains_an_order_stays_one_row(dock):
    header = "ship_id,QMNUM,QMART,AUFNR,AUSVN"
    dock.load(monday=f"{header}\nA,11,M2,,25.01.2024")
    dock.load(tuesday=f"{header}\nA,11,M2,41,25.01.2024")
    assert dock.sql("SELECT report_id, order_id FROM records.reported_failures").rows() == [("11", "41")]

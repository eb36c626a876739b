"""A file's next edition is known under another path, and the latest answer counts."""

import shutil
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

import fleetram
from fleetram.workbench.own_files import OwnFile
from fleetram_pipeline.loading.merge import conflicts_query
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings
from tests.harness import TINY, assert_same_results, command
from tests.pipeline.ingest.exports import as_workbook
from tests.pipeline.ingest.test_number_formats import formatted
from tests.pipeline.loading.dock import orders, ships
from tests.pipeline.loading.test_redelivery import row
from tests.upgrade.released import load

YARD = (TINY / "yard_periods.csv").read_text(encoding="utf-8").strip()
WRONG = f"{YARD}\nBRAVO,overhaul,2011-01-05,2011-01-20"
SNAPSHOT = '[[files]]\nmatch = "consumption_*.csv"\ntable = "consumption"\nsnapshot = true'
OWN = "workbench/parts.xlsx"
pytestmark = pytest.mark.usefixtures("spelt_alike")


def in_yard(dock):
    return dock.column("SELECT DISTINCT ship_id FROM records.yard_periods ORDER BY 1")


def lines(*numbers, ship="ALPHA", **elsewhere):
    rows = (f"L{n},{elsewhere.get(f'L{n}', ship)},non_pms,J{n},000000001,2011-03-05" for n in numbers)
    return "\n".join(["line_id,ship_id,source,job_id,part_id,consumed_at", *rows])


def held_lines(dock):
    return dock.column("SELECT line_id || left(ship_id, 1) FROM records.consumption ORDER BY 1")


def ratings(**rated):
    return "\n".join(["part_id,criticality", *(f"{part[1:]},{word}" for part, word in rated.items())])


def rate(dock, **rated):
    return dock.write_file(OWN, as_workbook({"parts": [line.split(",") for line in ratings(**rated).splitlines()]}))


def first_rating(dock):
    return dock.value("SELECT criticality FROM records.parts WHERE part_id = '000000001'")


def overruled(dock, table):
    dock.db.execute("CREATE OR REPLACE TEMP MACRO place(file, sheet, row_number) AS file")
    return dock.sql(f"SELECT earlier, later FROM {conflicts_query(INPUTS[table])} WHERE is_overruled").rows()


@pytest.mark.parametrize(("path", "run_between"), [("sub/yard_periods.csv", True), ("yard_periods_2011-02.csv", False)])
def test_a_row_that_is_deleted_from_a_moved_or_renamed_register_goes(dock, path, run_between):
    dock.load(yard_periods=WRONG)
    dock.move("yard_periods.csv", path)
    if run_between:
        dock.load()
    dock.write_file(path, YARD).load()
    assert (in_yard(dock), dock.unclear()) == (["ALPHA", "CHARLIE"], [])
    dock.configure('timezone = "UTC"').load()
    assert in_yard(dock) == ["ALPHA", "CHARLIE"]
    dock.forget(path)
    assert in_yard(dock) == ["ALPHA", "BRAVO", "CHARLIE"]


def test_a_moved_register_is_known_though_it_then_loses_its_only_row(dock):
    dock.load(ships=ships("ALPHA"))
    dock.move("ships.csv", "sub/ships.csv")
    dock.load()
    dock.write_file("sub/ships.csv", ships("BRAVO")).load()
    assert dock.ships().keys() == {"BRAVO"}


def test_files_that_split_a_register_by_year_or_ship_add_up(dock):
    equipment = "ship_class,equipment_id\nFF,DE\nFF,GEN\nFF,{}"
    stay = "ship_id,kind,entered_at\nALPHA,rav,{}-03-01"
    dock.write_file("ALPHA/equipment.csv", equipment.format("CRANE"))
    dock.load(ships=ships("ALPHA", "BRAVO"), yard_periods_2010=stay.format(2010))
    dock.remove("ALPHA/equipment.csv", "yard_periods_2010.csv")
    dock.write_file("BRAVO/equipment.csv", equipment.format("SONAR")).load(yard_periods_2011=stay.format(2011))
    assert (len(dock.records("equipment")), len(dock.records("yard_periods")), dock.unclear()) == (4, 2, [])


def test_what_cannot_be_told_is_said_and_either_cure_works(dock):
    dock.load(ships=ships("ALPHA", "BRAVO"))
    dock.remove("ships.csv").load(ships_b=ships("ALPHA", "CHARLIE"))
    assert (len(dock.ships()), dock.unclear()) == (3, [("ships.csv", "ships_b.csv", 1)])
    dock.load(ships=ships("BRAVO"))
    assert (len(dock.ships()), dock.unclear()) == (3, [])
    dock.forget("ships.csv")
    assert dock.unclear() == [("ships.csv", "ships_b.csv", 1)]
    dock.forget("ships.csv", every_delivery=True)
    assert (dock.ships().keys(), dock.unclear()) == ({"ALPHA", "CHARLIE"}, [])


def test_a_file_that_was_wrongly_taken_to_be_replaced_can_count_again(dock):
    dock.load(yard_periods=WRONG)
    dock.remove("yard_periods.csv").load(yard_periods_b=YARD)
    [warning] = dock.load(yard_periods=WRONG).warnings
    assert "copy of delivery 1" in warning and "BRAVO" not in in_yard(dock)
    dock.move("yard_periods.csv", "yard_periods_c.csv")
    dock.load()
    assert "BRAVO" in in_yard(dock)


@pytest.mark.parametrize("set_later", [False, True])
def test_a_dated_snapshot_loses_the_line_that_the_next_lacks(dock, set_later):
    dock.configure("" if set_later else SNAPSHOT)
    dock.load(consumption_0301=lines(1, 2, 3), consumption_bravo=lines(7, ship="BRAVO"))
    dock.load(consumption_0302=lines(1, 2, 4))
    dock.configure(SNAPSHOT).load()
    assert held_lines(dock) == ["L1A", "L2A", "L4A", "L7B"]
    dock.load(consumption_0303=lines(1, 2))
    dock.configure(f'timezone = "UTC"\n{SNAPSHOT}').load()
    dock.forget("consumption_0302.csv")
    assert held_lines(dock) == ["L1A", "L2A", "L7B"]
    dock.configure("").load()
    assert held_lines(dock) == ["L1A", "L2A", "L3A", "L7B"]


@pytest.mark.parametrize(("typo", "zips_kept"), [("2010-12-20", 9), ("2010-12-25", 2)])
def test_a_nightly_zip_that_is_right_again_counts(dock, typo, zips_kept):
    for night, text in enumerate([YARD, YARD.replace(typo, "2010-12-23"), YARD]):
        (dock.inbox / f"night{night - zips_kept}.zip").unlink(missing_ok=True)
        dock.write_zip(f"night{night}.zip", "yard_periods.csv", text).load()
        stays = dock.sql("SELECT day(entered_at), day(left_at) FROM records.yard_periods WHERE kind = 'rav'").rows()
        assert len(stays) == 1 and (23 in stays[0]) == (text != YARD)
    shutil.move(dock.inbox, dock.inbox.with_name("done"))
    dock.inbox.mkdir()
    shutil.move(dock.inbox.with_name("done"), dock.inbox)
    assert dock.load().files_loaded == 0


def test_an_old_copy_that_turns_up_beside_the_current_file_is_skipped_and_named_once(dock):
    dock.load(yard_periods=WRONG)
    dock.load(yard_periods=YARD)
    [warning] = dock.write_file("old/yard_periods.csv", WRONG).load().warnings
    assert "--replace" in warning
    assert dock.remove("yard_periods.csv").load().warnings == []
    assert "BRAVO" not in in_yard(dock)


def test_a_rating_that_the_workbench_only_repeats_does_not_overrule_the_crew(dock):
    form = "parts_crew.csv"
    rate(dock, p1="routine")
    dock.write_file(form, ratings(p1="ship")).load()
    rate(dock, p1="routine", p2="ship").load()
    assert (first_rating(dock), overruled(dock, "parts")) == ("ship", [(OWN, form)])
    rate(dock, p1="equipment", p2="ship").load()
    assert (first_rating(dock), overruled(dock, "parts")) == ("equipment", [(form, OWN)])
    rate(dock, p1="routine", p2="ship").load()
    assert first_rating(dock) == "routine"
    dock.forget(delivery=4)
    assert first_rating(dock) == "ship"


def test_nor_does_a_verdict_or_a_renamed_form(dock):
    def form(*verdicts):
        rows = [row(INPUTS["verifications"], n + 1) | {"verdict": word} for n, word in enumerate(verdicts)]
        return "\n".join(",".join(map(str, cells)) for cells in (rows[0], *(each.values() for each in rows)))

    dock.load(verifications_z=form("preventive", ""))
    dock.load(verifications_crew=form("unknown"))
    dock.load(verifications_z=form("preventive", "preventive"))
    dock.move("verifications_z.csv", "verifications_y.csv")
    dock.load()
    assert dock.column("SELECT verdict FROM records.verifications ORDER BY job_id") == ["unknown", "preventive"]
    assert ("verifications_y.csv", "verifications_crew.csv") in overruled(dock, "verifications")


def test_a_new_price_is_no_new_rating(dock):
    dock.load(parts="part_id,criticality,unit_price\n1,routine,5")
    dock.load(parts_crew=ratings(p1="ship"))
    dock.load(parts="part_id,criticality,unit_price\n1,routine,6")
    assert first_rating(dock) == "ship"


def test_a_line_whose_ship_is_corrected_counts_once(dock):
    dock.load(consumption=lines(1, 2, 3))
    [warning] = dock.load(consumption=lines(1, 2, 3, L3="BRAVO")).warnings
    assert "another ship" in warning and held_lines(dock) == ["L1A", "L2A", "L3B"]
    dock.load(consumption=lines(1, 2, 3, 4, L3="BRAVO"))
    dock.forget(delivery=2)
    assert held_lines(dock) == ["L1A", "L2A", "L3B", "L4A"]
    dock.load(consumption=lines(1, 2, 3, 4))
    assert held_lines(dock) == ["L1A", "L2A", "L3A", "L4A"]
    for held in (["L1A", "L2A", "L3B", "L4A"], ["L1A", "L2A", "L3A"]):
        dock.forget("consumption.csv")
        assert held_lines(dock) == held


def test_another_ships_lines_with_the_same_numbers_count_too_with_a_doubt(dock):
    dock.load(consumption=lines(1))
    [warning] = dock.load(consumption=lines(1, ship="BRAVO")).warnings
    assert "on both" in warning and held_lines(dock) == ["L1A", "L1B"]


def test_a_row_that_a_new_release_rejects_stays_as_it_was_read(dock, monkeypatch):
    def deliver(hours, shown_as):
        rows = [["ship_id", "report_id", "failed_at", "repair_hours"], ["ALPHA", "R1", "2011-03-05", hours]]
        return dock.write_file("reported_failures.xlsx", formatted(rows, [shown_as])).load()

    with monkeypatch.context() as release:
        # Release 0.1.0 saw no number formats, and so made 2.5 of the same bytes.
        release.setattr("fleetram_pipeline.ingest.inbox.Source.sha256", lambda source: "the same bytes")
        deliver(2.5, "General")
        for _ in range(2):
            dock.db.execute("UPDATE audit.files SET reader = 'earlier'")
            intake = deliver(2.5, '0.0" Std."')
            assert intake.counts["rows_rejected"] == 1 and "still count" in intake.warnings[0]
            assert dock.value("SELECT repair_hours FROM records.reported_failures") == 2.5
    deliver(3, "General")
    assert dock.value("SELECT repair_hours FROM records.reported_failures") == 3


def test_one_night_is_withdrawn_alone(dock):
    for numbers in ((1, 2, 3), (1, 2, 3, 9), (1, 2, 3, 4)):
        dock.load(consumption=lines(*numbers))
    assert dock.forget(delivery=2) == ("consumption.csv", 1, 2)
    assert held_lines(dock) == ["L1A", "L2A", "L3A", "L4A"]
    assert dock.value("SELECT rows_missing FROM audit.files WHERE delivery = 3") == 0
    assert (dock.load().warnings, dock.intake.files_loaded) == ([], 0)
    with pytest.raises(FleetramError, match="No delivery 2 counts"):
        dock.forget(delivery=2)


def test_a_refused_loss_can_be_confirmed_and_undone(dock):
    def aliases(count):
        return "\n".join(["kind,alias,id", *(f"ship,A{number},ALPHA" for number in range(count))])

    dock.load(aliases=aliases(13))
    [refusal] = dock.load(aliases=aliases(1)).refusals
    assert '--replace "aliases.csv"' in refusal
    with pytest.raises(FleetramError, match="did you mean"):
        dock.load("aliasses.csv")
    [warning] = dock.load("inbox\\aliases.csv").warnings
    assert "12 that it lacks" in warning
    assert (dock.configure('timezone = "UTC"').load().refusals, len(dock.records("aliases"))) == ([], 1)
    dock.forget(delivery=2)
    assert len(dock.records("aliases")) == 13
    dock.load("aliases.csv")
    assert len(dock.records("aliases")) == 1


def test_rows_that_were_removed_in_the_workbench_need_no_confirming(dock):
    for count in (13, 1):
        rows = [["kind", "alias", "id"], *(["ship", f"A{number}", "ALPHA"] for number in range(count))]
        dock.write_file("workbench/aliases.xlsx", as_workbook({"aliases": rows})).load()
        assert len(dock.records("aliases")) == count


def test_a_log_that_is_loaded_already_can_replace_its_earlier_rows_once(dock):
    dock.load(work_orders=orders(1, 2))
    dock.load(work_orders=orders(2))
    dock.load("work_orders.csv")
    dock.load(work_orders=orders(3))
    assert dock.orders().keys() == {"W2", "W3"}
    dock.forget(delivery=3)
    assert dock.orders().keys() == {"W1", "W2", "W3"}


def test_an_ignored_file_is_not_read_until_it_is_no_longer_ignored(dock):
    dock.write_file("old/ships.csv", ships("BRAVO")).write_file("notes.pdf", "?").write_file("ships_b.csv", "a\n1")
    intake = dock.configure('ignore = ["old", "*.pdf", "SHIPS_B.csv"]').load(ships=ships("ALPHA"))
    assert (intake.refusals, intake.warnings, dock.ships().keys()) == ([], [], {"ALPHA"})
    dock.configure('ignore = ["*.pdf", "ships_b.csv"]').load()
    [warning] = dock.configure("ignore = ['old\\*', '*.pdf', 'ships_b.csv']").load().warnings
    assert "still counts" in warning and len(dock.ships()) == 2


def test_the_commands_end_with_the_figures_of_a_fresh_load(loaded, tiny):
    def fleetram_does(*arguments):
        done = command(*arguments, "--warehouse", loaded.warehouse)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def message(code):
        return loaded.value(f"SELECT message FROM audit.findings WHERE code = '{code}'")

    (loaded.inbox / "yard_periods.csv").unlink()
    loaded.write(yard_periods_b=WRONG, parts_crew=ratings(p2="ship"), menu="a,b\n1,2").configure(
        'ignore = ["menu.csv"]'
    )
    load(loaded)
    for name in ("yard_periods_b.csv", "parts_crew.csv"):
        (loaded.inbox / name).unlink()
    loaded.write(yard_periods_c=YARD, yard_periods_d=YARD.rpartition("\n")[0])
    fleetram_does("run", loaded.inbox, "--direct", "--replace", "ships.csv")
    assert "edition of yard_periods_b.csv" in message("new_edition")
    assert message("unclear_edition").endswith("only the earlier one has: 1, from its row 4 on.")
    assert "overruled: 1; parts.csv:3 gave way to parts_crew.csv:2" in message("conflicting_rows")
    assert "menu.csv" in message("ignored_file")
    [listed] = fleetram_does("forget", "--list", "parts_crew.csv").splitlines()[2:]
    assert listed.split()[5:7] == ["1", "1"] and listed.endswith("has left the inbox")
    fleetram_does("forget", "--delivery", listed.split()[0])
    assert_same_results(loaded.results(), tiny.results())
    with pytest.raises(FleetramError, match="--list"):
        fleetram.forget(warehouse=loaded.warehouse)


def test_the_workbench_shows_the_rating_that_counts_and_can_give_its_own_again(loaded):
    def run():
        load(loaded)
        return first_rating(loaded)

    bench = SimpleNamespace(inbox=loaded.inbox, warehouse=loaded.warehouse, writing=nullcontext(), settings=Settings)
    own, key = OwnFile(bench, INPUTS["parts"]), ("000000001", "")
    own.put([{"part_id": key[0], "criticality": "routine", "repair_hours": "2.0"}])
    for crew in ("ship", "equipment"):
        loaded.write(parts_crew=ratings(p1=crew))
        assert run() == own.by_key()[key]["criticality"] == crew
        # A page posts each row as it showed it.
        assert own.put([own.by_key()[key]]) == 0
        assert own.put([{"part_id": key[0], "criticality": "routine", "repair_hours": "2"}]) == 1
        assert own.by_key()[key]["criticality"] == run() == "routine"

"""Files that release 0.1.0 read wrongly, or skipped, are read again and replace what it made of them."""

import pytest

from tests.upgrade.released import load, released

QUARTER = 90 * 24
ROWS = {"consumption": 2, "reported_failures": 3, "operating_hours": 4, "meter_readings": 3, "supply_ledger": 2}


def counts(fleet):
    query = ", ".join(f"(SELECT count(*) FROM records.{table}) AS {table}" for table in ROWS)
    return fleet.one(f"SELECT {query}")


def figure(fleet, ship, name):
    return fleet.value(f"SELECT {name} FROM ship_ram WHERE ship_id = '{ship}'")


def hours_of_failure(fleet, ship):
    query = f"SELECT hour(failed_at) FROM records.reported_failures WHERE ship_id = '{ship}' ORDER BY failed_at"
    return fleet.column(query)


def append(fleet, name, line):
    fleet.write_file(name, (fleet.inbox / name).read_bytes() + f"{line}\n".encode())


@pytest.fixture(scope="module")
def reread(tmp_path_factory):
    return released("misread", tmp_path_factory.mktemp("reread")).run()


@pytest.mark.parametrize(
    ("ship", "name", "right"),
    [
        ("가람함", "operating_hours", 600 - 200),
        ("나래함", "down_hours", 12 + 2),
        # Each waited ten days for a part that took six hours to fit.
        ("다솜함", "ao", 1 - 246 / QUARTER),
        ("라온함", "ao", 1 - 246 / QUARTER),
    ],
)
def test_what_the_release_got_wrong_comes_out_right(reread, ship, name, right):
    assert figure(reread, ship, name) == pytest.approx(right)


def test_no_row_is_doubled(reread):
    assert counts(reread) == ROWS


def test_the_next_night_reads_nothing_again(reread):
    assert (load(reread).files_loaded, counts(reread)) == (0, ROWS)


def test_exports_that_have_grown_by_the_night_of_the_upgrade_replace_their_old_rows(tmp_path):
    fleet = released("misread", tmp_path)
    append(fleet, "reported_failures.csv", "나래함,2025-02-10,09:00,2025-02-10,12:00,ship")
    append(fleet, "운용시간_가람.csv", "가람함,2025-04-01,2025-04-30,650")
    append(fleet, "자재소비실적.csv", "마루함,2025-03-20,비PMS,J3,23311,2910-37-A19-5556,연료펌프,1,3200000")
    load(fleet)
    assert counts(fleet) == ROWS | {"reported_failures": 4, "meter_readings": 4, "consumption": 3}
    assert hours_of_failure(fleet, "나래함") == [8, 23, 9]


def test_a_misread_file_that_has_left_the_inbox_keeps_its_rows_until_it_is_put_back(tmp_path):
    fleet = released("misread", tmp_path)
    file = fleet.inbox / "reported_failures.csv"
    text = file.read_bytes()
    file.unlink()
    assert [warning for warning in load(fleet).warnings if warning.startswith(file.name)]
    assert (counts(fleet), hours_of_failure(fleet, "나래함")) == (ROWS, [0, 0])
    load(fleet.write_file(file.name, text))
    assert (counts(fleet), hours_of_failure(fleet, "나래함")) == (ROWS, [8, 23])


def test_a_change_of_timezone_reads_the_files_again(tmp_path):
    """The failure was at 20:00 UTC. The zone changes with the upgrade, and again after it."""
    fleet = released("misread", tmp_path)
    assert hours_of_failure(fleet, "마루함") == [5]
    for zone, hour in (("Europe/Athens", 22), ("UTC", 20)):
        load(fleet.configure(f'timezone = "{zone}"'))
        assert (hours_of_failure(fleet, "마루함"), counts(fleet)) == ([hour], ROWS)

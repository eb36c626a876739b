"""A large file is read in batches, and must come out as if it had been read whole."""

import io
import random

import pytest

from fleetram_pipeline.ingest import delimited, limits
from fleetram_pipeline.ingest.reader import read_file
from fleetram_schemas.settings import Settings
from tests.pipeline.ingest.exports import as_parquet, empty_warehouse, load, read, readings, refusal, stored

HEADER = "ship_id,order_id,kind,opened_at,repair_hours,description"
NOTES = ["plain", '"a, b"', '"two\nlines"', '"say ""hi""\n\nand go"', 'hose 3"', '"3" hose"', "", "펌프 교체"]
FURNITURE = ["", ",,,,,", "합계,,,,12,", HEADER, "A,BAD,rav,never,1,", "A,WIDE,rav,2011-03-05,1,x,y"]


def in_batches(patch):
    patch.setattr(limits, "BATCH_BYTES", 501)
    patch.setattr(limits, "BATCH_ROWS", 7)
    patch.setattr(delimited, "_LOOKAHEAD_BYTES", 100)


def outcome(content, **entry):
    [reading] = readings("work_orders.csv", content, **entry)
    assert reading.refusal is None
    rejects = reading.parsed.rejects.drop("cells").rows()
    return reading.parsed.rows.rows(), rejects, reading.counts, reading.encoding


def orders(*cells, count=60, separator=","):
    """Rows with the first (date, hours), then as many with the next."""
    rows = [("A", f"W{part}-{n}", "rav", *pair, "x") for part, pair in enumerate(cells) for n in range(count)]
    return "\n".join(separator.join(row) for row in (HEADER.split(","), *rows))


@pytest.mark.parametrize("seed", range(12))
def test_untidy_text_reads_the_same_in_batches(monkeypatch, seed):
    rng = random.Random(seed)
    lines = ["Work orders", "", HEADER, "A,W,rav,2011-03-05,1,first"]
    for n in range(70):
        note = rng.choice(NOTES[: 1 + 3 * (seed % 3) + seed % 2]) if n > 20 else "plain"
        lines.append(f"{rng.choice(['A', 'B', ''])},W{n},rav,2011-03-05,{n}.5,{note}")
        lines += rng.choices(FURNITURE, k=rng.choice([0, 0, 0, 0, 2]))
    text = rng.choice(["\n", "\r\n"]).join([*lines, "B,LAST,rav,2011-03-05,1,점검 완료"])
    content = text.encode(["utf-8", "cp949", "utf-16", "utf-8-sig"][seed % 4])
    whole = outcome(content, fill_down=["ship_id"])
    in_batches(monkeypatch)
    assert outcome(content, fill_down=["ship_id"]) == whole
    assert len(whole[0]) == 72


def test_parquet_reads_the_same_in_batches(monkeypatch):
    rows = [("A", f"W{n}", "rav", "never" if n == 17 else "2011-03-05", n, "x") for n in range(30)]
    in_batches(monkeypatch)
    reading = read("work_orders.parquet", as_parquet([HEADER.split(","), *rows]))
    assert stored(reading, "row_number", "repair_hours") == [(n + 2, n) for n in range(30) if n != 17]
    assert reading.parsed.rejects.select("row_number", "value").rows() == [(19, "never")]


def test_a_date_order_holds_for_later_batches(monkeypatch):
    in_batches(monkeypatch)
    reading = read("work_orders.csv", orders(("25/03/2011", "1"), ("01/02/2011", "1")))
    assert stored(reading, "opened_at")[-1].month == 2
    assert "row 62, column opened_at" in refusal("work_orders.csv", orders(("25/03/2011", "1"), ("03/25/2011", "1")))


@pytest.mark.parametrize(
    ("separator", "hours"), [(",", ['"1,234"', "2", '"1,5"']), (";", ["1,5", "1,234", "2", "1.5"])]
)
def test_a_later_batch_can_cast_doubt_on_a_decimal_mark(monkeypatch, separator, hours):
    in_batches(monkeypatch)
    content = orders(*(("2011-03-05", cell) for cell in hours), separator=separator)
    assert "'1,234' could have a decimal mark or a thousands mark" in refusal("work_orders.csv", content)


@pytest.mark.parametrize(
    ("last", "fault"), [(b'A,Z,rav,,1,"open', "line 62 opens a quote"), (b"A,Z,rav,,1,\xff", "line 62 is not valid")]
)
def test_a_fault_in_a_later_batch_has_its_place_in_the_file(monkeypatch, last, fault):
    in_batches(monkeypatch)
    assert fault in refusal("work_orders.csv", orders(("2011-03-05", "1")).encode("utf-8-sig") + b"\n" + last)


def test_keys_and_repeats_are_told_across_batches(fleet, monkeypatch):
    in_batches(monkeypatch)
    fleet.write(
        work_orders=orders(("2011-03-05", "1")) + "\na,w0-0,rav,2011-03-05,9,x",
        consumption="ship_id,source,part_id,quantity,consumed_at" + "\nA,pms,1,1,2011-03-05" * 80,
    )
    with empty_warehouse() as db:
        load(db, fleet.inbox)
        assert db.sql("SELECT count(*), sum(repair_hours) FROM records.work_orders").fetchall() == [(60, 59 + 9)]
        assert db.sql("SELECT count(*) FROM records.consumption WHERE repeat = row_number - 1").fetchall() == [(80,)]


def test_a_refusal_in_a_later_batch_leaves_none_of_the_file(fleet, monkeypatch):
    in_batches(monkeypatch)
    fleet.copy_tiny().write(work_orders_2=orders(("2011-03-05", "1"), ("never", "1")))
    fleet.write(work_orders_3=orders(("2011-03-05", "7"), count=1)).run(keep_going=True)
    assert fleet.rows("SELECT order_id, repair_hours FROM records.work_orders WHERE ship_id = 'A'") == [
        {"order_id": "W0-0", "repair_hours": 7}
    ]


def test_an_endless_cell_is_refused_before_the_file_has_been_read(monkeypatch):
    monkeypatch.setattr(limits, "BATCH_BYTES", 300_000)
    file = io.BytesIO(f"{HEADER}\nA,W1,rav,,1,\nA,W2,rav,,1,".encode() + b"x" * 3_000_000)
    [reading] = read_file("work_orders.csv", file, Settings(), {})
    assert "row 3 has a cell of over 32,767 characters" in reading.refusal
    assert file.tell() < 1_000_000


def test_too_many_rejects_stop_the_reading_whatever_their_share(monkeypatch):
    in_batches(monkeypatch)
    monkeypatch.setattr(limits, "REJECTS", 5)
    content = orders(("never", "1"), *[("2011-03-05", "1")] * 20, count=6)
    assert refusal("work_orders.csv", content).startswith("6 of its first ")

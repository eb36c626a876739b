"""Random lives of an inbox, against the manual's rules in plain Python.

By default it plays one table of each kind. FLEETRAM_LIVES=50 plays so many lives of every table, and longer ones.
"""

import os
from copy import deepcopy
from dataclasses import dataclass
from itertools import count
from pathlib import PurePosixPath

import pytest
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test

from fleetram_schemas.catalog import KEPT
from fleetram_schemas.declare import Kind
from fleetram_schemas.records import INPUTS
from tests.pipeline.loading.dock import Dock
from tests.pipeline.loading.test_redelivery import cell, edited_column, row

LIVES = int(os.environ.get("FLEETRAM_LIVES", 0))
ANSWER = {
    "parts": "repair_hours",
    "verifications": "verdict",
    "overrides": "outcome",
    "aliases": "id",
    "targets": "value",
    "phrases": "failure_mode",
}
KEYS = range(1, 6)
keys, versions, picks = st.sampled_from(KEYS), st.sampled_from([1, 2]), st.integers(0, 11)
contents = st.dictionaries(keys, versions, min_size=2)
edits = st.dictionaries(keys, st.sampled_from([None, 1, 2]), min_size=1, max_size=2)


@dataclass
class Delivery:
    number: int
    path: str
    rows: dict
    stamp: int
    """Tells its bytes from those of any other."""
    earlier: set
    """The numbers of all its earlier editions."""


def standing(deliveries):
    followed = {number for each in deliveries for number in each.earlier}
    return [each for each in deliveries if each.number not in followed]


def expected(deliveries, whole, answers):
    dates, best = {}, {}
    for each in deliveries:
        before = [other for other in deliveries if other.number in each.earlier]
        just_before = standing(before) + [other for other in before if other.path == each.path][-1:]
        for key, version in each.rows.items():
            said = [other for other in just_before if key in other.rows]
            repeats = answers and said and all(other.rows[key] == version for other in said)
            dates[each.number, key] = max(dates[other.number, key] for other in said) if repeats else each.number
            dropped = whole and any(each.number in later.earlier and key not in later.rows for later in deliveries)
            if not dropped:
                best[key] = max(best.get(key, ()), (dates[each.number, key], each.number, version))
    return {key: version for key, (_, _, version) in best.items()}


class Life(RuleBasedStateMachine):
    def __init__(self, dock, table):
        super().__init__()
        self.dock, self.table = dock, table
        self.column = table[ANSWER[table.name]] if table.name in ANSWER else edited_column(table)
        self.inbox = {}
        """For each path, the rows and the stamp of the file there."""
        self.deliveries, self.numbers, self.backup, self.serial = [], 0, None, count(1)

    @initialize(rows=contents)
    def begin(self, rows):
        self.add(rows)

    def cells(self, key, version):
        return row(self.table, key) | {self.column.name: cell(self.column, version)}

    def pick(self, among, index):
        return list(among)[index % len(among)]

    def new_path(self, kind, old=None):
        serial = next(self.serial)
        if kind == "rename":
            return f"{self.table.name}_{serial}.csv"
        return f"d{serial}{'.zip' if kind == 'zip' else ''}/{PurePosixPath(old).name}"

    def put(self, path, rows, stamp):
        # The last column, which is not read, makes the bytes of each writing its own.
        header = ",".join([*self.cells(1, 1), f"x{stamp}"])
        lines = (",".join([*map(str, self.cells(*each).values()), ""]) for each in rows.items())
        archive, zipped, name = path.partition(".zip/")
        text = "\n".join([header, *lines])
        self.dock.write_zip(f"{archive}.zip", name, text) if zipped else self.dock.write_file(path, text)
        self.inbox[path] = rows, stamp

    def take(self, path):
        self.dock.remove(path.partition(".zip/")[0] + ".zip" * (".zip/" in path))
        return self.inbox.pop(path)

    def places(self, delivery):
        name = PurePosixPath(delivery.path).name
        copies = (path for path, (_, stamp) in self.inbox.items() if stamp == delivery.stamp and path.endswith(name))
        return {*copies, *({delivery.path} & self.inbox.keys())}

    def deliver(self, path, rows):
        was_here = self.inbox.get(path, (None, None))[1]
        self.put(path, rows, stamp := next(self.serial))
        earlier = [each for each in self.deliveries if each.path == path]
        for other in standing(self.deliveries):
            zipped = (
                ".zip/" in path and ".zip/" in at and at.endswith(path.split("/")[1]) for at in self.places(other)
            )
            repeats_most = 2 * len(other.rows.keys() & rows.keys()) > len(other.rows)
            if all(zipped) and repeats_most:
                earlier.append(other)
        latest = {each.path: each for each in self.deliveries}
        earlier += [each for each in latest.values() if each.stamp == was_here]
        self.numbers += 1
        numbers = {number for each in earlier for number in (each.number, *each.earlier)}
        self.deliveries.append(Delivery(self.numbers, path, rows, stamp, numbers))
        self.run(loads=1)

    def run(self, loads=None):
        intake = self.dock.load()
        assert (intake.refusals, intake.counts["rows_rejected"]) == ([], 0)
        assert loads in (None, intake.files_loaded)
        self.compare()

    def compare(self):
        wanted = expected(self.deliveries, self.table.register, self.table.name in ANSWER)
        names = [name for name in self.cells(1, 1) if name in self.table.key or name == self.column.name]
        telling = next(n for n in names if n != self.column.name and self.table[n].kind is not Kind.WORD)
        held = self.dock.sql(f'SELECT "{telling}"::VARCHAR, "{self.column.name}" FROM {self.table.path}').rows()
        rows = [self.cells(*each) for each in wanted.items()]
        assert sorted(held) == sorted((str(each[telling]), each[self.column.name]) for each in rows)
        if self.table.register:
            self.require_findings(wanted)

    def require_findings(self, wanted):
        """A row counts from a file that has gone, though a later file that is like it lacks that row: it is said."""
        told, files = {earlier for earlier, _, _ in self.dock.unclear()}, standing(self.deliveries)
        for old in files:
            others = [each for each in files if each is not old]
            own = old.rows.keys() - {key for each in others for key in each.rows}
            is_like = any(each.number > old.number and each.rows.keys() & old.rows.keys() for each in others)
            if own & wanted.keys() and is_like and not self.places(old):
                assert old.path in told

    @rule(rows=contents)
    def add(self, rows):
        self.deliver(self.new_path("rename"), rows)

    @rule(index=picks, changes=edits, kind=st.sampled_from([None, None, "rename", "move", "zip"]), keep=st.booleans())
    def edit(self, index, changes, kind, keep):
        """Rows are added, changed and deleted: in place, or in a copy that may take the place of the file."""
        if self.inbox:
            path = self.pick(self.inbox, index)
            rows = {key: version for key, version in (self.inbox[path][0] | changes).items() if version}
            if kind and not keep:
                self.take(path)
            self.deliver(self.new_path(kind, path) if kind else path, rows)

    @rule(index=picks, kind=st.sampled_from(["move", "zip"]))
    def move(self, index, kind):
        if plain := [path for path in self.inbox if ".zip/" not in path]:
            path = self.pick(plain, index)
            self.put(self.new_path(kind, path), *self.take(path))
            self.run()

    @rule(index=picks)
    def remove(self, index):
        if self.inbox:
            self.take(self.pick(self.inbox, index))
            self.run(loads=0)

    @rule(index=picks)
    def deliver_again(self, index):
        if self.deliveries:
            old = self.pick(self.deliveries, index)
            self.deliver(old.path, old.rows)

    @rule(index=picks)
    def forget(self, index):
        if self.deliveries:
            gone = self.pick(self.deliveries, index)
            self.deliveries.remove(gone)
            self.dock.forget(delivery=gone.number)
            self.compare()

    @rule(upgrade=st.booleans())
    def read_again(self, upgrade):
        if upgrade:
            self.dock.db.execute(
                "UPDATE audit.files SET reader = 'earlier' WHERE found_at <> '[]' "
                "AND delivery IN (SELECT max(delivery) FROM audit.files WHERE status = 'loaded' GROUP BY file)"
            )
        else:
            self.dock.configure(f'timezone = "Etc/GMT-{next(self.serial) % 12 + 1}"')
        self.run()

    @rule()
    def back_up_or_restore(self):
        """A restored warehouse meets the inbox as it is now. Whatever has come since is delivered again."""
        paths = ("audit.files", "audit.editions", self.table.path, f"audit.replaced_{self.table.name}")
        if self.backup is None:
            self.backup = deepcopy((self.deliveries, self.numbers, self.inbox))
            for index, path in enumerate(paths):
                self.dock.db.execute(f"CREATE OR REPLACE TEMP TABLE backup_{index} AS FROM {path}")
            return
        for index, path in enumerate(paths):
            self.dock.db.execute(f"DELETE FROM {path}; INSERT INTO {path} FROM backup_{index}")
        (self.deliveries, self.numbers, then), self.backup = self.backup, None
        since = {path: self.take(path) for path in list(self.inbox)}
        for path, file in then.items():
            self.put(path, *file)
        self.run()
        for path, file in list(since.items())[-1:]:
            self.deliver(path, file[0])


@pytest.mark.parametrize("name", INPUTS if LIVES else ["yard_periods", "parts", "consumption"])
def test_the_records_are_what_the_rules_say_after_each_step(memory, tmp_path_factory, spelt_alike, name):
    table = INPUTS[name]

    @seed(f"{table.name} {LIVES}")
    def life():
        memory.execute(";".join(f"DELETE FROM {kept.path}" for kept in KEPT))
        return Life(Dock(tmp_path_factory.mktemp("life"), memory), table)

    options = settings(
        max_examples=LIVES or 2,
        stateful_step_count=20 if LIVES else 6,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(life, settings=options)

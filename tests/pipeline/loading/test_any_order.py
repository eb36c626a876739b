"""However records arrive, the warehouse ends where one load of the final records would."""

import random

import pytest

from tests.harness import TINY, assert_same_results
from tests.pipeline.loading.dock import ORDERS, SHIPS


def replay(deliveries, register):
    """The rules in plain Python: the value of each key after these deliveries."""
    claims = {}
    for file, rows in deliveries:
        if register:
            claims = {(f, key): value for (f, key), value in claims.items() if f != file or key in rows}
        for key, value in rows.items():
            claims.pop((file, key), None)
            claims[file, key] = value
    return {key: value for (_, key), value in claims.items()}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("register", [True, False])
def test_random_deliveries_rereadings_and_forgettings_match_a_replay(dock, register, seed):
    chance = random.Random(seed)
    table, header, line = ("ships", SHIPS, "{},{},2005-03-01") if register else ("work_orders", ORDERS, "S,{},{},")
    values = ["FF", "PCC"] if register else ["rav", "upk"]
    deliveries = []
    for step in range(14):
        file = f"{table}_{chance.choice('abc')}.csv"
        own = [index for index, (name, _) in enumerate(deliveries) if name == file]
        move = chance.random()
        if own and move < 0.25:
            dock.forget(file)
            (dock.inbox / file).unlink(missing_ok=True)
            del deliveries[own[-1]]
        elif own and move < 0.4:
            dock.configure(f'timezone = "Etc/GMT-{step + 1}"').load()
        else:
            rows = {key: chance.choice(values) for key in chance.sample(["K1", "K2", "K3", "K4"], chance.randint(1, 4))}
            # The last column makes each delivery's bytes its own.
            text = [f"{header},night", *(f"{line.format(*row)},{step}" for row in rows.items())]
            assert not dock.write_file(file, "\n".join(text)).load().refusals
            deliveries.append((file, rows))
        assert (dock.ships() if register else dock.orders()) == replay(deliveries, register), (step, deliveries)


def test_the_tiny_fleet_in_overlapping_pieces_gives_the_results_of_one_load(fleet, tiny):
    chance = random.Random(0)
    for night in range(3):
        for path in sorted(TINY.glob("*.csv")):
            header, *rows = path.read_text(encoding="utf-8").splitlines()
            random.Random(path.name).shuffle(rows)
            due = rows if night == 0 and path.stem in ("ships", "operating_hours") else rows[night::3]
            piece = list(dict.fromkeys([*due, *chance.sample(rows, len(rows) // 3)]))
            if path.stem == "consumption" and night < 2:
                # Wrong at first, and put right on the next night.
                piece += [row.replace("complete", "open") for row in rows[night + 1 :: 3] if row not in piece]
            fleet.write_file(f"{path.stem}_{chance.random()}.csv", "\n".join([header, *piece]))
        fleet.run()
        for file in fleet.inbox.iterdir():
            if chance.random() < 0.5:
                file.unlink()
    assert_same_results(fleet.results(), tiny.results())

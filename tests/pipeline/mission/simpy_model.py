"""A mission as one would write it in SimPy. It shares no code with fleetram, and reads a study's CSV files itself.

It knows what the XYZ study uses: items that always age, exponential work, teams, spares and repairs; and k of n.
"""

import csv
import random

import simpy


def read(folder):
    tables = {}
    for name in ("tasks", "blocks", "items", "echelons", "spares"):
        with (folder / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
            tables[name] = list(csv.DictReader(file))
    blocks = {}
    for row in tables["blocks"]:
        members = row["members"].split()
        blocks[row["block_id"]] = members, int(row.get("required") or len(members))

    def items_in(names):
        return [item for name in names for item in (items_in(blocks[name][0]) if name in blocks else [name])]

    tasks = [(float(row["end_hours"]), row["needs"].split()) for row in tables["tasks"]]
    return {
        "tasks": [(end, needs, dict.fromkeys(items_in(needs))) for end, needs in tasks],
        "blocks": blocks,
        "items": tables["items"],
        "teams": {row["echelon_id"]: int(row["teams"]) for row in tables["echelons"]},
        "delays": {row["echelon_id"]: float(row["delay_hours"]) for row in tables["echelons"]},
        "spares": {row["item_id"]: int(row["quantity"]) for row in tables["spares"]},
    }


class Mission:
    def __init__(self, study, dice):
        self.study, self.dice, self.env = study, dice, simpy.Environment()
        self.teams = {name: simpy.Resource(self.env, count) for name, count in study["teams"].items()}
        self.shelves = {name: simpy.Container(self.env, init=count) for name, count in study["spares"].items()}
        self.needs, self.needed, self.down, self.hidden = [], {}, set(), {}
        self.lost, self.down_since, self.down_hours, self.failures = False, None, 0, 0

    def run(self):
        for item in self.study["items"]:
            self.env.process(self.live(item))
        self.env.run(self.env.process(self.follow_tasks()))
        return not self.lost, 1 - self.down_hours / self.env.now, self.failures

    def is_up(self, name):
        if name not in self.study["blocks"]:
            return name not in self.down
        members, required = self.study["blocks"][name]
        return sum(map(self.is_up, members)) >= required

    def look(self):
        if self.down_since is not None:
            self.down_hours += self.env.now - self.down_since
        self.down_since = None if all(map(self.is_up, self.needs)) else self.env.now
        self.lost |= self.down_since is not None

    def follow_tasks(self):
        for end, needs, needed in self.study["tasks"]:
            self.needs, self.needed = needs, needed
            for name in self.needed:
                if name in self.hidden:
                    self.hidden.pop(name).succeed()
            self.look()
            yield self.env.timeout(end - self.env.now)
        self.look()

    def live(self, item):
        name, echelon = item["item_id"], item["replace_echelon"]
        while True:
            yield self.env.timeout(self.dice.weibullvariate(float(item["scale_hours"]), float(item["shape"] or 1)))
            self.down.add(name)
            self.look()
            if name not in self.needed:
                self.hidden[name] = self.env.event()
                yield self.hidden[name]
            self.failures += 1
            yield self.env.timeout(self.study["delays"][echelon])
            lacking = not self.shelves[name].level
            if lacking:
                self.env.process(self.repair(item))
            yield self.shelves[name].get(1)
            yield from self.work(echelon, item["replace_hours"])
            if not lacking:
                self.env.process(self.repair(item))
            self.down.remove(name)
            self.look()

    def repair(self, item):
        yield self.env.timeout(self.study["delays"][item["repair_echelon"]])
        yield from self.work(item["repair_echelon"], item["repair_hours"])
        yield self.shelves[item["item_id"]].put(1)

    def work(self, echelon, mean_hours):
        with self.teams[echelon].request() as team:
            yield team
            yield self.env.timeout(self.dice.expovariate(1 / float(mean_hours)))


def simulate(folder, runs, seed=0):
    """Each run's `success`, `ao` and `failures_per_run`."""
    study, dice = read(folder), random.Random(seed)
    results = [Mission(study, dice).run() for _ in range(runs)]
    return dict(zip(("success", "ao", "failures_per_run"), zip(*results, strict=True), strict=True))

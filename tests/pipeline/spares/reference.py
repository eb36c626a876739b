"""VARI-METRIC written plainly from its equations, and a search that tries every stock."""

import math
from functools import cache


@cache
def shortage(mean, variance, stock):
    """The mean and variance of the backorders, from the distribution's lower part."""
    if mean == 0:
        return 0.0, 0.0
    if variance <= mean * (1 + 1e-7):
        variance, chances = mean, [math.exp(-mean) * mean**x / math.factorial(x) for x in range(stock)]
    else:
        p, r = mean / variance, mean**2 / (variance - mean)
        chances = [math.prod((r + k) / (k + 1) for k in range(x)) * p**r * (1 - p) ** x for x in range(stock)]
    first = mean - stock + sum((stock - x) * chance for x, chance in enumerate(chances))
    second = variance + (mean - stock) ** 2 - sum((stock - x) ** 2 * chance for x, chance in enumerate(chances))
    return first, second - first**2


class Reference:
    def __init__(self, sites, items, repairs):
        self.sites = {site["site_id"]: site for site in sites}
        self.items = {item["item_id"]: item for item in items}
        self.rows = items
        self.repairs = {
            (row["item_id"], row["site_id"]): (row["repair_fraction"], row["repair_days"]) for row in repairs
        }
        self.nodes = [(item, site) for item in self.items for site in self.sites]
        self.lrus = {row["item_id"]: row["quantity"] for row in items if not row["parent_item_id"]}
        self.demand, self.suppliers = cache(self._demand), cache(self._suppliers)

    def chances(self, parent):
        mtbf = self.items[parent]["mtbf_hours"]
        raw = {r["item_id"]: r["quantity"] / r["mtbf_hours"] * mtbf for r in self.rows if r["parent_item_id"] == parent}
        return {child: chance / max(1, sum(raw.values())) for child, chance in raw.items()}

    def operated(self, item, site):
        hours = self.sites[site]["systems"] * self.sites[site]["hours_per_year"]
        return hours * self.lrus.get(item, 0) / self.items[item]["mtbf_hours"]

    def _demand(self, item, site):
        below = [name for name, other in self.sites.items() if other["parent_id"] == site]
        parents = [row["parent_item_id"] for row in self.rows if row["item_id"] == item and row["parent_item_id"]]
        return (
            self.operated(item, site)
            + sum(self.demand(item, lower) * (1 - self.repairs[item, lower][0]) for lower in below)
            + sum(self.demand(p, site) * self.repairs[p, site][0] * self.chances(p)[item] for p in parents)
        )

    def _suppliers(self, item, site):
        demand, (fraction, days), above = (
            self.demand(item, site),
            self.repairs[item, site],
            self.sites[site]["parent_id"],
        )
        resupply = self.sites[site]["order_ship_days"] if above else self.items[item]["purchase_days"]
        asked = {(child, site): demand * fraction * chance for child, chance in self.chances(item).items()}
        asked |= {(item, above): demand * (1 - fraction)} if above else {}
        shares = [(node, amount / self.demand(*node)) for node, amount in asked.items() if amount]
        return demand * (fraction * days + (1 - fraction) * resupply) / 365, shares

    def shortage(self, node, stock):
        mean, shares = self.suppliers(*node)
        variance = mean
        for supplier, f in shares:
            e, v = self.shortage(supplier, stock)
            mean, variance = mean + f * e, variance + f * (1 - f) * e + f * f * v
        return shortage(mean, variance, stock.get(node, 0))

    def figures(self, stock):
        """All backorders, and the lowest site's supply availability."""
        total, lowest = 0, 1
        for name, site in self.sites.items():
            supply = 1
            for item, quantity in self.lrus.items() if site["systems"] else ():
                waiting = self.shortage((item, name), stock)[0] * self.operated(item, name) / self.demand(item, name)
                total += waiting
                supply *= max(0, 1 - waiting / (site["systems"] * quantity)) ** quantity
            lowest = min(lowest, supply)
        return total, lowest

    def every_stock(self, money):
        """Each stock that has every essential item and that leaves too little money for one more unit."""
        prices = [self.items[item]["unit_price"] for item, _ in self.nodes]

        def spread(index, left):
            if index == len(prices):
                if left < min(prices):
                    yield ()
                return
            for quantity in range(int(left // prices[index]) + 1):
                yield from ((quantity, *rest) for rest in spread(index + 1, left - quantity * prices[index]))

        for quantities in spread(0, money):
            stock = {node: quantity for node, quantity in zip(self.nodes, quantities, strict=True) if quantity}
            if all(
                row["essential"] == "no" or any(node[0] == item for node in stock) for item, row in self.items.items()
            ):
                yield stock

"""Small studies: written by hand in a test, or at random."""

import csv
import textwrap

from tests.harness import ROOT

DATA = ROOT / "data"


def write(folder, **tables):
    """Each table is CSV text, or a list of rows."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            if isinstance(rows, str):
                file.write(textwrap.dedent(rows).strip() + "\n")
            elif rows:
                writer = csv.DictWriter(file, rows[0])
                writer.writeheader()
                writer.writerows(rows)
    return folder


def one_site(folder, items, sites="BASE,10,1000", **tables):
    """Ten systems of 1,000 h, and items bought in 36.5 days: an MTBF of 1,000 h gives a pipeline of 1."""
    return write(folder, sites=f"site_id,systems,hours_per_year\n{sites}", items=items, **tables)


def stock_of(result):
    return {(row["item_id"], row["site_id"]): row["quantity"] for row in result["stock"]}


def random_study(rng):
    trees = [[None, 0, 0], [None, 0, 1], [None, 0]]
    families = [
        [("A", None), ("B", "A")],
        [("A", None), ("B", None), ("C", "A"), ("C", "B")],
        [("A", None), ("B", "A"), ("C", "B")],
    ]
    tree, family = rng.choice(trees), rng.choice(families)
    sites = [
        {
            "site_id": f"S{index}",
            "parent_id": None if parent is None else f"S{parent}",
            "systems": rng.randint(2, 6) if index or rng.random() < 0.3 else 0,
            "hours_per_year": 1000,
            "order_ship_days": rng.randint(2, 15) if index else 0,
        }
        for index, parent in enumerate(tree)
    ]
    own = {
        item: {
            "mtbf_hours": rng.randint(400, 1500),
            "unit_price": rng.randint(3, 9) if parent is None else rng.randint(2, 5),
            "purchase_days": rng.randint(20, 60),
            "essential": "yes" if rng.random() < 0.15 else "no",
        }
        for item, parent in family
    }
    items = [
        {"item_id": item, "parent_item_id": parent, "quantity": rng.randint(1, 2), **own[item]}
        for item, parent in family
    ]
    repairs = [
        {
            "item_id": item,
            "site_id": site["site_id"],
            "repair_fraction": rng.choice([0, 0.3, 0.8, 1]),
            "repair_days": rng.randint(3, 30),
        }
        for item in own
        for site in sites
    ]
    return {"sites": sites, "items": items, "repairs": repairs}

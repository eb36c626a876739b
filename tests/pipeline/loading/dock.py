"""An inbox and a warehouse in memory, to try deliveries without computing results."""

import zipfile

from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.loading import withdrawal
from fleetram_pipeline.loading.deliveries import Loader
from fleetram_pipeline.warehouse.connection import insert
from fleetram_schemas.records import INPUTS, content
from tests.harness import Fleet

SHIPS = "ship_id,ship_class,in_service_on"
ORDERS = "ship_id,order_id,kind,opened_at"
LINES = "ship_id,source,job_id,part_id,consumed_at,status"


def ships(*names, ship_class="FF"):
    return "\n".join([SHIPS, *(f"{name},{ship_class},2005-03-01" for name in names)])


def orders(*numbers, kind="rav", year=2011):
    return "\n".join([ORDERS, *(f"ALPHA,W{number},{kind},{year}-03-05" for number in numbers)])


def lines(*statuses):
    return "\n".join([LINES, *(f"ALPHA,non_pms,J1,000000001,2011-03-05,{status}" for status in statuses)])


class Dock(Fleet):
    def __init__(self, folder, db):
        super().__init__(folder)
        self.db = db
        self.run_id = 0

    def load(self, *replacing, **tables):
        self.write(**tables)
        self.run_id += 1
        settings = load_settings(self.inbox)
        self.intake = Loader(self.db, settings, self.run_id, lambda _: None).load(self.inbox, replacing)
        insert(self.db, "audit.runs", {"run_id": self.run_id, "settings": settings.model_dump_json()})
        return self.intake

    def move(self, name, target):
        (self.inbox / target).parent.mkdir(parents=True, exist_ok=True)
        (self.inbox / name).replace(self.inbox / target)

    def forget(self, file=None, every_delivery=False, delivery=None):
        return withdrawal.forget(self.db, file, every_delivery, delivery)

    def remove(self, *names):
        for name in names:
            (self.inbox / name).unlink()
        return self

    def write_zip(self, archive, name, text):
        (self.inbox / archive).parent.mkdir(parents=True, exist_ok=True)
        with zipfile.ZipFile(self.inbox / archive, "w") as packed:
            packed.writestr(name, f"{text}\n")
        return self

    def unclear(self):
        return self.sql("SELECT earlier_file, file, rows FROM audit.editions WHERE relation = 'unclear'").rows()

    def sql(self, query):
        return self.db.sql(query).pl()

    def ships(self):
        return dict(self.sql("SELECT ship_id, ship_class FROM records.ships").rows())

    def orders(self):
        found = self.sql("SELECT order_id, kind FROM records.work_orders").rows()
        assert len(found) == len(dict(found))
        return dict(found)

    def records(self, name):
        columns = ", ".join(f'"{column.name}"' for column in content(INPUTS[name]))
        return self.sql(f"SELECT {columns} FROM records.{name} ORDER BY ALL").rows()

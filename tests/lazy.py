"""For tests of a few SQL models: the inbox is loaded as in a run, but a model is built only once a query reads it."""

from datetime import date

from fleetram_pipeline import models
from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.loading.deliveries import Loader
from fleetram_pipeline.loading.needs import lacking_tables
from fleetram_pipeline.warehouse import migrations
from fleetram_pipeline.warehouse.connection import connect, plan_lightly_if_small
from tests.harness import Fleet


class LazyFleet(Fleet):
    """It is in memory, and has no statistics, findings or summary: a query for them fails."""

    _records = None

    def load(self):
        """One night's delivery, with no model built."""
        if self._records is None:
            self._records = connect(None, read_only=False)
            migrations.create(self._records)
        assert Loader(self._records, load_settings(self.inbox), 1, lambda _: None).load(self.inbox).refusals == []

    def run(self, first_day=None, last_day=None):
        """A second run starts from an empty warehouse."""
        self.load()
        self.db, self._records, settings = self._records, None, load_settings(self.inbox)
        assert lacking_tables(self.db, self.inbox, settings) is None
        plan_lightly_if_small(self.db)
        models.prepare(self.db, settings, first_day, last_day, date.today())
        return self

    def sql(self, query):
        models.build_for(self.db, query)
        return super().sql(query)

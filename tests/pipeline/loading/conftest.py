import pytest

from fleetram_pipeline.loading import deliveries, withdrawal


@pytest.fixture
def spelt_alike(monkeypatch):
    """For tests whose ids have one spelling each: to look for others takes a third of a small load."""
    for module in (deliveries, withdrawal):
        monkeypatch.setattr(module, "unify_spellings", lambda db: None)

from tests.pipeline.models.conftest import pytest_assertrepr_compare, shared_fleet, ship

__all__ = ["pytest_assertrepr_compare", "shared_fleet", "ship"]

"""Prefect flows to call from a flow of your own, or to deploy. Unlike `import fleetram`, this imports Prefect."""

from fleetram_flows.guest import as_guest

with as_guest():
    from fleetram_flows.nightly import nightly

__all__ = ["nightly"]

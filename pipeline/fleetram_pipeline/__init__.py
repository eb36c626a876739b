"""The work, as plain functions: no Prefect and no printing."""

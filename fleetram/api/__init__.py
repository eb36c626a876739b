"""The commands as functions. Only the names in `fleetram.__all__` are public."""

"""Prefect and nothing else: thin tasks around pipeline functions.

Prefect reads its environment once, on import, and reports home unless told not to. So that is settled here, before
any module of this package can import it.
"""

import os
from pathlib import Path

_DEFAULTS = {
    "DO_NOT_TRACK": "1",
    "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
    "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
    "PREFECT_TELEMETRY_ENABLE_RESOURCE_METRICS": "false",
    "PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT": "false",
    "PREFECT_SERVER_UI_ENABLED": "false",
    "PREFECT_SERVER_EPHEMERAL_ENABLED": "false",
    "PREFECT_HOME": str(Path.home() / ".fleetram" / "prefect"),
}
for _name, _value in _DEFAULTS.items():
    os.environ.setdefault(_name, _value)
Path(os.environ["PREFECT_HOME"]).mkdir(parents=True, exist_ok=True)

# A proxy set for the machine must never be asked for our own server.
for _name in ("no_proxy", "NO_PROXY"):
    _hosts = os.environ.get(_name) or os.environ.get(_name.swapcase()) or ""
    os.environ[_name] = _hosts if "127.0.0.1" in _hosts or _hosts == "*" else f"{_hosts},127.0.0.1".lstrip(",")

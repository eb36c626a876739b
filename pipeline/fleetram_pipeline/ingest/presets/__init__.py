"""The presets that come with fleetram: one TOML file for each system."""

import tomllib
from functools import cache
from pathlib import Path

from fleetram_schemas.settings import Preset

FOLDER = "presets"
"""Where, in an inbox, the user's own lie."""


@cache
def shipped_presets() -> tuple[Preset, ...]:
    files = sorted(Path(__file__).parent.glob("*.toml"))
    return tuple(Preset.model_validate(tomllib.loads(file.read_text(encoding="utf-8"))) for file in files)

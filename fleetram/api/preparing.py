"""Functions that help to get an inbox ready."""

from pathlib import Path

from fleetram_pipeline.commands.check import InboxCheck, check_inbox
from fleetram_pipeline.messages.languages import language


def init(folder: str | Path, *, lang: str = "en") -> list[Path]:
    """Write an inbox of empty templates and a commented configuration. Overwrites nothing."""
    from fleetram_pipeline.commands.templates import write_templates

    return write_templates(Path(folder), language(lang))


def check(inbox: str | Path, *, config: str | Path | None = None) -> InboxCheck:
    """How each file would be read, and what is wrong with it. Writes nothing."""
    return check_inbox(Path(inbox), Path(config) if config else None)

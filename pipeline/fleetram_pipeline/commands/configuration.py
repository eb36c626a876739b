"""The settings of a run, held against those of the run before: an unmounted share looks like an empty inbox."""

from contextlib import suppress
from typing import Literal

from fleetram_pipeline.commands.state import Request
from fleetram_pipeline.ingest.config import CONFIG_NAME, load_settings
from fleetram_pipeline.ingest.inbox import find_sources
from fleetram_pipeline.messages.errors import FleetramError, PassingError
from fleetram_pipeline.warehouse.connection import Database, reading, rows
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_schemas.message import Message
from fleetram_schemas.settings import Settings

GONE = Message(
    "THE CONFIGURATION HAS GONE. Earlier runs had one, and the figures now rest on the default settings. "
    "Put {config_name} back or give --config; if the defaults are meant, put an empty {config_name} in the inbox",
    config_name=CONFIG_NAME,
)


class InboxAwayError(PassingError):
    """The inbox, or the configuration that was named, is not there."""


def require_inbox(request: Request) -> None:
    if not request.inbox.is_dir():
        raise InboxAwayError(
            Message(
                "The inbox {inbox} is not a folder. Name the folder that holds the exports.",
                context="not found",
                inbox=request.inbox,
            )
        )


def read_settings(request: Request) -> Settings:
    try:
        return load_settings(request.inbox, request.config)
    except FleetramError as error:
        if request.config and not request.config.exists():
            raise InboxAwayError(error.message) from None
        raise


def _is_configured(request: Request) -> bool:
    return request.config is not None or (request.inbox / CONFIG_NAME).is_file()


def configuration_state(db: Database, request: Request) -> Literal["read", "none", "gone"]:
    """What to record in audit.runs. An inbox that has lost its files as well is refused."""
    if _is_configured(request):
        return "read"
    last = rows(db, "SELECT configuration FROM audit.runs WHERE command = 'run' ORDER BY run_id DESC LIMIT 1")
    recorded = last[0]["configuration"] if last else "none"
    # Format 1 did not record it.
    if recorded == "none" or (recorded is None and last_settings(db).model_dump() == Settings().model_dump()):
        return "none"
    if not find_sources(request.inbox):
        raise InboxAwayError(
            Message(
                "The inbox {inbox} has neither files nor the configuration that earlier runs had, so nothing was "
                "changed. If it is on a share, mount that; otherwise put {config_name} back.",
                inbox=request.inbox,
                config_name=CONFIG_NAME,
            )
        )
    return "gone"


def with_lasting(settings: Settings, last: Settings, gone: bool) -> Settings:
    """A marking stays until it is set to "". Nor may the loss of the configuration move the backups, or thin them."""
    lasting = {"marking", "backups", "backup_folder"} if gone else {"marking"}
    return settings.model_copy(update={name: getattr(last, name) for name in lasting - settings.model_fields_set})


def likely_settings(request: Request) -> Settings:
    """For timing a run that may well fail: those of the configuration, else those of the last run."""
    with suppress(FleetramError, OSError):
        if _is_configured(request):
            return read_settings(request)
    with suppress(FleetramError, OSError), reading(request.warehouse) as db:
        return last_settings(db)
    return Settings()

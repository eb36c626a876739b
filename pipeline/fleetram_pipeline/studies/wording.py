"""What heads a study's result, in the terminal and on its page."""

from fleetram_schemas.message import Message

SYNTHETIC = Message("Synthetic data: these figures describe no real fleet.")
CALENDAR = Message("Calendar time: every hour counts as an operating hour, in rates and in MTBF.")


def banners(synthetic: bool, clock: str) -> list[Message]:
    return [banner for banner, applies in ((SYNTHETIC, synthetic), (CALENDAR, clock == "calendar")) if applies]

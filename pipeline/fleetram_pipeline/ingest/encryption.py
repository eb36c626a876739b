"""Tell an encrypted file from one that is damaged, or in an unknown encoding."""

import re

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

# How the document security of Fasoo, SoftCamp, MarkAny and NASCA starts a file.
_DRM_MARK = re.compile(rb"(?s).{0,4}(?:DRMONE|SCDSA\d|<DOCUMENT SAFER|<## NASCA DRM)")
_CONTROL_BYTE = re.compile(rb"[\x01-\x08\x0e-\x19]")


def has_drm_mark(head: bytes) -> bool:
    return bool(_DRM_MARK.match(head))


def looks_random(head: bytes) -> bool:
    """In random bytes, 8% are such control codes and half are above 127. Text of one byte a unit has no such codes."""
    high = sum(byte > 127 for byte in head)
    return len(_CONTROL_BYTE.findall(head)) > max(2, 0.03 * len(head)) and high > 0.25 * len(head)


def encrypted() -> FleetramError:
    return FleetramError(
        Message("it is encrypted or under DRM; have its password or document security removed, and copy it again")
    )

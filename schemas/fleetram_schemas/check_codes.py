"""The check code of a row of `verifications`: all that its draw knew, scrambled so that the form stays blind.

A stratum's size in the open would sort the rows by our outcome. The code guards against a glance and against a slip,
but is no secret from someone who runs this module. Forms are kept for years, so this layout must stay readable.
"""

from __future__ import annotations

import base64
import hashlib
import re
import struct
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING

from fleetram_schemas.message import Message

if TYPE_CHECKING:
    import polars as pl

JOB_COLUMNS = ("ship_id", "source", "job_id", "equipment_id")
STRATA = ("ship_failure", "equipment_failure", "neither")
NOT_DRAWN = Message(
    "does not fit this row, so no draw asked for this job; copy the row again from the form. "
    "Jobs picked by hand would bias the sample: to correct one, put it in `overrides`"
)

_LAYOUT = struct.Struct(">B3III")
_TAG_BYTES = 4
_CODE = re.compile(r"V([0-9A-F]{12})-([A-Z2-7]{40})")
_FIGURES = re.compile(r"[0-9]+(?:[-./, ]+[0-9]+)*\.?")


@dataclass(frozen=True)
class Drawn:
    """What was known of a job and of its class when it was drawn."""

    fingerprint: str
    """Names the job, whatever a spreadsheet does to its ids."""
    stratum: int
    """A place in STRATA."""
    sizes: tuple[int, ...]
    """The jobs in each stratum of its class."""
    work: int
    """The class's jobs and those that used only consumables, which no new rating changes."""
    last_day: date
    """That of the class's latest job."""


def fingerprint(ids: Sequence[str]) -> str:
    """Of a job's JOB_COLUMNS. The SQL macro `job_fingerprint` works out the same."""
    return hashlib.md5("\t".join(ids).upper().encode(), usedforsecurity=False).hexdigest()[:12].upper()


def seal(drawn: Drawn, ids: Sequence[str]) -> str:
    """The check code for the row whose JOB_COLUMNS are `ids`."""
    packed = _LAYOUT.pack(drawn.stratum, *drawn.sizes, drawn.work, drawn.last_day.toordinal())
    tag = _tag(drawn.fingerprint, packed, ids)
    sealed = tag + _scrambled(packed, tag)
    return f"V{drawn.fingerprint}-{base64.b32encode(sealed).decode()}"


def unseal(code: str) -> Drawn:
    """What a code that `fits` its row holds."""
    job = _CODE.fullmatch(code.upper())
    if job is None:
        raise ValueError(f"{code!r} is no check code")
    sealed = base64.b32decode(job[2])
    packed = _scrambled(sealed[_TAG_BYTES:], sealed[:_TAG_BYTES])
    stratum, *sizes, work, last_day = _LAYOUT.unpack(packed)
    return Drawn(job[1], stratum, tuple(sizes), work, date.fromordinal(last_day))


def fits(code: str, ids: Sequence[str]) -> bool:
    try:
        return seal(unseal(code), ids) == code.upper()
    except (ValueError, OverflowError):
        return False


def not_drawn(rows: pl.DataFrame) -> pl.Series:
    """Which parsed rows of `verifications` no draw asked for. One with an unreadable id is left to that fault."""
    import polars as pl

    cells = rows.select("check_code", *JOB_COLUMNS).iter_rows()
    return pl.Series([None not in ids and not fits(code or "", ids) for code, *ids in cells], dtype=pl.Boolean)


def _tag(job: str, packed: bytes, ids: Sequence[str]) -> bytes:
    named = "\t".join((job, *map(_as_any_spreadsheet_leaves, ids)))
    return hashlib.shake_128(packed + named.encode()).digest(_TAG_BYTES)


def _scrambled(plain: bytes, tag: bytes) -> bytes:
    """Done twice, it gives `plain` back."""
    mask = hashlib.shake_128(tag).digest(len(plain))
    return bytes(byte ^ other for byte, other in zip(plain, mask, strict=True))


def _as_any_spreadsheet_leaves(text: str) -> str:
    """What stays of an id when a CSV file is opened and saved: 007 becomes 7, and 2015-01-05 may become 1/5/15."""
    text = text.lstrip("'").upper()
    if not _FIGURES.fullmatch(text):
        return text
    numbers = [digits.lstrip("0") for digits in re.findall("[0-9]+", text)]
    if len(numbers) == 3:
        numbers = sorted(re.sub(r"^(?:19|20)(..)$", r"\1", number).lstrip("0") for number in numbers)
    return " ".join(numbers)

"""Find a grid's layout with what format 3 knows: presets, assets, phrases, and what orders state.

A grid that format 2 could read keeps its table, its header and its columns, and only gains others.
"""

import polars as pl

from fleetram_pipeline.ingest.batches import MOST_REJECTED_SHARE, MOST_REJECTS
from fleetram_pipeline.ingest.fitting import best_fit, take_latest_names
from fleetram_pipeline.ingest.headers import LOOSE, Header, Layout, first_spellings
from fleetram_pipeline.ingest.identify import (
    UnclaimedError,
    by_first_name,
    by_newer_name,
    explaining_most,
    identify,
    refuse_table_above,
)
from fleetram_pipeline.ingest.presetting import by_preset
from fleetram_pipeline.ingest.shapes.completing import Found, complete
from fleetram_pipeline.ingest.shapes.meters import without_upper_tiers
from fleetram_pipeline.ingest.shapes.samples import sample
from fleetram_pipeline.ingest.shapes.times_of_day import pair_times
from fleetram_pipeline.ingest.text import parse_words
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import Input
from fleetram_schemas.logs import CONSUMPTION, METER_READINGS, OPERATING_HOURS, REPORTED_FAILURES, WORK_ORDERS
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.registers import ASSETS, EQUIPMENT, PHRASES
from fleetram_schemas.settings import FilesEntry, Preset

_TELLING = {
    WORK_ORDERS: ("kind", "purpose"),
    CONSUMPTION: ("movement", "consumed_at"),
    REPORTED_FAILURES: ("failed_at",),
    METER_READINGS: ("asset_id",),
    ASSETS: ("parent_id", "name", "equipment_id"),
    PHRASES: ("means", "failure_mode"),
}
"""These tables require so little that a file which is not named for one must have one of these columns, too."""
_SIBLINGS = {EQUIPMENT: ASSETS, OPERATING_HOURS: METER_READINGS}
_BY_WORDS = Message("by its words")


def find_layout(
    found: Found, entry: FilesEntry | None, tables: dict[str, Input], headers: list[Header], presets: tuple[Preset, ...]
) -> Layout | None:
    """None if the grid fits no table. `presets` are the user's own."""
    if tables is not INPUTS or not headers:
        return identify(found, entry, tables, headers)
    earlier, fault = None, None
    try:
        earlier = identify(found, entry, tables, headers)
    except UnclaimedError as error:
        fault = error
    except FleetramError:
        if layout := by_preset(found, entry, headers, presets, None):
            return layout
        raise
    whole = earlier if earlier and not earlier.missing else None
    # Its columns fit, but it would be refused for its blanks: orders, say, of which only some are failures.
    if whole and not entry and _is_mostly_blank(whole, found):
        layout = by_preset(found, None, headers, presets, None) or _told(found, headers, len(whole.matched) + 1)
        if layout and not layout.missing and layout.table is not whole.table:
            _look_for_assets(layout, found)
            return layout
    layout = by_preset(found, entry, headers, presets, whole)
    if layout is None and whole:
        layout = _widened(whole, found)
    elif layout is None:
        layout = _by_latest_names(found, entry, without_upper_tiers(headers), earlier)
        if layout is None and fault:
            raise fault
    if layout and not layout.missing:
        if not whole:
            refuse_table_above(layout, headers)
        _look_for_assets(layout, found)
    return layout


def _widened(layout: Layout, found: Found) -> Layout:
    if not layout.across:
        take_latest_names(layout)
        _hand_over(layout, found)
        pair_times(layout, found.grid, only=layout.lately_read)
        if layout.missing:
            complete(layout, found, latest=True)
    return layout


def _by_latest_names(
    found: Found, entry: FilesEntry | None, headers: list[Header], earlier: Layout | None
) -> Layout | None:
    if entry:
        return earlier and _fitted(earlier.table, found, headers, earlier.entry)
    first = by_first_name(found.grid.sheet, found.path, INPUTS)
    is_sure = first is not None and first.whole_word
    names = [*([first] if first else []), *by_newer_name(found.grid.sheet, found.path, INPUTS)]
    # Targets and the like go by a newer name only as format 2 let them.
    claimed = [named.table for named in names if named.whole_word and (named is first or named.table in _TELLING)]
    for table in (*claimed, *(_SIBLINGS[table] for table in claimed if table in _SIBLINGS)):
        if _holds(layout := _fitted(table, found, headers), found):
            return layout
    # 수리부속_수불대장 starts with one table's name. Another must explain far more of it.
    if told := _told(found, headers, 2 * len(earlier.matched) if earlier and is_sure else 0):
        return told
    again = earlier and _fitted(earlier.table, found, headers)
    return again if again and (again.missing or _holds(again, found)) else earlier


def _told(found: Found, headers: list[Header], fewest_columns: int) -> Layout | None:
    told = (_told_by_columns(table, found, headers) for table in _TELLING)
    layouts = [layout for layout in told if layout and len(layout.matched) >= fewest_columns]
    # A file with one unknown header may still have the few columns that another table requires.
    most = max(len(best_fit(table, headers, loosely=False).matched) for table in INPUTS.values()) if layouts else 0
    layouts = [layout for layout in layouts if len(layout.matched) >= most]
    best = explaining_most([layout for layout in layouts if not _is_mostly_blank(layout, found)])
    return best[0] if len(best) == 1 else None


def _is_mostly_blank(layout: Layout, found: Found) -> bool:
    """Whether so many rows lack the date which the table requires that the file would be refused."""
    if layout.table is not REPORTED_FAILURES or "failed_at" not in layout.matched or "repair_hours" in layout.matched:
        return False
    rows = found.grid.cells.slice(layout.header.first_row + layout.header.rows)
    is_filled = rows.select(pl.all().fill_null("") != "")
    is_filled = is_filled.filter(pl.sum_horizontal(pl.all()) > 2)
    blanks = (~is_filled[str(layout.matched["failed_at"].index)]).sum()
    return blanks > max(MOST_REJECTS, MOST_REJECTED_SHARE * is_filled.height)


def _fitted(table: Input, found: Found, headers: list[Header], entry: FilesEntry | None = None) -> Layout:
    layout = best_fit(table, headers, entry)
    take_latest_names(layout)
    _hand_over(layout, found)
    return complete(layout, found, latest=True)


def _told_by_columns(table: Input, found: Found, headers: list[Header]) -> Layout | None:
    strict = best_fit(table, headers, loosely=False)
    take_latest_names(strict, loosely=False)
    is_most = len(strict.matched) >= (len(strict.header.headings) / 2 if table.register else 3)
    if not is_most or {*strict.missing} - {*table.stand_ins}:
        return None
    layout = _fitted(table, found, [strict.header])
    is_told = not layout.matched.keys().isdisjoint(_TELLING[table]) and _holds(layout, found)
    return layout if is_told and (table is not WORK_ORDERS or _has_each_once(layout, found)) else None


def _holds(layout: Layout, found: Found) -> bool:
    if layout.missing or layout.table is not ASSETS:
        return not layout.missing
    return len(layout.matched) >= 2 and _has_each_once(layout, found)


def _has_each_once(layout: Layout, found: Found) -> bool:
    """Other tables have the numbers of assets and orders too, but have each many times."""
    places = [str(layout.matched[name].index) for name in layout.table.key if name in layout.matched]
    rows = found.grid.cells.slice(layout.header.first_row + layout.header.rows).select(places).drop_nulls(places[0])
    return rows.n_unique() >= 0.8 * rows.height


def _hand_over(layout: Layout, found: Found) -> None:
    """`구분` or `Type` is taken for a kind or a source, but may hold purposes or movements."""
    old, new = {WORK_ORDERS: ("kind", "purpose"), CONSUMPTION: ("source", "movement")}.get(layout.table, ("", ""))
    heading, entry = layout.matched.get(old), layout.entry
    if heading is None or not layout.lacks(new) or (entry and (old in entry.columns or old in entry.values)):
        return
    cells = sample(found.grid, layout, heading)
    as_old, as_new = (parse_words(cells, layout.table[name]).is_not_null() for name in (old, new))
    is_vague = old == "kind" and all(first_spellings(layout.table[old]).get(r) == LOOSE for r in heading.readings[:1])
    if not ((as_new & ~as_old).any() or (is_vague and len(cells) and not as_old.any())):
        return
    if as_old.any() and old == "source":
        return
    layout.supply(new, _BY_WORDS, heading)
    layout.lately_read.add(new)
    layout.shares_kind = as_old.any()
    if not layout.shares_kind:
        del layout.matched[old], layout.how[old]
        layout.rivals.pop(old, None)
        layout.missing += [old] if layout.table[old].required else []


def _look_for_assets(layout: Layout, found: Found) -> None:
    """Only if some row may need them: asking may cost a look into every other file."""
    ship, unit = layout.matched.get("ship_id"), layout.matched.get("asset_id") or layout.matched.get("equipment_id")
    if layout.has_assets or unit is None or "ship_id" not in layout.table.stand_ins:
        return
    rows = found.grid.cells.slice(layout.header.first_row + layout.header.rows)
    named = rows[str(unit.index)].fill_null("") != ""
    if (named & (rows[str(ship.index)].fill_null("") == "")).any() if ship else "ship_id" in layout.left_out:
        layout.has_assets = found.has_assets()

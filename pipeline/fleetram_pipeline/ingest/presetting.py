"""Recognise a system's export by its headers, and lay it out as its preset and the user's entry say."""

from dataclasses import dataclass
from typing import Any

from fleetram_pipeline.ingest.fitting import fit, take_latest_names
from fleetram_pipeline.ingest.headers import NAMED, Header, Heading, Layout, Presetting, fold, spellings
from fleetram_pipeline.ingest.presets import shipped_presets
from fleetram_pipeline.ingest.shapes.completing import Found, complete
from fleetram_pipeline.ingest.shapes.samples import sample
from fleetram_pipeline.ingest.text import code_key
from fleetram_schemas.declare import Input
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Preset, PresetEntry

_BY_PRESET = Message("by the preset")
_CLOCK = r"^\d\d?:\d\d(?::\d\d)?$"
_HANGUL = "[가-힣]"


@dataclass(frozen=True)
class _Match:
    preset: Preset
    entry: PresetEntry
    header: Header
    by_text: dict[str, Heading]
    """Of equal headings, the first: SAP has a `Description` for the order, the equipment and the place."""

    def headings(self, names: str | list[str]) -> list[Heading]:
        """Those of the named ones that the file has."""
        found = []
        for name in [names] if isinstance(names, str) else names:
            spelled = map(fold, (name, *self.preset.headers.get(name, ())))
            found += [self.by_text[text] for text in spelled if text in self.by_text][:1]
        return list(dict.fromkeys(found))

    @property
    def holds(self) -> bool:
        return all(map(self.headings, self.entry.needs)) and not self.headings(self.entry.lacks)

    @property
    def columns(self) -> dict[str, list[Heading]]:
        named = {**self.entry.columns, **self.entry.first_of}
        return {name: found for name, headers in named.items() if (found := self.headings(headers))}


def by_preset(
    found: Found, entry: FilesEntry | None, headers: list[Header], own: tuple[Preset, ...], earlier: Layout | None
) -> Layout | None:
    """`earlier` is how the grid is read with no preset, if it can be. A preset then only adds to that."""
    if earlier and (earlier.across or earlier.pieces):
        return None
    table = earlier.table.name if earlier else entry.table if entry else None
    single = [header for header in ([earlier.header] if earlier else headers) if header.rows == 1]
    for presets in (own, shipped_presets()):
        if matches := _matches(presets, single, table):
            return _laid_out(max(matches, key=lambda match: len(match.columns)), found, entry, earlier)
    return None


def _matches(presets: tuple[Preset, ...], headers: list[Header], table: str | None) -> list[_Match]:
    entries = [(preset, entry) for preset in presets for entry in preset.files if table in (None, entry.table)]
    for header in headers if entries else ():
        by_text = {fold(heading.text): heading for heading in reversed(header.headings)}
        tried = (_Match(preset, entry, header, by_text) for preset, entry in entries)
        if matches := [match for match in tried if match.holds]:
            return matches
    return []


def _laid_out(match: _Match, found: Found, own: FilesEntry | None, earlier: Layout | None) -> Layout:
    given, table = match.entry, INPUTS[match.entry.table]
    own = own or FilesEntry(match="*", table=table.name)
    settled = {*own.columns, *own.constants, *_named_outright(table, match)}
    settled |= {*earlier.how} - {*earlier.left_out} if earlier else set()
    columns = {name: headings for name, headings in match.columns.items() if name not in settled}
    constants = {name: text for name, text in given.constants.items() if name not in {*settled, *columns}}
    texts = {name: [heading.text for heading in headings] for name, headings in columns.items()}
    entry = own.model_copy(update={"columns": texts | own.columns, "constants": constants | own.constants})

    layout = fit(table, match.header, entry)
    layout.preset = Presetting(match.preset.name, match.preset.padded_to, given.several_codes, {*columns, *constants})
    for name, headings in columns.items():
        layout.supply(name, _BY_PRESET, headings[0])
        layout.lately_read.add(name)
        layout.joined |= {name: headings} if len(headings) > 1 else {}
    layout.preset.first_of = columns.keys() & given.first_of.keys()
    take_latest_names(layout)
    # What the preset says of a column holds under its own header, whoever has chosen that.
    ours = {name for name, headings in match.columns.items() if layout.matched.get(name) == headings[0]}
    for name in ours & given.times.keys():
        is_joined = name in layout.joined and name not in layout.preset.first_of
        for clock in () if is_joined else match.headings(given.times[name]) or _time_beside(found, layout, name):
            layout.clocks[name] = clock
            how = layout.how[name]
            layout.how[name] = Message("{how}, with the time in {heading!r}", how=how, heading=clock.text)
    chosen = {heading for text in own.where for heading in match.header.find(text)}
    for text, patterns in () if earlier else given.where.items():
        layout.preset.patterns |= {heading: patterns for heading in match.headings(text) if heading not in chosen}
    layout.entry = entry.model_copy(update=_settings(match, found, layout, own, ours, {*columns}))
    return complete(layout, found, latest=True)


def _time_beside(found: Found, layout: Layout, name: str) -> list[Heading]:
    """Labels differ by release and language, but a list has a date's time right after it."""
    after = [heading for heading in layout.spare if heading.index == layout.matched[name].index + 1]
    return [heading for heading in after if sample(found.grid, layout, heading).str.contains(_CLOCK).mean() == 1]


def _named_outright(table: Input, match: _Match) -> set[str]:
    """A column that the user has added to the export under our own name, such as `ship_id` or `purpose`."""
    ours = {heading for headings in match.columns.values() for heading in headings}
    others = {text for text, heading in match.by_text.items() if heading not in ours}
    named = (column for column in table.columns if any(spellings(column).get(text) == NAMED for text in others))
    return {column.name for column in named if column.name not in match.columns or "_" in column.name}


def _settings(
    match: _Match, found: Found, layout: Layout, own: FilesEntry, ours: set[str], added: set[str]
) -> dict[str, Any]:
    """The preset's codes, formats and signs, with the user's over them."""
    given, values = match.entry, dict(own.values)
    assert layout.preset
    doubtful = given.not_in_korean if given.not_in_korean and _is_korean(found, layout) else []
    for name in ours & {*given.values, *given.assumed}:
        answers = {code_key(code): meaning for code, meaning in own.values.get(name, {}).items() if meaning != "?"}
        usual = {code: meaning for code, meaning in given.assumed.get(name, {}).items() if code not in doubtful}
        layout.preset.assumed[name] = {code: usual[code] for code in usual if code_key(code) not in answers}
        known = {code_key(code): meaning for code, meaning in (given.values.get(name, {}) | usual).items()}
        # Their order counts where a cell holds several: the user's own codes come first.
        values[name] = {code: meaning for code, meaning in answers.items() if code not in known} | known | answers
    formats = {
        name: form for name, form in given.date_formats.items() if name in ours and _fits(form, found, layout, name)
    }
    return {
        "values": values,
        "date_formats": formats | own.date_formats,
        "units": {name: unit for name, unit in given.units.items() if name in added} | own.units,
        "negate": own.negate or [name for name in given.negate if name in added],
    }


def _fits(form: str, found: Found, layout: Layout, name: str) -> bool:
    """Excel may have turned a system's Julian dates into ordinary ones."""
    return form != "julian" or sample(found.grid, layout, layout.matched[name]).str.contains(r"^\d{1,4}$").any()


def _is_korean(found: Found, layout: Layout) -> bool:
    return any(found.grid.cells[str(heading.index)].str.contains(_HANGUL).any() for heading in layout.header.headings)

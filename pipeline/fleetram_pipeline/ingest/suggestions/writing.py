"""A suggestion as text for fleetram.toml. Pasting it never breaks the file: what does not work is commented out."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import groupby, islice

from fleetram_pipeline.ingest.codes import MOST_ASKED
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.suggestions.samples import Sample, Sampled
from fleetram_pipeline.ingest.text import code_key
from fleetram_pipeline.messages.languages import Voice
from fleetram_schemas.message import Message
from fleetram_schemas.settings import FilesEntry

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_EXAMPLES = 2


def toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key(name)} = {toml(item)}" for name, item in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml, value)) + "]"
    return _escaped(json.dumps(value, ensure_ascii=False))


def key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", name) else toml(name)


def _escaped(text: str) -> str:
    return _UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def comment(text: str) -> str:
    return f"# {_escaped(text)}"


def examples(column: Sampled) -> str:
    return ", ".join(toml(cell[:30]) for cell in islice(column.values.counts, _EXAMPLES))


def place(entry: FilesEntry) -> list[str]:
    return ["[[files]]", f"match = {toml(entry.match)}", *([f"sheet = {toml(entry.sheet)}"] if entry.sheet else [])]


def code_lines(reading: Reading, t: Voice) -> Iterator[str]:
    """A line for each code that is asked about. A `?` that is left in is asked about again."""
    for name, questions in groupby(reading.questions, key=lambda question: question.column):
        assert reading.layout
        column = reading.layout.table[name]
        first, *others = islice(questions, MOST_ASKED)
        words = ", ".join(t.say(Message.of(word, f"{word}({column.words[word][0]})")) for word in column.words)
        if column.required:
            yield comment(t("{header!r}: one of {words}.", header=first.header, words=words))
        else:
            yield comment(t('{header!r}: one of {words}, or "" if it does not say.', header=first.header, words=words))
        for question in (first, *others):
            grounds = ": ".join(filter(None, (t("{rows:,} row(s)", rows=question.rows), toml(question.examples)[1:-1])))
            yield f'values.{name}.{key(question.code)} = "?"  # {grounds}'


def without_asked(entry: FilesEntry, reading: Reading) -> FilesEntry:
    asked = {(question.column, code_key(question.code)) for question in reading.questions}
    values = {
        name: {code: meaning for code, meaning in codes.items() if (name, code_key(code)) not in asked}
        for name, codes in entry.values.items()
    }
    return entry.model_copy(update={"values": values})


def answers(reading: Reading, entry: FilesEntry, is_own: bool, graded: Sample, t: Voice) -> list[str]:
    """The entry of a file that is read, and has codes to explain.

    `graded` has the ignored columns that may say whether a failure stopped her.
    """
    assert reading.layout
    asked = list(code_lines(reading, t))
    if graded:
        asked.append(
            comment(t("Nothing says whether a failure stopped her. If a column does, use its line, and check again."))
        )
    for column in graded:
        codes = ", ".join(toml(cell[:20]) for cell in sorted(column.values.counts))
        asked.append(comment(f"columns.level = {toml(column.heading.text)}  # {codes}"))
    notes = [t('Put each code\'s meaning in place of its "?".')]
    if is_own:
        notes.append(t("Put this in place of your entry with match = {pattern}.", pattern=toml(entry.match)))
    table = f"table = {toml(reading.layout.table.name)}"
    return [*map(comment, notes), *place(entry), table, *settings(without_asked(entry, reading), ()), *asked]


def settings(entry: FilesEntry, without: Iterable[str]) -> Iterator[str]:
    """Dotted keys, unlike braces, let a line be added below."""

    def lines(path: str, value: object) -> Iterator[str]:
        if isinstance(value, dict):
            yield from (line for name, item in value.items() for line in lines(f"{path}.{key(name)}", item))
        else:
            yield f"{path} = {toml(value)}"

    for setting, value in entry.model_dump(
        exclude={"match", "sheet", "table", *without}, exclude_defaults=True
    ).items():
        yield from lines(setting, value)

"""A suggestion as text for fleetram.toml. Pasting it never breaks the file: what does not work is commented out."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import groupby, islice

from fleetram_pipeline.ingest.codes import MOST_ASKED
from fleetram_pipeline.ingest.reading import Reading
from fleetram_pipeline.ingest.suggestions.guesses import Guess, Proposal, Sample, filters
from fleetram_pipeline.ingest.suggestions.trials import Trial
from fleetram_pipeline.ingest.text import code_key
from fleetram_pipeline.messages.languages import Voice
from fleetram_schemas.declare import Input
from fleetram_schemas.message import Message
from fleetram_schemas.settings import FilesEntry

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_EXAMPLES = 2


def toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(key)} = {toml(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml, value)) + "]"
    return _escaped(json.dumps(value, ensure_ascii=False))


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", name) else toml(name)


def _escaped(text: str) -> str:
    return _UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def _comment(text: str) -> str:
    return f"# {_escaped(text)}"


def no_guess(entry: FilesEntry, tables: Iterable[Input], t: Voice) -> list[str]:
    names = ", ".join(t.say(Message.of(table.name, f"{table.name}({table.korean})")) for table in tables)
    lines = [
        t("No table seems to fit. If it holds records, complete this entry and remove the # before its lines."),
        *_place(entry),
        'table = "?"  # ' + t("one of {names}", names=names),
        'columns.ship_id = "?"  # ' + t("and so on: the file's header for each column"),
    ]
    return list(map(_comment, lines))


def no_header(proposal: Proposal, t: Voice) -> list[str]:
    """An entry that took the first record for the header would work, and lose that record."""
    table = proposal.table
    by_place = sorted(proposal.guesses.items(), key=lambda pair: pair[1].heading.index)
    names = ", ".join(
        t("column {index} {column}", index=guess.heading.index + 1, column=table[name].named)
        for name, guess in by_place
    )
    lines = [
        t("Its first row is a record. Add a row of headers above it, and check again."),
        t("It may be {table}: {names}.", table=table.named, names=names),
    ]
    return list(map(_comment, lines))


def suggestion(
    trial: Trial, proposal: Proposal, sample: Sample, own: FilesEntry | None, rivals: list[Input], t: Voice
) -> list[str]:
    """`own` is the user's entry for the file, and `rivals` are the tables that fit nearly as well."""
    table = proposal.table
    notes: list[str] = []
    lines = _entry(trial, table, sample, t)
    if trial.fault:
        notes += _lack(trial, table, t)
        lines = list(map(_comment, [*lines, *_blanks(trial, table, sample, t)]))
    elif proposal.months_across:
        notes.append(t("Its months run across. Only if its cells are operating hours, uncomment the entry below."))
        lines = list(map(_comment, lines))
    else:
        notes += _outcome(trial, t)
    notes += [t("It could as well be {table}.", table=table.with_id) for table in rivals]
    if own:
        pattern = toml(own.match)
        notes.append(t("Put this in place of your entry with match = {pattern}.", pattern=pattern))
    return [*map(_comment, notes), *lines]


def answers(reading: Reading, entry: FilesEntry, is_own: bool, graded: Sample, t: Voice) -> list[str]:
    """The file's entry, with a line for each code that is asked about. A `?` that is left in is asked about again.

    `graded` has the ignored columns that may say whether a failure stopped her.
    """
    assert reading.layout
    table, values = reading.layout.table, {name: dict(codes) for name, codes in entry.values.items()}
    asked = []
    for name, questions in groupby(reading.questions, key=lambda question: question.column):
        first, *others = islice(questions, MOST_ASKED)
        words = ", ".join(
            t.say(Message.of(word, f"{word}({table[name].words[word][0]})")) for word in table[name].words
        )
        if table[name].required:
            asked.append(_comment(t("{header!r}: one of {words}.", header=first.header, words=words)))
        else:
            choices = t('{header!r}: one of {words}, or "" if it does not say.', header=first.header, words=words)
            asked.append(_comment(choices))
        for question in (first, *others):
            values[name] = {
                c: meaning for c, meaning in values.get(name, {}).items() if code_key(c) != code_key(question.code)
            }
            grounds = ": ".join(filter(None, (t("{rows:,} row(s)", rows=question.rows), toml(question.examples)[1:-1])))
            asked.append(f'values.{name}.{_key(question.code)} = "?"  # {grounds}')
    if graded:
        asked.append(
            _comment(t("Nothing says whether a failure stopped her. If a column does, use its line, and check again."))
        )
    for heading, cells in graded.items():
        codes = ", ".join(toml(cell[:20]) for cell in sorted(cells.counts))
        asked.append(_comment(f"columns.level = {toml(heading.text)}  # {codes}"))
    settled = entry.model_copy(update={"values": values})
    notes = [t('Put each code\'s meaning in place of its "?".')]
    if is_own:
        notes.append(t("Put this in place of your entry with match = {pattern}.", pattern=toml(entry.match)))
    return [*map(_comment, notes), *_place(entry), f"table = {toml(table.name)}", *_settings(settled, ()), *asked]


def _settings(entry: FilesEntry, without: Iterable[str]) -> Iterator[str]:
    """Dotted keys, unlike braces, let a line be added below."""

    def lines(key: str, value: object) -> Iterator[str]:
        if isinstance(value, dict):
            yield from (line for name, item in value.items() for line in lines(f"{key}.{_key(name)}", item))
        else:
            yield f"{key} = {toml(value)}"

    for setting, value in entry.model_dump(
        exclude={"match", "sheet", "table", *without}, exclude_defaults=True
    ).items():
        yield from lines(setting, value)


def _entry(trial: Trial, table: Input, sample: Sample, t: Voice) -> list[str]:
    lines = [*_place(trial.entry), f"table = {toml(table.name)}" + t.say(Message.of("", f"  # {table.korean}"))]
    for name, header in trial.entry.columns.items():
        guess = trial.guesses.get(name)
        lines.append(f"columns.{name} = {toml(header)}" + (f"  # {_grounds(guess, sample, t)}" if guess else ""))
    lines += _settings(trial.entry, without=["columns"])
    for heading, yes in () if trial.entry.where else filters(table, sample):
        cure = t("use this line if only these rows count")
        lines.append(f"# where.{_key(heading.text)} = {toml([yes])}  # {cure}")
    return lines


def _place(entry: FilesEntry) -> list[str]:
    return ["[[files]]", f"match = {toml(entry.match)}", *([f"sheet = {toml(entry.sheet)}"] if entry.sheet else [])]


def _grounds(guess: Guess, sample: Sample, t: Voice) -> str:
    examples = ", ".join(toml(cell[:30]) for cell in list(sample[guess.heading].counts)[:_EXAMPLES])
    if guess.by_elimination:
        return t("only by its kind and its place: {examples}", examples=examples)
    if guess.by_name:
        return t("by its name: {examples}", examples=examples).removesuffix(": ")
    return t("by its values: {examples}", examples=examples)


def _outcome(trial: Trial, t: Voice) -> Iterator[str]:
    stored, rejected = trial.reading.counts["rows_stored"], trial.reading.counts["rows_rejected"]
    yield t(
        "Tried: {stored:,} row(s) read, {rejected:,} rejected. It is a guess, so check the table and each column.",
        stored=stored,
        rejected=rejected,
    )
    spare = trial.reading.layout.ignored if trial.reading.layout else []
    if ignored := ", ".join(header for header in spare if header not in trial.entry.where):
        yield t("Not read: {ignored}", ignored=ignored)
    if doubt := trial.reading.doubt:
        yield t("Warning: {doubt}.", doubt=doubt)


def _lack(trial: Trial, table: Input, t: Voice) -> Iterator[str]:
    if trial.lacking:
        names = ", ".join(t.say(table[name].with_id) for name in trial.lacking)
        yield t("Incomplete: no column was found for {names}.", names=names)
    else:
        yield t("Incomplete: {fault}.", fault=trial.fault)
    yield t("Complete the entry below, and remove the # before its lines.")


def _blanks(trial: Trial, table: Input, sample: Sample, t: Voice) -> Iterator[str]:
    """The lines that only the user can fill in."""
    for name in trial.lacking:
        if name in trial.entry.columns:
            continue
        if name == table.unanswered:
            yield f'constants.{name} = ""  # ' + t(
                "if it has no ratings, so that its rows are skipped; or name their header with columns.{name}",
                name=name,
            )
        elif words := ", ".join(table[name].words):
            yield f'constants.{name} = "?"  # ' + t(
                "one of {words}; or name its header with columns.{name}", words=words, name=name
            )
        else:
            yield f'columns.{name} = "?"  # ' + t(
                "its header; or give every row one value with constants.{name}", name=name
            )
    for name, guess in trial.guesses.items():
        words = ", ".join(table[name].words)
        if words and name not in trial.entry.values and (codes := sample[guess.heading].unknown_words(table[name])):
            meanings = toml(dict.fromkeys(codes, "?"))
            yield f"values.{name} = {meanings}  # " + t("each one of {words}", words=words)

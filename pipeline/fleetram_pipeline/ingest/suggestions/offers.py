"""An entry that has been tried, and what only the user can say. While it needs an answer, it is commented out."""

from collections.abc import Iterator
from dataclasses import dataclass

from fleetram_pipeline.ingest.headers import fold
from fleetram_pipeline.ingest.suggestions import roles
from fleetram_pipeline.ingest.suggestions.asking import offered
from fleetram_pipeline.ingest.suggestions.guesses import Proposal, likely_columns
from fleetram_pipeline.ingest.suggestions.samples import Sample, Sampled
from fleetram_pipeline.ingest.suggestions.trials import Trial
from fleetram_pipeline.ingest.suggestions.writing import (
    code_lines,
    comment,
    examples,
    key,
    place,
    settings,
    toml,
    without_asked,
)
from fleetram_pipeline.messages.languages import Voice
from fleetram_schemas.message import OR, Message, joined
from fleetram_schemas.settings import FilesEntry

_YES, _NO = ("yes", "y", "true", "o", "1", "예", "유"), ("no", "n", "false", "x", "0", "아니오", "아니요", "무")
_JOBS = ("reported_failures", "work_orders")


@dataclass(frozen=True)
class Offer:
    proposal: Proposal
    trial: Trial
    sample: Sample
    own: FilesEntry | None
    """The user's entry for the file."""
    unordered: dict[str, Sampled]
    """The dates whose order nothing settles."""
    orders: list[str]
    months_across: bool = False
    """Its cells may be anything that is counted by the month: only the user knows that they are hours."""

    @property
    def is_ready(self) -> bool:
        return not (self.trial.fault or self.proposal.rivals or self.unordered or self.months_across)

    def lines(self, t: Voice, needs_clock: bool, like: str | None = None) -> list[str]:
        """`like` is an earlier file, whose entry reads this one too."""
        lines = [*self._entry(t), *self._blanks(t), *code_lines(self.trial.reading, t), *self._choices(t)]
        if like:
            notes = [t("The entry for {file} reads this file too.", file=like)]
            return list(map(comment, [*notes, *lines]))
        notes = list(self._outcome(t) if self.is_ready else self._lack(t))
        if self.own:
            notes.append(t("Put this in place of your entry with match = {pattern}.", pattern=toml(self.own.match)))
        if needs_clock and self.proposal.table.name in (*_JOBS, "consumption"):
            notes += [t("Are there no operating hours? Then put this line at the top of fleetram.toml:")]
            notes += ['  clock = "calendar"']
        return [*map(comment, notes), *(lines if self.is_ready else map(comment, lines))]

    def _outcome(self, t: Voice) -> Iterator[str]:
        reading = self.trial.reading
        yield t(
            "Tried: {stored:,} row(s) read, {rejected:,} rejected. It is a guess, so check the table and each column.",
            stored=reading.counts["rows_stored"],
            rejected=reading.counts["rows_rejected"],
        )
        spare = reading.layout.ignored if reading.layout else []
        if ignored := ", ".join(header for header in spare if header not in self.trial.entry.where):
            yield t("Not read: {ignored}", ignored=ignored)
        if reading.questions:
            yield t('Put each code\'s meaning in place of its "?".')
        elif doubt := reading.doubt:
            yield t("Warning: {doubt}.", doubt=doubt)

    def _lack(self, t: Voice) -> Iterator[str]:
        trial, table = self.trial, self.proposal.table
        if self.months_across and not trial.fault:
            yield t("Its months run across. Only if its cells are operating hours, uncomment the entry below.")
            return
        if lacking := [name for name in trial.lacking if name not in self.proposal.rivals]:
            names = ", ".join(t.say(table[name].with_id) for name in lacking)
            yield t("Incomplete: no column was found for {names}.", names=names)
        elif trial.fault and not self.proposal.rivals:
            yield t("Incomplete: {fault}.", fault=trial.fault)
        yield t("Complete the entry below, and remove the # before its lines.")

    def _entry(self, t: Voice) -> Iterator[str]:
        entry, table = self.trial.entry, self.proposal.table
        yield from place(entry)
        yield f"table = {toml(table.name)}" + t.say(Message.of("", f"  # {table.korean}"))
        for name, header in entry.columns.items():
            guess = self.trial.guesses.get(name)
            yield f"columns.{name} = {toml(header)}" + (f"  # {examples(guess)}" if guess else "")
        for name, text in entry.constants.items():
            is_filler = text and not (self.own and name in self.own.constants)
            yield f"constants.{name} = {toml(text)}" + (
                f"  # {t('assumed, since no column says')}" if is_filler else ""
            )
        formats = {name: form for name, form in entry.date_formats.items() if name not in self.unordered}
        settled = without_asked(entry, self.trial.reading).model_copy(update={"date_formats": formats})
        yield from settings(settled, without=["columns", "constants"])

    def _blanks(self, t: Voice) -> Iterator[str]:
        """The lines that only the user can fill in."""
        table = self.proposal.table
        for name in dict.fromkeys((*self.proposal.rivals, *self.trial.lacking)):
            if name in self.trial.entry.columns:
                continue
            columns = offered(likely_columns(self.proposal, name, self.sample))
            if name in self.proposal.rivals:
                yield f'columns.{name} = "?"  # ' + t("which of these? {columns}", columns=columns)
            elif name == table.unanswered:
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
                if columns:
                    yield comment(t("{what} may be: {columns}", what=table[name].with_id, columns=columns))
        for name, column in self.unordered.items():
            formats = joined(OR, map(toml, self.orders))
            yield f'date_formats.{name} = "?"  # ' + t(
                "{formats}, for {examples}", formats=formats, examples=examples(column)
            )

    def _choices(self, t: Voice) -> Iterator[str]:
        """Questions that need no answer, each with the lines that say yes."""
        layout, entry = self.trial.reading.layout, self.trial.entry
        if layout is None:
            return
        taken = {heading.index for heading in layout.used}
        spare = [column for column in self.sample if column.heading.index not in taken and column.values.counts]
        if layout.table.name in _JOBS:
            if layout.lacks("purpose"):
                yield comment(t("Is every row the repair of a failure? Otherwise, only its parts can make it one."))
                yield comment('constants.purpose = "corrective"')
            if layout.lacks("level") and layout.lacks("impact"):
                yield comment(
                    t("Did every failure stop the ship or machine? Otherwise, it counts for its equipment alone.")
                )
                yield comment('constants.level = "ship"')
            has_end = not (layout.lacks("restored_at") or layout.lacks("closed_at"))
            for column in filter(roles.lost_time, spare) if layout.lacks("repair_hours") and not has_end else ():
                yield from _duration(column, t)
                break
        for column in () if entry.where else spare:
            if kept := _rows_that_count(column, layout.table.name):
                yield comment(
                    f"where.{key(column.heading.text)} = {toml(kept)}  # {t('use this line if only these rows count')}"
                )


def _duration(column: Sampled, t: Voice) -> Iterator[str]:
    yield comment(t("Is this how long the repair took? Otherwise, its length is unknown."))
    yield comment(f"columns.repair_hours = {toml(column.heading.text)}  # {examples(column)}")
    unit = roles.unit_of(column)
    yield comment(
        f"units.repair_hours = {toml(unit)}" if unit else 'units.repair_hours = "?"  # seconds, minutes, hours, days'
    )


def _rows_that_count(column: Sampled, table: str) -> list[str]:
    """By a column of yes and no, such as `Failure` or `DEL_YN`. Among failures, by any column of types."""
    answers = {fold(cell): cell for cell in column.values.counts}
    if answers.keys() <= {*_YES, *_NO}:
        if column.says.has("deleted"):
            return [answers[no] for no in _NO if no in answers] if len(answers) > 1 else []
        return [answers[yes] for yes in _YES if yes in answers] if table in _JOBS and column.says.has("failure") else []
    is_type = table == "reported_failures" and column.says.has("type") and column.values.are_codes
    return sorted(column.values.counts) if is_type and len(answers) > 1 else []

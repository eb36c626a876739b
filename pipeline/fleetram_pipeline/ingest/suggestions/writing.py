"""A suggestion as text for fleetram.toml. Pasting it never breaks the file: what does not work is commented out."""

import json
import re
from collections.abc import Iterable, Iterator

from fleetram_pipeline.ingest.suggestions.guesses import Guess, Proposal, Sample, filters
from fleetram_pipeline.ingest.suggestions.trials import Trial
from fleetram_pipeline.messages.languages import Voice
from fleetram_schemas.declare import Input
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
    names = ", ".join(t(table.name, f"{table.name}({table.korean})") for table in tables)
    lines = [
        t(
            "No table seems to fit. If it holds records, complete this entry and remove the # before its lines.",
            "맞는 테이블을 찾지 못했습니다. 기록이 든 파일이면 아래 항목을 채우고 줄 앞의 #을 지우십시오.",
        ),
        *_place(entry),
        'table = "?"  # ' + t(f"one of {names}", f"다음 중 하나: {names}"),
        'columns.ship_id = "?"  # '
        + t("and so on: the file's header for each column", "이와 같이 열마다 파일의 머리글을 적습니다"),
    ]
    return list(map(_comment, lines))


def no_header(proposal: Proposal, t: Voice) -> list[str]:
    """An entry that took the first record for the header would work, and lose that record."""
    table = proposal.table
    by_place = sorted(proposal.guesses.items(), key=lambda pair: pair[1].heading.index)
    names = ", ".join(
        t(f"column {guess.heading.index + 1} {name}", f"{guess.heading.index + 1}열 {table[name].korean}")
        for name, guess in by_place
    )
    lines = [
        t(
            "Its first row is a record. Add a row of headers above it, and check again.",
            "첫 행이 머리글이 아니라 기록입니다. 그 위에 머리글 행을 넣고 다시 점검하십시오.",
        ),
        t(f"It may be {table.name}: {names}.", f"{table.korean} 테이블로 보입니다: {names}."),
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
        notes.append(
            t(
                "Its months run across. Only if its cells are operating hours, uncomment the entry below.",
                "월이 가로로 놓인 표입니다. 칸의 값이 운용시간일 때에만 아래 줄들 앞의 #을 지우십시오.",
            )
        )
        lines = list(map(_comment, lines))
    else:
        notes += _outcome(trial, t)
    notes += [t(f"It could as well be {r.name}.", f"{r.korean}({r.name}) 테이블일 수도 있습니다.") for r in rivals]
    if own:
        pattern = toml(own.match)
        notes.append(
            t(
                f"Put this in place of your entry with match = {pattern}.",
                f"기존의 match = {pattern} 항목을 지우고 그 자리에 넣으십시오.",
            )
        )
    return [*map(_comment, notes), *lines]


def _entry(trial: Trial, table: Input, sample: Sample, t: Voice) -> list[str]:
    lines = [*_place(trial.entry), f"table = {toml(table.name)}" + t("", f"  # {table.korean}")]
    for name, header in trial.entry.columns.items():
        guess = trial.guesses.get(name)
        lines.append(f"columns.{name} = {toml(header)}" + (f"  # {_grounds(guess, sample, t)}" if guess else ""))
    others = trial.entry.model_dump(exclude={"match", "sheet", "table", "columns"}, exclude_defaults=True)
    for setting, value in others.items():
        # Dotted keys, unlike braces, let a line be added below.
        if isinstance(value, dict):
            lines += [f"{setting}.{_key(key)} = {toml(item)}" for key, item in value.items()]
        else:
            lines.append(f"{setting} = {toml(value)}")
    for heading, yes in () if trial.entry.where else filters(table, sample):
        cure = t("use this line if only these rows count", "이 값인 행만 읽으려면 이 줄의 #을 지우십시오")
        lines.append(f"# where.{_key(heading.text)} = {toml([yes])}  # {cure}")
    return lines


def _place(entry: FilesEntry) -> list[str]:
    return ["[[files]]", f"match = {toml(entry.match)}", *([f"sheet = {toml(entry.sheet)}"] if entry.sheet else [])]


def _grounds(guess: Guess, sample: Sample, t: Voice) -> str:
    examples = ", ".join(toml(cell[:30]) for cell in list(sample[guess.heading].counts)[:_EXAMPLES])
    if guess.by_elimination:
        return t(f"only by its kind and its place: {examples}", f"값의 종류와 열의 순서만으로 추정: {examples}")
    if guess.by_name:
        return t(f"by its name: {examples}", f"이름으로 추정: {examples}").removesuffix(": ")
    return t(f"by its values: {examples}", f"값으로 추정: {examples}")


def _outcome(trial: Trial, t: Voice) -> Iterator[str]:
    stored, rejected = trial.reading.counts["rows_stored"], trial.reading.counts["rows_rejected"]
    yield t(
        f"Tried: {stored:,} row(s) read, {rejected:,} rejected. It is a guess, so check the table and each column.",
        f"시험 결과 읽음 {stored:,}건, 거부 {rejected:,}건. 추정이므로 테이블과 열이 맞는지 확인하십시오.",
    )
    spare = trial.reading.layout.ignored if trial.reading.layout else []
    if ignored := ", ".join(header for header in spare if header not in trial.entry.where):
        yield t(f"Not read: {ignored}", f"읽지 않는 열: {ignored}")
    if doubt := trial.reading.doubt:
        yield t(f"Warning: {doubt}.", f"경고: {doubt.korean}.")


def _lack(trial: Trial, table: Input, t: Voice) -> Iterator[str]:
    if trial.lacking:
        names = ", ".join(t(name, f"{table[name].korean}({name})") for name in trial.lacking)
        yield t(f"Incomplete: no column was found for {names}.", f"미완성: {names}에 해당하는 열을 찾지 못했습니다.")
    else:
        yield t(f"Incomplete: {trial.fault}.", f"미완성: {t.say(trial.fault)}.")
    yield t(
        "Complete the entry below, and remove the # before its lines.", "아래 항목을 완성한 뒤 줄 앞의 #을 지우십시오."
    )


def _blanks(trial: Trial, table: Input, sample: Sample, t: Voice) -> Iterator[str]:
    """The lines that only the user can fill in."""
    for name in trial.lacking:
        if name in trial.entry.columns:
            continue
        if words := ", ".join(table[name].words):
            yield f'constants.{name} = "?"  # ' + t(
                f"one of {words}; or name its header with columns.{name}",
                f"{words} 중 하나. 열이 있으면 columns.{name}에 머리글을 적습니다",
            )
        else:
            yield f'columns.{name} = "?"  # ' + t(
                f"its header; or give every row one value with constants.{name}",
                f"파일의 머리글. 모든 행의 값이 같으면 constants.{name}에 값을 적습니다",
            )
    for name, guess in trial.guesses.items():
        words = ", ".join(table[name].words)
        if words and name not in trial.entry.values and (codes := sample[guess.heading].unknown_words(table[name])):
            meanings = toml(dict.fromkeys(codes, "?"))
            yield f"values.{name} = {meanings}  # " + t(f"each one of {words}", f"각각 {words} 중 하나")

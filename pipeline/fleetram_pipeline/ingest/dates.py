"""Parse days and instants. Nothing is guessed: a column that could be read two ways is refused."""

import re
from dataclasses import dataclass, replace
from datetime import date, datetime

import polars as pl

from fleetram_pipeline.ingest.places import cell_place
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.message import OR, Message, joined

FIRST_YEAR, LAST_YEAR = 1950, 2100
_CLEAN = {10: "%Y-%m-%d", 16: "%Y-%m-%d %H:%M", 19: "%Y-%m-%d %H:%M:%S"}
_MONTHS = "january february march april may june july august september october november december"
MONTH_NUMBERS = {name[:n]: i for i, name in enumerate(_MONTHS.split(), 1) for n in (3, 4, len(name))}
_REST = r"(?:(?:\s*\(\p{L}{1,3}\)|\s*[월화수목금토일]요일)?(?:(?:,?\s+|T)(?P<clock>.+))?)$"
_YEAR_FIRST = r"^(?P<y>\d{4})\s*[-./년]\s*(?P<m>\d{1,2})\s*[-./월]\s*(?P<d>\d{1,2})(?:\s*[.일])?" + _REST
_NAMED_MONTH = (
    r"^(?P<d>\d{1,2})[-/ ]?(?P<m>[A-Za-z]{3,9})\.?[-/, ]*(?P<y>\d{4}|\d{2})" + _REST,
    r"^(?P<m>[A-Za-z]{3,9})\.? (?P<d>\d{1,2}),? (?P<y>\d{4})" + _REST,
)
_MARKED_SHORT_YEAR = r"^['’]?(?P<y>\d{2})\s*년\s*(?P<m>\d{1,2})\s*월\s*(?P<d>\d{1,2})\s*일" + _REST
_UNORDERED = r"^(?P<a>\d{1,2})\s*[-./]\s*(?P<b>\d{1,2})\s*[-./]\s*(?P<c>\d{4}|\d{1,2})\.?" + _REST
_MONTH = r"^(?P<y>\d{4})\s*[-./년]\s*(?P<m>\d{1,2})\s*[.월]?$"
_CLOCK = (
    r"(?i)^(?P<before>오전|오후|am|pm)?\s*(?P<h>\d{1,2})(?::|시\s*)(?P<m>[0-5]?\d)"
    r"(?:(?::|분\s*)(?P<s>[0-5]?\d(?:[.,]\d+)?)초?|분)?\s*(?P<after>오전|오후|[ap]\.?m\.?)?"
    r"\s*(?P<zone>z|utc|(?P<sign>[-+])(?P<zh>[01]\d):?(?P<zm>[0-5]\d)?)?$"
)
_NO_DATE = (
    r"(?i)^(?:0[0./: T-]*|2958465(?:\.\d+)?|(?:"
    r"9999\D{0,2}(?:12\D{0,2}31|99\D?99)|(?:31\D(?:12|dec)|12\D31)\D9999|"
    r"1899\D{0,2}12\D{0,2}3[01]|(?:3[01]\D(?:12|dec)|12\D3[01])\D1899|"
    r"(?:1900|1753|0001)\D{0,2}0?1\D{0,2}0?[01]|0?[01]\D(?:0?[01]|jan)\D(?:1900|1753|0001)"
    r")(?:\D.*|\d{6})?)$"
)
"""Zeros, and the first or last day that a database or a spreadsheet can hold. 2958465 is Excel's last."""
ORDER_FORMATS = {"dmy": "%d/%m/%Y", "mdy": "%m/%d/%Y", "ymd": "%y/%m/%d"}

_NO_OFFSET = pl.lit(None, pl.Duration("us"))
_TWO_ORDERS = Message("could be read in more than one order")
_OTHER_ORDER = Message("is not in the order of the column's other dates")


@dataclass(frozen=True)
class DateHints:
    timezone: str | None
    serial_epoch: date
    format: str | None = None
    earlier_order: str | None = None
    """How earlier files with the same header ordered day and month."""
    own_order: str | None = None
    """How this file's earlier batches did."""


@dataclass(frozen=True)
class Dates:
    values: pl.Series
    bare: pl.Series
    """Whether each had no time of day."""
    order: str | None = None
    offsets: pl.Series | None = None
    """How far local time was ahead of UTC, for each that was written with a zone."""


def parse_dates(text: pl.Series, rows: pl.Series, column: Column, hints: DateHints) -> Dates:
    """Null where the text is no date from 1950 to 2100."""
    values = _clean_pass(text, column, hints.format)
    bare = pl.repeat(not re.search("%[HIRT]", hints.format), len(text), eager=True) if hints.format else None
    bare = text.str.len_bytes() <= 10 if bare is None else bare
    odd = values.is_null() & text.is_not_null()
    order = offsets = None
    if odd.any():
        spelled = text.filter(odd).unique(maintain_order=True).to_frame("text")
        spelled = spelled.with_columns(tidy=_tidy(pl.col("text")))
        order = _order(spelled, text, rows, column, hints)
        parsed = _parse(spelled, column, hints, order)
        found = text.to_frame("text").join(parsed, on="text", how="left", maintain_order="left")
        values, bare = _in_range(found["value"]).zip_with(odd, values), found["bare"].zip_with(odd, bare)
        offsets = found["offset"] if parsed["offset"].count() else None
    return Dates((values.dt.date() if column.kind is Kind.DAY else values).alias(column.name), bare, order, offsets)


def means_no_date(text: pl.Series) -> pl.Series:
    """Whether each is what a system writes where it cannot leave a date blank."""
    spelled = text.drop_nulls().unique()
    return text.is_in(spelled.filter(spelled.str.contains(_NO_DATE)).implode()).fill_null(False)


def on_clock_of(start: Dates, end: Dates) -> Dates:
    """An end as its start's clock would show it, had the clocks not changed. Two midnights stand for whole days."""
    if start.offsets is None or end.offsets is None:
        return end
    cells = pl.DataFrame({"start": start.values, "end": end.values, "then": start.offsets, "now": end.offsets})
    is_timed = pl.any_horizontal(pl.col(name) != pl.col(name).dt.truncate("1d") for name in ("start", "end"))
    change = pl.when(is_timed).then(pl.col("then") - pl.col("now")).fill_null(pl.duration(time_unit="us"))
    moved = cells.select(pl.col("end", "now") + change)
    return replace(end, values=moved["end"].alias(end.values.name), offsets=moved["now"])


def time_of_day(text: pl.Series) -> pl.Series:
    """The time since midnight. Null where the text is no clock time."""
    spelled = text.drop_nulls().unique().to_frame("text")
    clock = (
        pl.col("text")
        .str.normalize("NFKC")
        # A spreadsheet may keep a time as an instant of its day 0.
        .str.replace(r"^(?:1899-12-3[01]|190[04]-01-01)[ T]", "")
        .str.replace(r"^(\d\d)(\d\d)(\d\d)$", "$1:$2:$3")
        .str.replace(r"^(\d\d?)(\d\d)$", "$1:$2")
        .str.replace(r"(?i)^(\D*\d\d?)\s*(?:시|([ap]m))$", "$1:00$2")
    )
    midnight = datetime(2000, 1, 1)
    days = spelled.select("text", day=pl.lit(midnight.date()), clock=clock)
    days = days.filter(pl.col("clock").str.extract_groups(_CLOCK).struct["zone"].is_null())
    times = _with_clock(days, Kind.INSTANT, None).select("text", time=pl.col("value") - midnight)
    return text.to_frame("text").join(times, on="text", how="left", maintain_order="left")["time"]


def with_times(dates: Dates, clocks: pl.Series) -> Dates:
    """Add a column of times to the dates that have none of their own."""
    instant, time = pl.col("instant"), pl.col("time")
    adds = time.is_not_null() & (instant == instant.dt.truncate("1d"))
    cells = pl.DataFrame({"instant": dates.values, "bare": dates.bare, "time": time_of_day(clocks)})
    timed = cells.select(pl.when(adds).then(instant + time).otherwise(instant), pl.col("bare") & ~adds)
    return Dates(timed["instant"].alias(dates.values.name), timed["bare"], dates.order, dates.offsets)


def has_two_orders(text: pl.Series) -> bool:
    """Whether its dates, such as 03/05/11, could be read in more than one order."""
    parts = (
        text.unique().to_frame("text").select(_tidy(pl.col("text").str.strip_chars()).str.extract_groups(_UNORDERED))
    )
    days = parts.select(_ordered_day(pl.first(), order, 99).alias(order) for order in ORDER_FORMATS)
    days = days.filter(pl.any_horizontal(pl.all().is_not_null()))
    return days.height > 0 and sum(not days[order].has_nulls() for order in ORDER_FORMATS) > 1


def has_dotted_days(text: pl.Series, order: str | None, configured: str | None) -> bool:
    """Whether dates are written as 15.01.2024. In Korea, 24.01.15 has its year first."""
    day_first = order == "dmy" or (configured or "").startswith("%d")
    return text.str.contains(r"^\d\d?\.\s?\d\d?\.\s?" + (r"\d\d" if day_first else r"\d{4}")).any()


def _in_range(values: pl.Series) -> pl.Series:
    value = pl.col(values.name)
    within = value.is_between(datetime(FIRST_YEAR, 1, 1), datetime(LAST_YEAR + 1, 1, 1), closed="left")
    return values.to_frame().select(pl.when(within).then(value)).to_series()


def _clean_pass(text: pl.Series, column: Column, configured: str | None) -> pl.Series:
    """One format over the whole column: the configured one, or the ISO form of its first value."""
    if configured == "julian":
        return _julian(text)
    first = text.first(ignore_nulls=True)
    form = configured if configured and "%z" not in configured else _CLEAN.get(len(str(first)), _CLEAN[10])
    try:
        values = text.str.to_datetime(form, strict=False, time_unit="us", cache=False)
    except pl.exceptions.PolarsError:
        raise FleetramError(
            Message("{configured!r} is no date format; correct `date_formats` in fleetram.toml", configured=configured)
        ) from None
    value = pl.col(text.name)
    if re.search("%[yD]", form):
        value = pl.when(value.dt.year() > date.today().year + 1).then(value.dt.offset_by("-100y")).otherwise(value)
    if not re.search("%-?[dejDF]", form):
        value = _month_day(value, column).cast(pl.Datetime("us"))
    return _in_range(values.to_frame().select(value.alias(text.name)).to_series())


def _month_day(first: pl.Expr, column: Column) -> pl.Expr:
    """The day that a whole month stands for: only a period's two ends have one, and a reading at its end."""
    if column.name in ("last_day", "read_on"):
        return first.dt.month_end()
    return pl.when(column.name == "first_day").then(first)


def _julian(text: pl.Series) -> pl.Series:
    """YDDD: the last digit of the year and the day of the year, in the latest decade that is not in the future."""
    today = date.today()
    number = pl.col("text").str.extract(r"^(\d{1,4})$").cast(pl.Int32, strict=False)
    latest = today.year - (today.year - number // 1000) % 10

    def day_in(year: pl.Expr) -> pl.Expr:
        return pl.date(year, 1, 1) + pl.duration(days=number % 1000 - 1)

    year = pl.when(day_in(latest) > today).then(latest - 10).otherwise(latest)
    day = pl.when(day_in(year).dt.year() == year).then(day_in(year))
    return text.to_frame("text").select(day.cast(pl.Datetime("us"))).to_series()


def _tidy(text: pl.Expr) -> pl.Expr:
    """Give compact forms their separators."""
    return (
        text.str.normalize("NFKC")
        .str.replace(r"^(\d{4}) (\d\d?) (\d\d?)( .+)?$", "$1-$2-$3$4")
        .str.replace(r"^(\d{4}) (\d\d?)$", "$1-$2")
        .str.replace(r"^(\S+[-./]\d+) (\d\d?)(\d\d)$", "$1 $2:$3")
        .str.replace(r"^(\d{4})(\d\d)(\d\d)[T ]?(\d\d)(\d\d)(\d\d)(Z?)$", "$1-$2-$3 $4:$5:$6$7")
        .str.replace(r"^(\d{4})(\d\d)(\d\d)[T ]?(\d\d)(\d\d)$", "$1-$2-$3 $4:$5")
        .str.replace(r"^(\d{4})(\d\d)(\d\d)(?:\.0$|$|([T ].+))", "$1-$2-$3$4")
    )


def _whole(text: pl.Expr) -> pl.Expr:
    return text.cast(pl.Int64, strict=False)


def _day(year: pl.Expr, month: pl.Expr, day: pl.Expr, years_ahead: int = 1) -> pl.Expr:
    """Null for a day that does not exist. A two-digit year is never taken to lie more than `years_ahead`."""
    short, number = year.str.len_chars() == 2, _whole(year)
    full = pl.when(short & (number <= date.today().year % 100 + years_ahead)).then(number + 2000)
    full = full.when(short).then(number + 1900).otherwise(number)  # type: ignore[assignment]
    plausible = full.is_between(FIRST_YEAR, LAST_YEAR) & (day.cast(pl.String).str.len_chars() <= 2)
    return pl.when(plausible).then(pl.format("{}-{}-{}", full, month, day)).str.to_date("%Y-%m-%d", strict=False)


def _ordered_day(parts: pl.Expr, order: str, years_ahead: int = 1) -> pl.Expr:
    year, month, day = (parts.struct["abc"[order.index(letter)]] for letter in "ymd")
    return _day(year, month, day, years_ahead)


def _order(spelled: pl.DataFrame, text: pl.Series, rows: pl.Series, column: Column, hints: DateHints) -> str | None:
    """The order of a column such as 03/05/2011: the configured one, the only one that fits, or an earlier file's."""
    parts = spelled.filter(pl.col("tidy").str.contains(_UNORDERED)).with_columns(
        parts=pl.col("tidy").str.extract_groups(_UNORDERED)
    )
    if hints.format:
        configured = "".join(re.findall("%-?([dmy])", hints.format.replace("%Y", "%y").replace("%M", "")))
        return configured if configured in ORDER_FORMATS else None
    if parts.is_empty():
        return None
    # A date in the future is no evidence of order: one 15/03/30 must not make a whole column year-first.
    days = parts.select("text", *(_ordered_day(pl.col("parts"), order, 99).alias(order) for order in ORDER_FORMATS))
    days = days.filter(pl.any_horizontal(pl.col(*ORDER_FORMATS).is_not_null()))
    if days.is_empty():
        return None
    fitting = [order for order in ORDER_FORMATS if not days[order].has_nulls() and hints.own_order in (None, order)]
    if len(fitting) == 1:
        return fitting[0]
    if hints.earlier_order in fitting:
        return hints.earlier_order
    if fitting and all(days[order].equals(days[fitting[0]]) for order in fitting):
        return "any"
    commonest = min(ORDER_FORMATS, key=lambda order: days[order].null_count())
    likeliest = fitting[0] if fitting else hints.own_order or commonest
    example = days.filter(pl.col(likeliest).ne_missing(pl.col(fitting[-1])) if fitting else pl.col(likeliest).is_null())
    value = (days if example.is_empty() else example)["text"][0]
    fault = _TWO_ORDERS if fitting else _OTHER_ORDER
    formats = [f'"{ORDER_FORMATS[order]}"' for order in fitting or [likeliest]]
    place, setting = cell_place(rows.filter(text == value)[0], column), f"`date_formats = {{ {column.name} = … }}`"
    raise FleetramError(
        Message(
            "{place}: {value!r} {fault}; set {setting} to {formats} in fleetram.toml",
            place=place,
            value=value,
            fault=fault,
            setting=setting,
            formats=joined(OR, formats),
        )
    )


def _parse(spelled: pl.DataFrame, column: Column, hints: DateHints, order: str | None) -> pl.DataFrame:
    forms = (_YEAR_FIRST, _MARKED_SHORT_YEAR, *_NAMED_MONTH, _UNORDERED, _MONTH)
    found = []
    for form in forms:
        if spelled.is_empty():
            break
        matching = pl.col("tidy").str.contains(form)
        parts = spelled.filter(matching).select("text", parts=pl.col("tidy").str.extract_groups(form))
        spelled = spelled.filter(~matching)
        if parts.height:
            clock = pl.lit(None, pl.String) if form is _MONTH else pl.col("parts").struct["clock"]
            found.append(parts.select("text", day=_day_of(form, column, order), clock=clock))
    serial = pl.col("tidy").str.extract(r"^(\d{5}(?:[.,]\d+)?)$").str.replace(",", ".").cast(pl.Float64, strict=False)
    instant = pl.lit(hints.serial_epoch).cast(pl.Datetime("us")) + pl.duration(seconds=_whole((serial * 86400).round()))
    if hints.format and re.fullmatch(r"julian|(%\w)+", hints.format):
        # Five digits in a column of 110305 or 1064 are a damaged date of that form, and no serial.
        spelled = spelled.clear()
    serials = spelled.select("text", value=instant, bare=serial % 1 == 0, offset=_NO_OFFSET)
    return pl.concat([*(_with_clock(days, column.kind, hints.timezone) for days in found), serials])


def _day_of(form: str, column: Column, order: str | None) -> pl.Expr:
    parts = pl.col("parts")
    if form is _UNORDERED:
        orders = ORDER_FORMATS if order == "any" else [order] if order else []
        return pl.coalesce(*(_ordered_day(parts, order) for order in orders), pl.lit(None, pl.Date))
    year, month = parts.struct["y"], parts.struct["m"]
    if form is _MONTH:
        # As a number, October 2011.10 has become 2011.1. Only a column that kept such a zero can mean January.
        text = pl.col("text")
        clear = ~text.str.contains(r"^\d{4}\.1$") | text.str.contains(r"^\d{4}\.10$").any()
        return _month_day(pl.when(clear).then(_day(year, month, pl.lit("1"))), column)
    if form in _NAMED_MONTH:
        month = month.str.to_lowercase().replace_strict(MONTH_NUMBERS, default=None)
    return _day(year, month, parts.struct["d"])


def _with_clock(days: pl.DataFrame, kind: Kind, timezone: str | None) -> pl.DataFrame:
    days = days.with_columns(parts=pl.col("clock").str.extract_groups(_CLOCK))
    part = pl.col("parts").struct
    half = pl.coalesce(part["before"], part["after"]).str.to_lowercase()
    hour = _whole(part["h"])
    afternoon = half.str.contains("오후|p")
    hour = pl.when(half.is_null()).then(hour).when(hour <= 12).then(hour % 12 + 12 * afternoon.cast(pl.Int64))
    second = part["s"].str.replace(",", ".").cast(pl.Float64, strict=False).fill_null(0)
    seconds = pl.when(pl.col("clock").is_null()).then(0).otherwise(hour * 3600 + _whole(part["m"]) * 60 + second)
    # 24:00 ends a day: an instant moves on to the next, a whole day stays itself.
    latest = 86399 if kind is Kind.DAY else 86400
    micros = _whole((pl.when(seconds <= 86400).then(seconds.clip(upper_bound=latest)) * 1e6).round())
    value = pl.col("day").cast(pl.Datetime("us")) + pl.duration(microseconds=micros)
    offset = _NO_OFFSET
    if days.select(part["zone"].is_not_null().any()).item():
        from tzlocal import get_localzone_name

        minutes = (_whole(part["zh"]) * 60 + _whole(part["zm"]).fill_null(0)).fill_null(0)
        utc = value - pl.duration(minutes=pl.when(part["sign"] == "-").then(-minutes).otherwise(minutes))
        zone = timezone or get_localzone_name() or "UTC"
        local = utc.dt.replace_time_zone("UTC").dt.convert_time_zone(zone).dt.replace_time_zone(None)
        offset = pl.when(part["zone"].is_not_null()).then(local - utc)
        value = pl.when(part["zone"].is_null()).then(value).otherwise(local)
    return days.select("text", value=value, bare=pl.col("clock").is_null(), offset=offset)

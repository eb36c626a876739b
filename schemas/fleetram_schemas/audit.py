"""The audit tables: what was loaded, what was set aside, and what each run gave."""

from fleetram_schemas import fields as f
from fleetram_schemas import measures as m
from fleetram_schemas.declare import Column, Input, Kind, Table
from fleetram_schemas.doubts import DOUBTS
from fleetram_schemas.records import ANSWERED_IN, ANSWERS, PROVENANCE, content

TABLE_NAME = Column("table_name", Kind.TEXT, "테이블", "The input table.", label="Table")
ROW_COUNTS = (
    Column("rows_read", Kind.COUNT, "읽은 행", "Rows below the header: the sum of the five counts that follow."),
    Column("rows_stored", Kind.COUNT, "저장", "Rows merged into records."),
    Column("rows_rejected", Kind.COUNT, "거부", "Rows set aside in audit.rejects."),
    Column(
        "rows_filtered", Kind.COUNT, "필터 제외", "Rows that `where` or a preset left out, and movements for no job."
    ),
    Column("rows_skipped", Kind.COUNT, "건너뜀", "Blank rows, totals, repeated headers and unanswered survey rows."),
    Column(
        "rows_duplicate", Kind.COUNT, "중복", "Rows repeated later in the file, or unchanged since its last delivery."
    ),
)

FORMAT = Table(
    "format",
    "형식",
    "The version of the warehouse's layout.",
    (Column("version", Kind.COUNT, "버전", "The format version."),),
    schema="audit",
)
RUNS = Table(
    "runs",
    "실행",
    "One row for each run that was published.",
    (
        f.RUN_ID.but(meaning="The run's number."),
        Column("command", Kind.TEXT, "명령", "run, forget or extract."),
        Column("started_at", Kind.INSTANT, "시작", "When it began, in local time."),
        Column("finished_at", Kind.INSTANT, "종료", "When it was ready to publish, in local time."),
        Column("status", Kind.TEXT, "상태", "complete, or partial if it went on past refused files."),
        Column("rebuilt", Kind.FLAG, "재계산", "False if nothing had changed, so that the results were kept."),
        Column("version", Kind.TEXT, "버전", "The version of fleetram."),
        Column("settings", Kind.TEXT, "설정", "Every setting, as JSON."),
        Column("from_day", Kind.DAY, "지정 시작일", "--from, if given."),
        Column("to_day", Kind.DAY, "지정 종료일", "--to, if given."),
        f.FIRST_DAY.but(meaning="The first day of any ship's window."),
        f.LAST_DAY.but(meaning="The last day of any ship's window."),
        Column("files_loaded", Kind.COUNT, "적재 파일", "Files that were new or changed, and were loaded."),
        Column("files_unchanged", Kind.COUNT, "변경 없는 파일", "Files passed over because they were loaded before."),
        Column("files_refused", Kind.COUNT, "거부 파일", "Files refused."),
        *ROW_COUNTS,
        m.SHIPS,
        m.SHIP_FAILURES,
        m.MTBF_HOURS,
        m.MTTR_HOURS,
        m.AI,
        m.AO,
        Column("findings", Kind.COUNT, "유의사항", "Rows in audit.findings."),
        Column("ingest_seconds", Kind.NUMBER, "적재(초)", "Time spent on reading and merging."),
        Column("trace_seconds", Kind.NUMBER, "추적(초)", "Time spent on tracing lines into jobs."),
        Column("compute_seconds", Kind.NUMBER, "계산(초)", "Time spent on figures and statistics."),
        Column("fingerprint", Kind.TEXT, "지문", "A hash of all that the results rest on, the records apart."),
        Column("configuration", Kind.TEXT, "설정 파일", "read; none; or gone, if there was none but had been one."),
    ),
    key=("run_id",),
    schema="audit",
)
RUN_FIGURES = Table(
    "run_figures",
    "실행별 지표",
    "Each ship's headline figures, as each run gave them.",
    (
        f.RUN_ID,
        f.SHIP_ID,
        f.SHIP_CLASS,
        m.TOTAL_HOURS,
        m.OPERATING_HOURS,
        m.DOWN_HOURS,
        m.SHIP_FAILURES,
        m.MTBF_HOURS,
        m.MTTR_HOURS,
        m.AI,
        m.AO,
    ),
    key=("run_id", "ship_id"),
    schema="audit",
)
FILES = Table(
    "files",
    "입력 파일",
    "One row for each file, or sheet, each time that it was read.",
    (
        f.RUN_ID,
        f.DELIVERY.but(meaning="The file's place in the order of loading: a later one replaces an earlier one's rows."),
        f.FILE,
        f.SHEET,
        TABLE_NAME,
        Column(
            "status", Kind.TEXT, "상태", "loaded, unmatched, ignored, waiting, refused, forgotten, or reread since."
        ),
        Column("message", Kind.TEXT, "메시지", "Why it was refused, or what looks wrong in it."),
        Column("sha256", Kind.TEXT, "해시", "The hash of the file's bytes."),
        Column("mapping", Kind.TEXT, "설정 해시", "A hash of the settings that it was read with."),
        Column("encoding", Kind.TEXT, "인코딩", "Its encoding, or its format if it is not text."),
        Column("header_row", Kind.COUNT, "머리글 행", "The row on which its header starts."),
        Column("header", Kind.TEXT, "머리글", "Its header, as JSON."),
        Column("date_orders", Kind.TEXT, "날짜 순서", "For dates such as 03/05/2011, each column's order, as JSON."),
        *ROW_COUNTS,
        Column(
            "rows_missing", Kind.COUNT, "누락 행", "Rows of a log's earlier deliveries that this one seems to lack."
        ),
        Column("message_ko", Kind.TEXT, "메시지(한글)", "The message, in Korean.", label="Message in Korean"),
        Column("ignored_doubt", Kind.TEXT, "무시한 열", "Why a column that was ignored looks as if it should be read."),
        Column(
            "ignored_doubt_ko", Kind.TEXT, "무시한 열(한글)", "The same, in Korean.", label="Ignored doubt in Korean"
        ),
        Column("cells_blanked", Kind.COUNT, "빈칸 처리", "Unreadable cells that were taken as blank, and cost no row."),
        Column("blanked_example", Kind.TEXT, "빈칸 처리 예", "The first of those: its row, header and value."),
        Column(
            "blanked_example_ko",
            Kind.TEXT,
            "빈칸 처리 예(한글)",
            "The same, in Korean.",
            label="Blanked example in Korean",
        ),
        Column("implied", Kind.TEXT, "이름에서 읽은 값", "Values taken from its name, sheet or title, as JSON."),
        Column("preset", Kind.TEXT, "프리셋", "The preset that it was read with, if one."),
        Column(
            "assumed", Kind.TEXT, "가정", "What a preset took its codes to mean, and which rows were left out unasked."
        ),
        Column("assumed_ko", Kind.TEXT, "가정(한글)", "The same, in Korean.", label="Assumed in Korean"),
        Column("unknown_codes", Kind.TEXT, "모르는 코드", "Its codes that nobody has explained, with their counts."),
        Column(
            "unknown_codes_ko", Kind.TEXT, "모르는 코드(한글)", "The same, in Korean.", label="Unknown codes in Korean"
        ),
        Column("reader", Kind.TEXT, "판독기 해시", "A hash of how the release that read it reads files."),
        Column("warned_for", Kind.TEXT, "경고 해시", "A hash of the last change that it could not be read again for."),
        Column(
            "found_at", Kind.TEXT, "현재 위치", "Its paths in the inbox at the latest run, as JSON. []: it has left."
        ),
    ),
    schema="audit",
)
EDITIONS = Table(
    "editions",
    "파일 판본",
    "How a delivery stands to earlier ones, where its path does not say.",
    (
        f.DELIVERY,
        f.FILE,
        TABLE_NAME,
        Column(
            "relation",
            Kind.TEXT,
            "관계",
            "It follows another file, as its next edition; that is unclear; or it is whole: a snapshot, or confirmed.",
        ),
        Column("earlier", Kind.COUNT, "이전 접수번호", "The other file's delivery."),
        Column("earlier_file", Kind.TEXT, "이전 파일", "The other file."),
        Column(
            "rows", Kind.COUNT, "행 수", "The other file's rows that it dropped; if unclear, those that still count."
        ),
        Column("first_row", Kind.COUNT, "첫 행", "If unclear, the first of those rows."),
    ),
    schema="audit",
)
REJECTS = Table(
    "rejects",
    "거부 행",
    "Rows that could not be read or break a rule.",
    (
        f.RUN_ID,
        f.DELIVERY,
        f.FILE,
        f.SHEET,
        TABLE_NAME,
        f.ROW_NUMBER,
        Column("column_name", Kind.TEXT, "열", "The first column at fault.", label="Column"),
        Column("value", Kind.TEXT, "값", "Its value, as typed."),
        Column("reason", Kind.TEXT, "사유", "What is wrong, and the cure."),
        Column("cells", Kind.TEXT, "행 전체", "The whole row as typed, as JSON."),
        Column("reason_ko", Kind.TEXT, "사유(한글)", "The reason, in Korean.", label="Reason in Korean"),
    ),
    schema="audit",
)

AUDIT = (FORMAT, RUNS, RUN_FIGURES, FILES, EDITIONS, REJECTS, *DOUBTS)


def stored(table: Input) -> Table:
    """An input table as `records` holds it."""
    columns = (*content(table), *PROVENANCE, *([ANSWERED_IN] if table.name in ANSWERS else []))
    return Table(table.name, table.korean, table.meaning, columns, schema="records")


def replaced(table: Input) -> Table:
    """Where an input table's rows go when they stop being current."""
    why = Column(
        "why",
        Kind.TEXT,
        "사유",
        "replaced by a later file; repeated later in its own; dropped from a register; forgotten; or reread.",
    )
    dropped_by = Column(
        "dropped_by", Kind.COUNT, "삭제 접수번호", "The delivery that dropped it, or replaced it and was reread."
    )
    columns = (*stored(table).columns, why, dropped_by)
    return Table(f"replaced_{table.name}", table.korean, f"Past rows of records.{table.name}.", columns, schema="audit")

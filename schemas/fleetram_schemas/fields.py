"""Columns that several tables share, inputs and results alike."""

from fleetram_schemas import words
from fleetram_schemas.declare import Column, Kind

SHIP_ID = Column(
    "ship_id",
    Kind.ID,
    "함명",
    "The ship.",
    "ship, ship name, hull, hull number, vessel, 함정, 함정명, 함번호, 함정번호",
    newer="함번, 전체함번, 함정코드, 함정부호, 선박명, 선명, hull no, pennant number",
    newer_loose="선체번호, 편성부대, 사용부대, 운용부대, 부대코드",
)
HULL_NUMBER = Column(
    "hull_number",
    Kind.ID,
    "함번",
    "Her hull number: other tables may name her by it.",
    "hull, hull no, pennant number, 전체함번, 함번호, 함정번호, 함정코드, 함정부호",
    loose="선체번호",
    since=2,
)
SHIP_CLASS = Column(
    "ship_class",
    Kind.ID,
    "함형",
    "The ship's class.",
    "class, 함급, 함정형",
    label="Class",
    newer_loose="함종",
    latest="톤급, 선형, 선종",
)
EQUIPMENT_ID = Column(
    "equipment_id",
    Kind.ID,
    "장비번호",
    "The kind of equipment.",
    "equipment, equipment code, equipment no, 장비, 장비코드, 장비부호",
    loose="장비명",
    newer="국방장비부호, 적용장비부호, 설비코드",
    newer_loose="적용장비, 설비명",
)
PART_ID = Column(
    "part_id",
    Kind.PART,
    "재고번호",
    "The part's stock number.",
    "niin, nsn, stock number, stock no, 국가재고번호, 품목식별번호",
    loose="part, part number, part no, 부품번호, 품목번호",
    newer="국가품목식별번호, 임시재고번호, 품목코드, 자재번호, 자재코드, 부품코드",
    newer_loose="부품관리번호",
)
ORDER_NUMBERS = "공사명령번호, 정비지시서번호, 정비지시번호, 작업지시서번호, 작업지시번호, 정비일련번호"
JOB_ID = Column(
    "job_id",
    Kind.ID,
    "작업번호",
    "The job number: a PMS number, the crew's own number, a work order or a failure report.",
    "job, job number, job no, jcn, 정비번호",
    newer=f"공사번호, {ORDER_NUMBERS}",
)
LINE_ID = Column("line_id", Kind.ID, "소비번호", "The consumption line's number.", "자재소비번호")
REQUESTER_ID = Column(
    "requester_id",
    Kind.ID,
    "청구부대",
    "The ship or facility that asked.",
    "requester, 청구부대명",
    "부대, 부대명",
)
SOURCE = Column(
    "source",
    Kind.WORD,
    "정비구분",
    "Which kind of maintenance the record comes from.",
    "소비구분, 출처",
    loose="구분, 정비계단",
    words=words.JOB_SOURCES,
)
MODE = Column("mode", Kind.ID, "운용모드", "An operating mode: any word, such as deployed.", "모드, 운용형태", "구분")
YARD_KIND = Column(
    "kind",
    Kind.WORD,
    "정비종류",
    "The kind of yard work.",
    "공사구분, 공사종류",
    "type, 구분, 정비구분, 종류",
    words=words.YARD_KINDS,
    newer="수리구분",
)
NAME = Column("name", Kind.TEXT, "명칭", "The name that people use.")
NAME_KO = Column(
    "name_ko", Kind.TEXT, "한글명", "A second name, for Korean reports.", "korean name, 국문명", label="Korean name"
)
QUANTITY = Column("quantity", Kind.NUMBER, "수량", "How many.", "qty")
UNIT_PRICE = Column(
    "unit_price",
    Kind.NUMBER,
    "단가",
    "The price of one.",
    "price, unit cost",
    minimum=0,
    newer="표준단가",
    newer_loose="획득단가, 취득단가",
)
PART_NAME = NAME.but(korean="품명", synonyms="part name, nomenclature, 부품명, 품목명, 명칭")
PART_SEEN = (
    PART_NAME.but(meaning="The part's name, for when `parts` has none.", since=2),
    UNIT_PRICE.but(meaning="The price of one, for when `parts` has none.", since=2),
)
IMPACT = Column(
    "impact",
    Kind.WORD,
    "임무영향도",
    "F1: mission impossible. F2: mission degraded. F3: no effect.",
    "mission impact, 영향도, 임무영향, 고장영향도",
    words=words.IMPACTS,
)
CAUSE = Column("cause", Kind.WORD, "원인구분", "Whether the failure was inherent or a human error.", words=words.CAUSES)
LEVEL = Column(
    "level",
    Kind.WORD,
    "고장차원",
    "Whether the equipment alone or the ship had failed.",
    "고장수준, 고장구분",
    words=words.LEVELS,
)
_ASSET_NUMBERS = "asset, asset number, asset no, 자산코드, 설비번호, 장비관리번호, 설비관리번호"
ASSET_ID = Column("asset_id", Kind.ID, "자산번호", "The number of one unit, system or ship.", _ASSET_NUMBERS, since=3)
EQUIPMENT_OR_ASSET = EQUIPMENT_ID.but(
    meaning="The kind of equipment, or an asset's number.", latest=f"asset_id, 자산번호, {_ASSET_NUMBERS}"
)
STATUS = Column(
    "status",
    Kind.WORD,
    "진행상태",
    "Whether it is open, complete or cancelled. Blank: unknown.",
    "order status, work order status, 처리상태, 공사상태, 작업상태, 정비상태",
    loose="상태, state",
    words=words.ORDER_STATUSES,
    since=3,
)
DEFERRED = Column(
    "deferred",
    Kind.WORD,
    "이월여부",
    "Yes if she sailed on, and only the repair stopped her.",
    "deferral, 정비이월, 이월",
    words=words.YES_OR_NO,
    since=3,
)
FAILURE_MODE = Column(
    "failure_mode", Kind.TEXT, "고장모드", "How it failed, such as a leak.", "고장형태, 고장유형", since=3
)
OUTCOME = Column("outcome", Kind.WORD, "판정", "What the job was.", "판정결과", words=words.OUTCOMES)
REPAIR_HOURS = Column(
    "repair_hours",
    Kind.HOURS,
    "정비시간",
    "Hours of repair work, waiting left out.",
    "repair time, 정비소요시간, 수리시간",
    minimum=0,
    maximum=100_000,
    newer="소요시간",
)
CONSUMED_AT = Column(
    "consumed_at",
    Kind.INSTANT,
    "소비일자",
    "When the part was fitted.",
    "consumed, consumed on, consumption date, 소비일, 소비일시, 사용일자",
    loose="date, 일자, 일시",
    newer="소모일자, 소비시점, 교체일자",
    newer_loose="불출일자",
)
FIRST_DAY = Column(
    "first_day",
    Kind.DAY,
    "시작일",
    "The first day, included.",
    "시작일자, 운용시작",
    "from, start, start date, 기간시작",
)
LAST_DAY = Column(
    "last_day", Kind.DAY, "종료일", "The last day, included.", "종료일자, 운용종료", "to, end, end date, 기간종료"
)
UNITS_INSTALLED = Column(
    "units_installed", Kind.COUNT, "탑재대수", "Units aboard each ship.", "installed, 탑재수량, 설치대수", minimum=1
)
UNITS_RUNNING = Column("units_running", Kind.COUNT, "동시운용대수", "Units that run at once.", "running", minimum=1)
UNITS_REQUIRED = Column(
    "units_required",
    Kind.COUNT,
    "필요대수",
    "Units that the function needs.",
    "required, 요구대수",
    minimum=1,
)

FILE = Column("file", Kind.TEXT, "파일", "The file's path in the inbox.")
SHEET = Column("sheet", Kind.TEXT, "시트", "The sheet, if the file is a workbook.")
ROW_NUMBER = Column("row_number", Kind.COUNT, "행", "The row, as a spreadsheet numbers it.", label="Row")
RUN_ID = Column("run_id", Kind.COUNT, "실행번호", "The run; see audit.runs.")
DELIVERY = Column("delivery", Kind.COUNT, "접수번호", "The file's place in the order of loading; see audit.files.")

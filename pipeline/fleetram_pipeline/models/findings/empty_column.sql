-- One row for each optional column that MTBF or Ao would draw on, and that is blank in ten rows or more: all there are.
WITH columns (name, column_name, rows, filled, assumed, assumed_ko) AS (
    SELECT
        'consumption', 'job_id', count(*), count(job_id),
        'the lines of one day and equipment are one job', '같은 날 같은 장비의 소비를 한 건의 정비로 봅니다'
    FROM resolved_consumption WHERE source = 'non_pms'
    UNION ALL
    SELECT
        'consumption', 'equipment_id', count(*), count(nullif(equipment_id, 'unassigned')),
        'only an order can say what failed', '고장 장비는 공사명령서가 있어야 알 수 있습니다'
    FROM placed_lines WHERE source = 'non_pms'
    UNION ALL
    SELECT
        'requisitions', 'job_id', count(*), count(job_id),
        'no job has a wait of its own, only a mean one', '정비별 실제 지연시간 대신 평균을 적용합니다'
    FROM resolved_requisitions
    UNION ALL
    SELECT
        'work_orders', 'facility_id', count(*), count(facility_id),
        'no yard job finds a part in stock', '야전/창 정비의 모든 품목을 미적재로 봅니다'
    FROM resolved_work_orders
    UNION ALL
    SELECT
        'work_orders', 'repair_hours', count(*), count(repair_hours),
        'yard jobs take their times from the survey', '야전/창 정비시간은 설문값을 사용합니다'
    FROM resolved_work_orders
)

SELECT name, column_name, assumed, assumed_ko FROM columns WHERE rows >= 10 AND filled = 0

-- One row for each empty table that would have changed the figures, with what is assumed in its place.
WITH sources AS (
    SELECT
        count(*) > 0 AS traced,
        count(*) FILTER (source = 'yard') > 0 AS yard,
        count(*) FILTER (source = 'pms') > 0 AS pms
    FROM resolved_consumption
)

SELECT name, assumed, assumed_ko, if(assumed LIKE '%flatters%', 'doubt', 'note') AS severity
FROM sources, LATERAL (VALUES
    ('ships', NOT EXISTS (FROM records.ships),
        'each name in the records is a ship of one class, whose age is unknown',
        '기록에 나오는 함명을 각각 한 척으로, 모두 같은 함형으로 보며 함령은 알 수 없습니다'),
    ('consumption', NOT traced, 'only reported failures count', '고장보고만 집계합니다'),
    ('parts', traced AND NOT EXISTS (FROM resolved_parts),
        'every part counts as routine, and no failure is traced',
        '모든 품목을 일반정비로 보며 고장이 추적되지 않습니다'),
    ('equipment', NOT EXISTS (FROM resolved_equipment),
        'each equipment has one unit, and those with no job are not listed',
        '장비는 1대로 보며 정비가 없는 장비는 빠집니다'),
    ('duty_cycles', NOT EXISTS (FROM resolved_duty_cycles),
        'equipment runs whenever its ship does',
        '장비가 함 운용시간 내내 작동한 것으로 봅니다'),
    ('operations', NOT EXISTS (FROM resolved_operations),
        'all modes weigh the same, and engine hours go unchecked',
        '운용모드 비중을 같게 보며 운전시간을 검증하지 못합니다'),
    ('yard_periods', NOT EXISTS (FROM resolved_yard_periods),
        'no ship was ever in a yard, which flatters Ao',
        '입창이 없었던 것으로 보아 Ao가 높게 나옵니다'),
    ('stock_lists', traced AND NOT EXISTS (FROM resolved_stock_lists),
        'no part is taken to be in stock',
        '모든 품목을 미적재로 봅니다'),
    ('requisitions', traced AND NOT EXISTS (FROM resolved_requisitions),
        'every part has the shortest wait, which flatters Ao',
        '모든 품목에 최소 지연시간을 적용하여 Ao가 높게 나옵니다'),
    ('work_orders', yard AND NOT EXISTS (FROM resolved_work_orders),
        'no yard line counts',
        '야전/창 소비를 집계하지 않습니다'),
    ('pms_records', pms AND NOT EXISTS (FROM resolved_pms_records),
        'PMS jobs take their times from the survey',
        'PMS 정비시간은 설문값을 사용합니다')
) AS tables (name, missing, assumed, assumed_ko)
WHERE missing

-- One row for each ship with ship failures that drew more of a listed part than the list holds, yet waited the minimum.
WITH drawn AS (
    SELECT ship_id, source, job_id, holder_id, part_id, min(consumed_at) AS consumed_at, sum(quantity) AS drawn
    FROM line_delays
    SEMI JOIN (FROM jobs WHERE outcome = 'ship_failure') USING (ship_id, source, job_id, equipment_id)
    WHERE delay_basis = 'stocked'
    GROUP BY ALL
),

given_back AS (
    SELECT ship_id, source, job_id, part_id, sum(quantity) AS negative
    FROM fated_lines
    WHERE quantity < 0 AND status = 'complete'
    GROUP BY ALL
),

uses AS (
    SELECT ship_id, source, job_id, part_id, drawn + coalesce(negative, 0) AS used, max(list.quantity) AS held
    FROM drawn
    LEFT JOIN given_back USING (ship_id, source, job_id, part_id)
    JOIN resolved_stock_lists AS list USING (holder_id, part_id)
    WHERE consumed_at::DATE BETWEEN coalesce(from_on, '-infinity') AND coalesce(to_on, 'infinity')
    GROUP BY ALL
)

SELECT
    ship_id,
    count(*) OVER (PARTITION BY ship_id) AS uses,
    all_uses,
    job_id,
    part_id,
    used,
    held
FROM (SELECT *, count(*) OVER (PARTITION BY ship_id) AS all_uses FROM uses)
WHERE used > held
QUALIFY row_number() OVER (PARTITION BY ship_id ORDER BY used - held DESC, job_id, part_id) = 1

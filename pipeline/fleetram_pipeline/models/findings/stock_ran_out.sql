-- One row for each ship with jobs that drew more of a listed part than the list holds, yet waited the minimum for it.
WITH drawn AS (
    SELECT
        ship_id,
        source,
        job_id,
        holder_id,
        part_id,
        min(consumed_at) AS consumed_at,
        sum(quantity) AS drawn,
        bool_or(outcome = 'ship_failure') AS stopped_her
    FROM line_delays
    JOIN (SELECT ship_id, source, job_id, equipment_id, outcome FROM jobs) USING (ship_id, source, job_id, equipment_id)
    WHERE delay_basis = 'stocked'
    GROUP BY ALL
),

given_back AS (
    SELECT ship_id, source, job_id, part_id, -sum(quantity) AS returned
    FROM fated_lines
    WHERE quantity < 0 AND status = 'complete'
    GROUP BY ALL
),

uses AS (
    SELECT
        ship_id,
        source,
        job_id,
        part_id,
        stopped_her,
        drawn - coalesce(returned, 0) AS used,
        max(list.quantity) AS held
    FROM drawn
    LEFT JOIN given_back USING (ship_id, source, job_id, part_id)
    JOIN resolved_stock_lists AS list USING (holder_id, part_id)
    WHERE consumed_at::DATE BETWEEN coalesce(from_on, '-infinity') AND coalesce(to_on, 'infinity')
    GROUP BY ALL
),

counted AS (
    SELECT
        ship_id,
        count(*) FILTER (used > held) AS uses,
        count(*) AS all_uses,
        count(*) FILTER (used > held AND stopped_her) AS failures,
        if(10 * failures > count(*) FILTER (stopped_her), 'doubt', 'note') AS severity
    FROM uses
    GROUP BY ship_id
)

SELECT counted.*, job_id, part_id, used, held
FROM uses
JOIN counted USING (ship_id)
WHERE used > held
QUALIFY row_number() OVER (PARTITION BY ship_id ORDER BY stopped_her DESC, used - held DESC, job_id, part_id) = 1

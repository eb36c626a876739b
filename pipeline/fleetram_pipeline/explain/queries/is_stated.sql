-- One row: whether more may bear on job $3 of ship $1, from source $2, than its parts alone or its report alone.
WITH orders AS (
    FROM resolved_work_orders WHERE ship_id = $1 AND $3 IN (order_id, root_id)
),

its_reports AS (
    FROM temp.reports WHERE ship_id = $1 AND job_id = $3
)

SELECT EXISTS (FROM records.phrases)
    OR EXISTS (FROM jobs WHERE ship_id = $1 AND job_id = $3 AND deferred)
    OR EXISTS (FROM orders WHERE coalesce(purpose, level, impact) IS NOT NULL)
    OR EXISTS (FROM its_reports WHERE $2 <> 'reported' OR status IS NOT NULL OR EXISTS (FROM orders))

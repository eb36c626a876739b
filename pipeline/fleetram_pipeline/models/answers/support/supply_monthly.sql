-- One row for each requester and month in which it asked for parts.
-- An open requisition will have waited at least until the last moment that any requisition records, and perhaps for
-- ever. A quantile is known if it is the same either way. Leaving them out would flatter the latest months.
WITH horizon AS (
    SELECT max(coalesce(received_at, requested_at)) AS moment FROM requisition_waits
),

waits AS (
    SELECT *, hours_between(requested_at, coalesce(received_at, moment)) AS hours FROM requisition_waits, horizon
),

months AS (
    SELECT
        requester_id,
        date_trunc('month', requested_at)::DATE AS month,
        echelon,
        count(*) AS requisitions,
        count(*) - count(received_at) AS open_requisitions,
        quantile_cont(hours, [0.5, 0.9]) AS at_least,
        quantile_cont(if(received_at IS NULL, 1e12, hours), [0.5, 0.9]) AS at_most
    FROM waits
    GROUP BY ALL
)

SELECT
    *,
    if(at_most[1] - at_least[1] < 0.001, at_least[1], NULL) AS median_wait_hours,
    if(at_most[2] - at_least[2] < 0.001, at_least[2], NULL) AS p90_wait_hours
FROM months

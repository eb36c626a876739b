-- One row for each requester (null: the whole echelon) and length of wait.
-- An open requisition has waited until the last moment that any requisition records: the export knows no more.
WITH horizon AS (
    SELECT max(coalesce(received_at, requested_at)) AS moment FROM requisition_waits
)

SELECT
    echelon,
    requester_id,
    hours_between(requested_at, coalesce(received_at, moment)) AS hours,
    received_at IS NOT NULL AS ended,
    count(*) AS waits
FROM requisition_waits, horizon
GROUP BY echelon, ROLLUP (requester_id), hours, ended

-- One row for each ship that raised requisitions, and one (with no ship) for all requisitions.
WITH own AS (SELECT *, if(echelon = 'ship', requester_id, NULL) AS own_id FROM requisition_waits)

SELECT
    own_id AS ship_id,
    count(*) AS requisitions,
    count(received_at) AS received,
    count(*) FILTER (lead_micros > 0) AS waited,
    min(file) AS file
FROM own
GROUP BY ROLLUP (own_id)
HAVING count(*) > 0 AND (own_id IS NOT NULL OR grouping(own_id) = 1)

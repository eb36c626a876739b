-- One row for each job number of a ship's that none of her work orders has, but that exactly one has if hyphens and
-- spaces are ignored.
WITH numbers AS (
    SELECT ship_id, job_id FROM records.consumption WHERE source = 'yard'
    UNION SELECT ship_id, job_id FROM records.overrides WHERE source = 'yard'
    UNION SELECT coalesce(ship_id, requester_id), job_id FROM records.requisitions
    UNION SELECT coalesce(ship_id, requester_id), job_id FROM records.supply_ledger
),

named AS (
    SELECT DISTINCT known_as('ship', numbers.ship_id) AS ship_id, job_id FROM numbers
)

SELECT named.ship_id, job_id, min(order_id) AS order_id
FROM named
JOIN resolved_work_orders AS known ON known.ship_id = named.ship_id AND bare_number(order_id) = bare_number(job_id)
GROUP BY ALL
HAVING count(*) = 1 AND min(order_id) <> job_id

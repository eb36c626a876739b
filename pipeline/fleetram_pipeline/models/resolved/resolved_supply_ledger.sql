-- One row for each entry of the ledger. Of one that came under several names, the latest file's stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            unit_known_as(record.requester_id) AS requester_id,
            known_as('ship', record.ship_id) AS ship_id,
            known_as('part', record.part_id) AS part_id
        )
    FROM records.supply_ledger AS record
)

SELECT *
FROM renamed
QUALIFY delivery = max(delivery) OVER (
    PARTITION BY requester_id, requisition_id, part_id, event, occurred_at, quantity, job_id, ship_id, repeat
)

-- One row for each row of requisitions. Of rows under several names, the latest stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            unit_known_as(record.requester_id) AS requester_id,
            known_as('ship', record.ship_id) AS ship_id,
            known_as('part', record.part_id) AS part_id
        )
    FROM records.requisitions AS record
)

SELECT *
FROM renamed
QUALIFY row_number() OVER (
    PARTITION BY requester_id, requisition_id, part_id
    ORDER BY delivery DESC, sheet DESC, row_number DESC
) = 1

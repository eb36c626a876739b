-- One row for each part that a ship or facility holds over some days. The row under the part's own number stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            unit_known_as(record.holder_id) AS holder_id,
            known_as('part', record.part_id) AS part_id
        ),
        known_as('part', record.part_id) = record.part_id AS own_name
    FROM records.stock_lists AS record
)

SELECT * EXCLUDE (own_name)
FROM renamed
QUALIFY row_number() OVER (
    PARTITION BY holder_id, part_id, from_on, to_on
    ORDER BY own_name DESC, delivery DESC, sheet DESC, row_number DESC
) = 1

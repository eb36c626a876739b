-- One row for each ship, period and mode. Of rows under several names, the latest stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            known_as('ship', record.ship_id) AS ship_id
        )
    FROM records.operations AS record
)

SELECT *
FROM renamed
QUALIFY row_number() OVER (
    PARTITION BY ship_id, first_day, last_day, mode
    ORDER BY delivery DESC, sheet DESC, row_number DESC
) = 1

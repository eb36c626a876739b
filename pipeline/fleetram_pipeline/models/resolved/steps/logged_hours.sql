-- One row for each engine and period in operating_hours. Of rows under several names, the latest stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            known_as('ship', record.ship_id) AS ship_id
        )
    FROM records.operating_hours AS record
)

SELECT *
FROM renamed
QUALIFY row_number() OVER (
    PARTITION BY ship_id, plant, engine_id, first_day, last_day
    ORDER BY delivery DESC, sheet DESC, row_number DESC
) = 1

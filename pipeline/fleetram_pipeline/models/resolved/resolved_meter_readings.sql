-- One row for each meter and each day that it was read. Of rows under several names, the latest stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            known_as('ship', record.ship_id) AS ship_id
        )
    FROM records.meter_readings AS record
)

SELECT *
FROM renamed
QUALIFY row_number() OVER (
    PARTITION BY ship_id, plant, engine_id, read_on
    ORDER BY delivery DESC, sheet DESC, row_number DESC
) = 1

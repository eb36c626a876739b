-- One row for each job that an analyst has corrected. Of rows under several names, the latest stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            known_as('ship', record.ship_id) AS ship_id,
            coalesce(
                kind_of(asset_named(record.equipment_id, known_as('ship', record.ship_id)), record.equipment_id),
                'unassigned'
            ) AS equipment_id
        )
    FROM records.overrides AS record
),

respelt AS (
    SELECT renamed.* REPLACE (if(source = 'yard', coalesce(order_id, job_id), job_id) AS job_id)
    FROM renamed
    LEFT JOIN order_spellings USING (ship_id, job_id)
)

SELECT *
FROM respelt
QUALIFY row_number() OVER (
    PARTITION BY ship_id, source, job_id, equipment_id
    ORDER BY answered_in DESC, delivery DESC, sheet DESC, row_number DESC
) = 1

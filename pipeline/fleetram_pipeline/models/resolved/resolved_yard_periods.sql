-- One row for each yard period. One that includes its last day ends at the midnight after it.
-- Of rows under several names, the latest stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (known_as('ship', record.ship_id) AS ship_id),
        entered_at = day_start(entered_at::DATE) AND left_at = day_start(left_at::DATE) AS bare_dates,
        bare_dates AND CASE days - (left_at::DATE - entered_at::DATE)
            WHEN 1 THEN true
            WHEN 0 THEN false
            ELSE getvariable('yard_last_day_counts')
        END AS last_day_counts
    FROM records.yard_periods AS record
)

SELECT
    * EXCLUDE (bare_dates, last_day_counts) REPLACE (
        if(last_day_counts, day_end(left_at), left_at) AS left_at,
        if(last_day_counts, day_end(planned_left_at), planned_left_at) AS planned_left_at
    )
FROM renamed
QUALIFY row_number() OVER (PARTITION BY ship_id, entered_at ORDER BY delivery DESC, sheet DESC, row_number DESC) = 1

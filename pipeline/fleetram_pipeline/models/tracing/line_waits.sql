-- One row for each line that is counted, or would be in a window that ended later: how long it waited for its part,
-- and how we know.
WITH counted AS (
    SELECT
        * EXCLUDE (line_id, status, movement, cancelled, name, unit_price, file, sheet, row_number, fate_in_window),
        if(source = 'yard' AND order_kind <> 'crew', 'yard', 'ship') AS echelon,
        if(echelon = 'yard', facility_id, ship_id) AS holder_id
    FROM fated_lines
    WHERE is_counted(fate_in_window) AND (is_counted(fate) OR after_window)
),

requisitioned AS (
    SELECT line_key, in_hours(max(lead_micros)) AS hours
    FROM counted
    JOIN requisition_waits USING (ship_id, job_id, part_id)
    WHERE received_at < day_end(consumed_at)
    GROUP BY ALL
),

stocked AS (
    SELECT DISTINCT line_key, getvariable('minimum_delay_hours') AS hours
    FROM counted
    JOIN resolved_stock_lists USING (holder_id, part_id)
    WHERE consumed_at::DATE BETWEEN coalesce(from_on, '-infinity') AND coalesce(to_on, 'infinity')
),

echelon_means AS (
    SELECT echelon, in_hours(avg(lead_micros)) AS hours
    FROM requisition_waits
    WHERE received_at IS NOT NULL
    GROUP BY ALL
)

SELECT
    counted.*,
    stocked.hours IS NOT NULL AS in_stock,
    greatest(
        getvariable('minimum_delay_hours'),
        coalesce(requisitioned.hours, stocked.hours, lead_times.mean_hours, echelon_means.hours)
    ) AS delay_hours,
    CASE
        WHEN requisitioned.hours IS NOT NULL THEN 1
        WHEN stocked.hours IS NOT NULL THEN 2
        WHEN lead_times.mean_hours IS NOT NULL THEN 3
        WHEN echelon_means.hours IS NOT NULL THEN 4
        ELSE 5
    END AS basis_rank,
    ['requisition', 'stocked', 'part_mean', 'echelon_mean', 'no_data'][basis_rank] AS delay_basis
FROM counted
LEFT JOIN requisitioned USING (line_key)
LEFT JOIN stocked USING (line_key)
LEFT JOIN lead_times USING (echelon, part_id)
LEFT JOIN echelon_means USING (echelon)

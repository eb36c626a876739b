-- One row for each ship, equipment and part behind her repair, logistics and emergency yard hours.
-- A wait is put down to the slowest part, and a repair or a stay in the yard to the part that showed the failure.
WITH causes AS (
    SELECT
        span.*,
        segment.micros / count(*) OVER (PARTITION BY ship_id, segment.starts_at) AS shared_micros
    FROM ship_segments AS segment
    JOIN ship_spans AS span USING (ship_id, year, reason)
    WHERE reason IN ('repair', 'logistics') AND span.starts_at <= segment.starts_at AND segment.ends_at <= span.ends_at
),

drivers AS (
    SELECT
        ship_id,
        equipment_id,
        if(reason = 'repair', deciding_part_id, delay_part_id) AS part_id,
        count(DISTINCT (source, job_id)) AS failures,
        in_hours(round(fsum(shared_micros) FILTER (reason = 'repair'))) AS repair_hours,
        in_hours(round(fsum(shared_micros) FILTER (reason = 'logistics'))) AS logistics_hours
    FROM causes
    JOIN (SELECT * EXCLUDE (repair_hours) FROM judged_jobs) USING (ship_id, source, job_id, equipment_id)
    GROUP BY ALL
),

emergencies AS (
    SELECT
        ship_id,
        equipment_id,
        part_id,
        count(*) AS emergency_yard_failures,
        in_hours(round(fsum(micros))) AS emergency_yard_hours
    FROM emergency_shares
    GROUP BY ALL
),

together AS (
    SELECT ship_id, equipment_id, part_id, coalesce(max(COLUMNS('failures$|hours$')), 0)
    FROM (FROM drivers UNION ALL BY NAME FROM emergencies)
    GROUP BY ALL
)

SELECT
    *,
    repair_hours + logistics_hours AS down_hours,
    row_number() OVER (PARTITION BY ship_id ORDER BY down_hours DESC, equipment_id, part_id) AS rank
FROM together
LEFT JOIN part_names USING (part_id)

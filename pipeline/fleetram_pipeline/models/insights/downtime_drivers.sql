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

slowest AS (
    SELECT
        ship_id,
        source,
        job_id,
        equipment_id,
        first(part_id ORDER BY wait_micros DESC, part_id) AS awaited_part_id,
        max(wait_micros) AS wait_micros
    FROM stocking_waits
    GROUP BY ALL
),

-- Of a recorded delay a part has what its requisition explains, and the shortest wait. The rest is no part's.
charged AS (
    SELECT
        causes.*,
        CASE
            WHEN reason = 'repair' THEN deciding_part_id
            WHEN by_parts THEN delay_part_id
            ELSE coalesce(awaited_part_id, deciding_part_id)
        END AS part_id,
        if(
            reason = 'repair' OR by_parts,
            1,
            least(1, round(
                (in_hours(wait_micros) + getvariable('minimum_delay_hours')) / hours_between(down_at, repair_at), 9
            ))
        ) AS share
    FROM causes
    JOIN judged_jobs USING (ship_id, source, job_id, equipment_id)
    LEFT JOIN slowest USING (ship_id, source, job_id, equipment_id)
),

shared AS (
    SELECT * REPLACE (shared_micros * share AS shared_micros) FROM charged WHERE share > 0
    UNION ALL
    SELECT * REPLACE (NULL AS part_id, shared_micros * (1 - share) AS shared_micros) FROM charged WHERE share < 1
),

drivers AS (
    SELECT
        ship_id,
        equipment_id,
        part_id,
        count(DISTINCT (source, job_id)) AS failures,
        in_hours(round(fsum(shared_micros) FILTER (reason = 'repair'))) AS repair_hours,
        in_hours(round(fsum(shared_micros) FILTER (reason = 'logistics'))) AS logistics_hours
    FROM shared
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

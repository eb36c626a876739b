-- One row for each ship and each part that was not aboard for one of her ship failures.
-- A stretch is won only while every job that kept her down in it would have been spared.
WITH won_stretches AS (
    SELECT
        ship_id,
        part_id,
        requisitions_too,
        greatest(0, micros_between(greatest(starts_at, max(won_from)), least(ends_at, min(won_until)))) AS micros
    FROM stocking_replays AS job
    JOIN (FROM ship_segments WHERE reason IN ('repair', 'logistics')) AS segment USING (ship_id)
    WHERE won_from < won_until AND won_from < ends_at AND starts_at < won_until
    GROUP BY ship_id, part_id, requisitions_too, starts_at, ends_at, reasons
    HAVING count(*) = reasons
),

won AS (
    SELECT
        ship_id,
        part_id,
        sum(micros) FILTER (NOT requisitions_too) AS micros,
        sum(micros) FILTER (requisitions_too) AS potential_micros
    FROM won_stretches
    GROUP BY ALL
),

waited AS (
    SELECT
        ship_id,
        part_id,
        count(*) AS failures,
        fsum(waited_hours) AS waited_hours
    FROM stocking_replays
    WHERE requisitions_too
    GROUP BY ALL
),

aboard AS (
    SELECT DISTINCT ship_id, part_id, true AS listed
    FROM resolved_stock_lists
    JOIN windows ON ship_id = holder_id
    WHERE coalesce(to_on, 'infinity') >= last_day
)

SELECT
    waited.*,
    name,
    name_ko,
    unit_price,
    in_hours(micros) AS gain_hours,
    gain_hours / total_hours AS ao_gain,
    per(gain_hours, unit_price) AS gain_hours_per_price,
    in_hours(potential_micros) AS potential_gain_hours,
    potential_gain_hours / total_hours AS potential_ao_gain,
    coalesce(listed, false) AS now_stocked,
    row_number() OVER (PARTITION BY ship_id ORDER BY potential_gain_hours DESC, gain_hours DESC, part_id) AS rank
FROM waited
JOIN (SELECT ship_id, total_hours FROM ship_ram) USING (ship_id)
LEFT JOIN won USING (ship_id, part_id)
LEFT JOIN aboard USING (ship_id, part_id)
LEFT JOIN part_names USING (part_id)

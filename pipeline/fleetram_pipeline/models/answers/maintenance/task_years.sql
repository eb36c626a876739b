-- One row for each ship, equipment, year with crew failures and task done in it or just before: her failures and the
-- share of her operating hours that lie in the 30 days after the task. `aged_share` weighs those hours by her age.
-- The day of the task counts on neither side, since a failure on it may be one that the task found.
WITH years AS (
    SELECT ship_class, ship_id, equipment_id, year(day) AS year, list(day) AS failure_days
    FROM crew_failures
    GROUP BY ALL
),

done AS (
    SELECT
        ship_id,
        equipment_id,
        year,
        task_id,
        first_day,
        last_day + 1 AS end_day,
        list_sort(list_distinct(list(day))) AS days
    FROM tasks_done
    JOIN (FROM years JOIN ship_years USING (ship_id, year)) USING (ship_id, equipment_id)
    WHERE day BETWEEN first_day - 30 AND last_day
    GROUP BY ALL
),

-- Each time that the task is done, its own day runs up to `after_from`, and the days after it up to `after_until`.
stretches AS (
    SELECT
        *,
        greatest(day, first_day) AS own_from,
        greatest(day + 1, first_day) AS after_from,
        greatest(least(day + 31, next_day, end_day), first_day) AS after_until
    FROM (SELECT * EXCLUDE (days), unnest(days) AS day, unnest(days[2:]) AS next_day FROM done)
),

-- Her age as each day begins, up to the day after her window.
ages AS (
    SELECT ship_id, day, age_hours AS age FROM ship_clock
    UNION ALL
    SELECT ship_id, max(day) + 1, arg_max(age_hours + hours, day) FROM ship_clock GROUP BY ship_id
),

-- Every row finds its match. The joins are LEFT to keep their order: pairing a ship's ages first would fill memory.
sums AS (
    SELECT
        years.ship_class,
        stretch.ship_id,
        equipment_id,
        task_id,
        first_day,
        end_day,
        beta,
        any_value(len(failure_days)) - sum(len(list_filter(failure_days, lambda failed: failed = stretch.day)))
            AS failures,
        sum(len(list_filter(failure_days, lambda failed: failed >= after_from AND failed < after_until)))
            AS failures_after,
        fsum(began.age - own.age) AS own_hours,
        fsum(ended.age - began.age) AS hours_after,
        fsum(began.age ** beta - own.age ** beta) AS own_wear,
        fsum(ended.age ** beta - began.age ** beta) AS wear_after
    FROM stretches AS stretch
    LEFT JOIN years USING (ship_id, equipment_id, year)
    LEFT JOIN crew_failure_patterns USING (ship_class, equipment_id)
    LEFT JOIN ages AS own ON own.ship_id = stretch.ship_id AND own.day = own_from
    LEFT JOIN ages AS began ON began.ship_id = stretch.ship_id AND began.day = after_from
    LEFT JOIN ages AS ended ON ended.ship_id = stretch.ship_id AND ended.day = after_until
    GROUP BY years.ship_class, stretch.ship_id, equipment_id, task_id, first_day, end_day, beta
)

SELECT
    sums.*,
    round(per(hours_after, closing.age - opening.age - own_hours), 9) AS share,
    round(per(wear_after, closing.age ** beta - opening.age ** beta - own_wear), 9) AS aged_share
FROM sums
LEFT JOIN ages AS opening ON opening.ship_id = sums.ship_id AND opening.day = first_day
LEFT JOIN ages AS closing ON closing.ship_id = sums.ship_id AND closing.day = end_day
WHERE failures > 0

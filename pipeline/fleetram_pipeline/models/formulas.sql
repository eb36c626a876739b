-- The formulas that the models share, each written once. They are temporary: the warehouse needs none of them.

-- Spans are kept in whole microseconds, so that their sums are exact in any order.
CREATE TEMP MACRO micros_between(starts_at, ends_at) AS epoch_us(ends_at) - epoch_us(starts_at);
CREATE TEMP MACRO in_hours(micros) AS coalesce(micros, 0)::DOUBLE / 3600000000;
CREATE TEMP MACRO hours_between(starts_at, ends_at) AS micros_between(starts_at, ends_at)::DOUBLE / 3600000000;
CREATE TEMP MACRO plus_hours(moment, hours) AS moment + to_microseconds(round(hours * 3600000000::DOUBLE)::BIGINT);
CREATE TEMP MACRO day_start(day) AS day::TIMESTAMP;
CREATE TEMP MACRO day_end(day) AS (day::DATE + 1)::TIMESTAMP;

-- The name that an alias stands for, or else the name itself. `known_aliases` must have been built.
CREATE TEMP MACRO known_as(its_kind, its_name, aliases := 'known_aliases') AS coalesce(
    (SELECT known.id FROM query_table(aliases) AS known WHERE known.kind = its_kind AND known.alias = its_name),
    its_name
);
CREATE TEMP MACRO unit_known_as(unit, aliases := 'known_aliases') AS
    known_as('facility', known_as('ship', unit, aliases), aliases);
-- The asset that a record names, or null. Of several ships' assets with one number, it is that of the record's ship.
CREATE TEMP MACRO asset_named(its_id, its_ship, assets := 'placed_assets') AS (
    SELECT first(stands_for ORDER BY known.ship_id)
    FROM query_table(assets) AS known
    WHERE known.asset_id = its_id AND (known.ship_id = its_ship OR NOT shares_number)
);
-- An asset stands for its kind, and a ship for no equipment.
CREATE TEMP MACRO kind_of(asset, its_id) AS if(asset IS NULL, known_as('equipment', its_id), asset.equipment_id);
CREATE TEMP MACRO bare_number(number) AS upper(regexp_replace(number, '[-\s‐-―−]', '', 'g'));
CREATE TEMP MACRO is_one_word(number) AS regexp_full_match(number, '[0-9A-Za-z]*');
CREATE TEMP MACRO nonzero_digits(number) AS regexp_replace(number, '[^1-9]+', '', 'g');
-- A part's number in `aliases`, read as any other table's is.
CREATE TEMP MACRO stock_number(typed) AS CASE
    WHEN typed SIMILAR TO '\d{1,8}' THEN lpad(typed, 9, '0')
    ELSE regexp_replace(typed, '^(?:\d{4}[- ]?)?(\d\d)[- ]?([0-9A-Za-z]{3})[- ]?([0-9A-Za-z]{4})$', '\1\2\3')
END;
CREATE TEMP MACRO is_padded(typed) AS typed SIMILAR TO '0+\d{9}|0+[1-9]\d{12}|0\d{17,}';
CREATE TEMP MACRO part_number(typed) AS CASE
    WHEN getvariable('part_ids') = 'text' THEN typed
    ELSE stock_number(if(is_padded(typed), regexp_replace(typed, '^0+(.)', '\1'), typed))
END;

CREATE TEMP MACRO job_number(job_id, consumed_at) AS coalesce(job_id, strftime(consumed_at, '%Y-%m-%d'));
-- Names a job in a check code, as `check_codes.fingerprint` does.
CREATE TEMP MACRO job_fingerprint(ship_id, source, job_id, equipment_id) AS
    upper(left(md5(upper(concat_ws(chr(9), ship_id, source, job_id, equipment_id))), 12));
-- Records with one number are one job only if both of these hold. A blank agrees with anything.
CREATE TEMP MACRO same_equipment(one, other) AS coalesce(nullif(one, 'unassigned') = nullif(other, 'unassigned'), true);
CREATE TEMP MACRO near_span(moment, starts_at, ends_at) AS
    coalesce(moment >= starts_at - INTERVAL 30 DAY, true) AND coalesce(moment <= ends_at + INTERVAL 30 DAY, true);

CREATE TEMP MACRO is_failure(outcome) AS outcome IN ('equipment_failure', 'ship_failure');
CREATE TEMP MACRO is_counted(fate) AS fate IN ('maintenance', 'failure');

CREATE TEMP MACRO per(amount, base) AS amount / nullif(base, 0);
CREATE TEMP MACRO mean_time_between(hours, events) AS per(nullif(hours, 0), events);
CREATE TEMP MACRO mtbf_at(probability, hours, degrees) AS
    2 * nullif(hours, 0) / chi_square(probability, nullif(degrees, 0));
CREATE TEMP MACRO availability(down_hours, all_hours) AS
    if(all_hours > 0, greatest(0, 1 - down_hours / all_hours), NULL);
CREATE TEMP MACRO inherent_availability(mtbf, mttr) AS mtbf / (mtbf + mttr);
-- Half the width of Student's interval for the mean of a sample with this standard deviation and size.
CREATE TEMP MACRO margin_of_mean(deviation, size) AS
    student_t((1 + getvariable('confidence')) / 2, if(size > 1, size - 1, NULL)) * deviation / sqrt(size);

-- Adds up a step of sums: one row for each value of the columns in `per`, with every figure summed under its own name.
CREATE TEMP MACRO added_up(step, per) AS TABLE
    SELECT
        COLUMNS(lambda name: name IN per),
        coalesce(fsum(COLUMNS(lambda name: name NOT IN [
            'scope', 'scope_id', 'ship_class', 'ship_id', 'equipment_id', 'grain', 'period', 'year'
        ])), 0)
    FROM query_table(step)
    GROUP BY ALL;

-- These two take a step of spans, with `starts_at` and `ends_at`. Spans meet only those with the same struct `per`.
-- One row for each unbroken stretch that the spans cover. An hour is in it once, however many spans have it.
CREATE TEMP MACRO merged(step, per) AS TABLE
    WITH marked AS (
        SELECT per AS owner, starts_at, ends_at, starts_at > max(ends_at) OVER earlier AS after_gap
        FROM query_table(step)
        WHERE starts_at < ends_at
        WINDOW earlier AS (PARTITION BY per ORDER BY starts_at ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
    )
    SELECT
        unnest(owner),
        min(starts_at) AS starts_at,
        max(ends_at) AS ends_at,
        micros_between(min(starts_at), max(ends_at)) AS micros
    FROM (SELECT *, count(*) FILTER (after_gap) OVER (PARTITION BY owner ORDER BY starts_at) AS gaps FROM marked)
    GROUP BY owner, gaps;

-- One row from each start or end of a span to the next, with the columns in `counts` summed over the spans then open.
-- A span adds its counts at its start and takes them away at its end. The last row has no end, and counts of 0.
CREATE TEMP MACRO swept(step, per, counts) AS TABLE
    WITH edges AS (
        SELECT per AS owner, if(sign = 1, starts_at, ends_at) AS moment, sum(sign * COLUMNS(counts)::INTEGER)::BIGINT
        FROM query_table(step), (VALUES (1), (-1)) AS signs (sign)
        GROUP BY owner, moment
    )
    SELECT
        unnest(owner),
        moment AS starts_at,
        lead(moment) OVER so_far AS ends_at,
        micros_between(starts_at, ends_at) AS micros,
        sum(COLUMNS(counts)) OVER so_far
    FROM edges
    WINDOW so_far AS (PARTITION BY owner ORDER BY moment);

CREATE TEMP MACRO mtbf_lower(hours, failures) AS mtbf_at((1 + getvariable('confidence')) / 2, hours, 2 * failures + 2);
CREATE TEMP MACRO mtbf_upper(hours, failures) AS mtbf_at((1 - getvariable('confidence')) / 2, hours, 2 * failures);

-- The figures of a ship, a class, a year or an equipment, from its sums. `failures` is null if they cannot be known.
CREATE TEMP MACRO reliability(
    hours, failures, dispersion, jobs, repair_hours, timed_repairs, delay_hours, timed_delays
) AS {
    mtbf_hours: mean_time_between(hours, failures),
    mtbf_lower_hours: mtbf_lower(hours, failures),
    mtbf_upper_hours: mtbf_upper(hours, failures),
    mtbf_robust_lower_hours: mtbf_lower(hours / dispersion, failures / dispersion),
    -- A year takes the dispersion of the whole window, and may have too few failures to be divided by it.
    mtbf_robust_upper_hours:
        mtbf_upper(per(hours, least(dispersion, failures)), per(failures, least(dispersion, failures))),
    mtbf_median_hours: mtbf_at(0.5, hours, 2 * failures + 2),
    mtbm_hours: mean_time_between(hours, jobs),
    mttr_hours: per(repair_hours, timed_repairs),
    mldt_hours: per(delay_hours, if(failures IS NULL, NULL, timed_delays)),
    ai: CASE
        WHEN hours = 0 THEN NULL
        WHEN failures = 0 THEN 1
        ELSE inherent_availability(hours / failures, per(repair_hours, timed_repairs))
    END
};

-- Adds up a group of `cost_sums`. A cost that none of them gives stays null: no price is invented.
CREATE TEMP MACRO costs(its_entry, its_cost, its_entries, its_priced, hours) AS {
    parts_cost: fsum(its_cost) FILTER (its_entry = 'line'),
    labour_cost: fsum(its_cost) FILTER (its_entry = 'order'),
    total_cost: fsum(its_cost),
    cost_per_operating_hour: per(fsum(its_cost), hours),
    priced_share: sum(its_priced) FILTER (its_entry = 'line') / sum(its_entries) FILTER (its_entry = 'line'),
    costed_order_share: sum(its_priced) FILTER (its_entry = 'order') / sum(its_entries) FILTER (its_entry = 'order'),
    currency: getvariable('currency')::VARCHAR
};

CREATE TEMP MACRO place(file, sheet, row_number) AS
    file || coalesce(' [' || sheet || ']', '') || coalesce(':' || row_number, '');

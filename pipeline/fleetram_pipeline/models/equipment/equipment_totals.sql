-- One row for each ship, equipment and year: only sums, which ratios are taken of.
WITH work AS (
    SELECT
        ship_id,
        equipment_id,
        year(occurred_at) AS year,
        count(*) AS jobs,
        count(*) FILTER (failed) AS failures,
        count(*) FILTER (impact = 'F1') AS f1_failures,
        count(*) FILTER (impact = 'F2') AS f2_failures,
        count(*) FILTER (impact = 'F3') AS f3_failures,
        count(repair_hours) FILTER (failed) AS timed_repairs,
        fsum(repair_hours) FILTER (failed) AS failure_repair_hours,
        count(delay_hours) FILTER (failed) AS timed_delays,
        fsum(delay_hours) FILTER (failed) AS failure_delay_hours,
        count(*) FILTER (source = 'pms') AS pms_jobs,
        fsum(repair_hours) FILTER (source = 'pms') AS pms_hours,
        count(*) FILTER (source = 'pms' AND failed) AS pms_failures,
        fsum(repair_hours) FILTER (source = 'pms' AND failed) AS pms_failure_hours,
        count(*) FILTER (source = 'non_pms') AS non_pms_jobs,
        fsum(repair_hours) FILTER (source = 'non_pms') AS non_pms_hours,
        count(*) FILTER (source = 'non_pms' AND failed) AS non_pms_failures,
        fsum(repair_hours) FILTER (source = 'non_pms' AND failed) AS non_pms_failure_hours,
        count(*) FILTER (source = 'yard') AS yard_jobs,
        fsum(repair_hours) FILTER (source = 'yard') AS yard_hours,
        count(*) FILTER (source = 'yard' AND failed) AS yard_failures,
        fsum(repair_hours) FILTER (source = 'yard' AND failed) AS yard_failure_hours,
        count(*) FILTER (source = 'reported') AS reported_jobs,
        fsum(repair_hours) FILTER (source = 'reported') AS reported_hours,
        count(*) FILTER (source = 'reported' AND failed) AS reported_failures,
        fsum(repair_hours) FILTER (source = 'reported' AND failed) AS reported_failure_hours
    FROM (SELECT *, is_failure(outcome) AS failed FROM jobs)
    GROUP BY ALL
),

-- A year in which she carried none of its units has no hours.
of_assets AS (
    SELECT
        ship_id,
        equipment_id,
        year,
        coalesce(sum(unit.total_hours), 0) AS asset_hours,
        coalesce(fsum(unit_hours), 0) AS asset_unit_hours,
        coalesce(fsum(running_hours), 0) AS asset_running_hours
    FROM carried_assets
    JOIN (SELECT ship_id, year FROM ship_years) USING (ship_id)
    LEFT JOIN asset_years AS unit USING (ship_id, asset_id, equipment_id, year)
    GROUP BY ALL
),

years AS (
    SELECT
        ship_class,
        ship_id,
        equipment_id,
        year,
        coalesce(asset_hours / units_installed, ship_years.total_hours) AS total_hours,
        coalesce(asset_hours, ship_years.total_hours * units_installed) AS installed_hours,
        coalesce(asset_unit_hours, operating_hours * units_running) AS unit_hours,
        coalesce(asset_running_hours, unit_hours * duty_ratio) AS running_hours,
        work.* EXCLUDE (ship_id, equipment_id, year),
        down_hours,
        function_down_hours
    FROM ship_equipment
    JOIN ship_years USING (ship_class, ship_id)
    LEFT JOIN of_assets USING (ship_id, equipment_id, year)
    LEFT JOIN work USING (ship_id, equipment_id, year)
    LEFT JOIN equipment_downtime USING (ship_id, equipment_id, year)
)

-- A year with no job has sums of 0.
SELECT
    ship_class,
    ship_id,
    equipment_id,
    year,
    coalesce(COLUMNS(* EXCLUDE (ship_class, ship_id, equipment_id, year))::DOUBLE, 0)
FROM years

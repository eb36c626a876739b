-- Narrow a copy of the traced records to the days from `since` to `until`. Nothing is traced again.
UPDATE windows
SET first_day = greatest(first_day, getvariable('since')), last_day = least(last_day, getvariable('until'));

-- A job of another day is not counted, but the hours that it kept her down in these days are.
UPDATE judged_jobs SET before_window = true
WHERE occurred_at::DATE NOT BETWEEN getvariable('since') AND getvariable('until');

UPDATE fated_lines SET fate = 'outside_window'
WHERE fate <> 'unknown_ship' AND consumed_at::DATE NOT BETWEEN getvariable('since') AND getvariable('until');

-- These are built again from the three above.
DROP TABLE jobs;
DROP TABLE failures;
DROP TABLE lines;
DROP TABLE funnel;

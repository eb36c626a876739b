-- One row for each job. One of another day is not counted, but the hours that it kept her down in these days are.
SELECT
    * REPLACE (
        before_window OR occurred_at::DATE NOT BETWEEN getvariable('since') AND getvariable('until') AS before_window
    )
FROM judged_jobs

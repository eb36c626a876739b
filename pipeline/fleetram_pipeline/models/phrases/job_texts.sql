-- One row for each description that a job has, or would have if it were a failure.
-- A view.
SELECT description FROM statements WHERE description IS NOT NULL
UNION
SELECT pms_description FROM job_records WHERE pms_description IS NOT NULL

-- One row for each part that a job asked for and the one that it used in its place, as when a stock number is
-- superseded. The job must have just one part of each sort.
WITH asked AS (SELECT DISTINCT ship_id, job_id, part_id FROM requisition_waits WHERE job_id IS NOT NULL),

used AS (SELECT DISTINCT ship_id, job_id, part_id FROM fated_lines SEMI JOIN asked USING (ship_id, job_id)),

only_asked AS (
    SELECT ship_id, job_id, min(part_id) AS asked_id FROM (FROM asked EXCEPT FROM used) GROUP BY ALL HAVING count(*) = 1
),

only_used AS (
    SELECT ship_id, job_id, min(part_id) AS used_id FROM (FROM used EXCEPT FROM asked) GROUP BY ALL HAVING count(*) = 1
)

SELECT DISTINCT asked_id, used_id FROM only_asked JOIN only_used USING (ship_id, job_id)

-- One row for each reported failure that occurs within the outage of a traced failure of the same equipment.
SELECT ship_id, equipment_id, reported.job_id, min(traced.job_id) AS traced_job_id
FROM (FROM failures WHERE source = 'reported') AS reported
JOIN (FROM judged_jobs WHERE source <> 'reported' AND is_failure(outcome)) AS traced USING (ship_id, equipment_id)
WHERE reported.occurred_at BETWEEN traced.failed_at AND traced.up_at
GROUP BY ALL

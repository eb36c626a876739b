-- One row for each job that may be drawn: neither reported nor overridden, nor on an earlier form.
SELECT ship_class, ship_id, source, job_id, equipment_id, day, stratum, fingerprint, ('0x' || fingerprint)::UBIGINT AS number
FROM sampling_frame
ANTI JOIN sampled_jobs USING (fingerprint)
WHERE stratum IS NOT NULL AND NOT known
ORDER BY fingerprint

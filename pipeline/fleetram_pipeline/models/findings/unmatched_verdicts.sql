-- One row, if any verdict is on a job that the window does not hold.
SELECT count(DISTINCT fingerprint) AS verdicts, min(place) AS place
FROM form_rows
ANTI JOIN (SELECT drawn_as AS fingerprint FROM sampled_jobs) USING (fingerprint)
ANTI JOIN (SELECT fingerprint AS renamed FROM sampled_jobs) USING (renamed)
WHERE verdict IS NOT NULL
HAVING verdicts > 0

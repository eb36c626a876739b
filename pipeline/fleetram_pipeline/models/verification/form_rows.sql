-- One row for each row of a form. Its check code holds the job's `fingerprint`, since a spreadsheet may have changed
-- the ids. If an alias or an asset has renamed the job's ship or equipment since the draw, its fingerprint today is `renamed`.
SELECT
    check_code,
    substr(upper(check_code), 2, 12) AS fingerprint,
    job_fingerprint(
        known_as('ship', form.ship_id),
        source,
        job_id,
        kind_of(asset_named(form.equipment_id, known_as('ship', form.ship_id)), form.equipment_id)
    ) AS renamed,
    nullif(verdict, 'unknown') AS verdict,
    sample_jobs,
    coalesce(answered_in, delivery) AS delivery,
    place(file, sheet, row_number) AS place
FROM records.verifications AS form

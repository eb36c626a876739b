-- One row, if no failure has a level.
SELECT count(*) AS failures FROM failures HAVING EXISTS (FROM ship_evidence WHERE NOT levels_known)

-- One row for each accepted phrase that no description says. One that was declined says nothing anyway.
SELECT phrase, place(file, sheet, row_number) AS place
FROM records.phrases
ANTI JOIN phrase_mentions USING (phrase)
WHERE coalesce(means, failure_mode) IS NOT NULL

-- One row: an accepted phrase.
FROM records.phrases WHERE phrase = ?

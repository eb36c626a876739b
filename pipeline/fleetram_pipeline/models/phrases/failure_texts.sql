-- One row for each description that could make a failure of an order with no purpose, by a phrase accepted or proposed.
SELECT DISTINCT description
FROM (
    SELECT description, letters_of(description) AS all_letters
    FROM (SELECT DISTINCT description FROM resolved_work_orders WHERE purpose IS NULL)
)
JOIN (
    SELECT letters_of(phrase) AS letters
    FROM (SELECT means, phrase FROM records.phrases UNION FROM listed_phrases)
    WHERE means = 'failure'
) ON contains(all_letters, letters)

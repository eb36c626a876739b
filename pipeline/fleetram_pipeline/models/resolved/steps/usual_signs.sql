-- One row for each file and movement: the sign that most of its quantities have. A file with too few to tell takes that
-- of all the files.
WITH counts AS (
    SELECT file, movement, count(*) AS lines, sum(sign(quantity)) AS balance
    FROM records.consumption
    WHERE movement IN ('issue', 'return')
    GROUP BY ALL
),

weighed AS (
    SELECT *, if(lines >= 5, balance, sum(balance) OVER (PARTITION BY movement)) AS weight FROM counts
)

SELECT file, movement, if(weight < 0, -1, 1) AS usual_sign FROM weighed

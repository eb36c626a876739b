-- One row for each link and value that fails to join; for a job's number, one for each ship. It fills audit.unmatched.
SELECT
    link,
    value,
    if(kind IN ('order', 'pms', 'job'), ship_id, NULL) AS ship_id,
    sum(rows)::BIGINT AS rows,
    nearest,
    alias_kind,
    min(place) AS place
FROM unmatched_values
GROUP BY ALL

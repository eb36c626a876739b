-- One row for each ship with reported failures whose file does not say when they ended.
SELECT ship_id, count(*) AS failures FROM judged_jobs WHERE restoration_unknown AND NOT before_window GROUP BY ship_id

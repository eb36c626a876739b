-- One row for each requester, and one for each echelon as a whole (requester null).
SELECT *, round(ended * mean_hours / 24) AS waited_days
FROM lead_time_estimates
ORDER BY echelon, requester_id NULLS LAST

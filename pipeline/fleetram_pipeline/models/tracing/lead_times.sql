-- One row for each echelon and part with a received requisition, whatever the window.
SELECT echelon, part_id, count(*) AS requisitions, in_hours(avg(lead_micros)) AS mean_hours
FROM requisition_waits
WHERE received_at IS NOT NULL
GROUP BY ALL

-- One row for each ship or facility that has asked for a part.
SELECT
    requester_id,
    echelon,
    count(received_at) AS requisitions,
    count(*) - count(received_at) AS open_requisitions,
    per(in_hours(sum(lead_micros)), count(received_at)) AS mean_hours
FROM requisition_waits
GROUP BY ALL

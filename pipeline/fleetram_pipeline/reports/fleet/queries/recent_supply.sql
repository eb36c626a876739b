-- One row for each requester and each of the window's last $1 months in which anything was asked for.
FROM supply_monthly
WHERE month IN (SELECT month FROM fleet_ram_monthly)
QUALIFY dense_rank() OVER (ORDER BY month DESC) <= $1
ORDER BY month DESC, requester_id

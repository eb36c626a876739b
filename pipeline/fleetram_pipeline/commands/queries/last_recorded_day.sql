-- The last day to which any record could carry a window. While that lies ahead, the window grows each day.
SELECT greatest(
    (SELECT max(last_day) FROM records.operating_hours),
    (SELECT max(read_on)::DATE FROM records.meter_readings),
    (SELECT max(consumed_at)::DATE FROM records.consumption),
    (SELECT max(occurred_at)::DATE FROM records.supply_ledger),
    (SELECT max(failed_at)::DATE FROM records.reported_failures)
)

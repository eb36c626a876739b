-- One row for each ship that operated for longer than she was up.
SELECT ship_id, operating_hours, total_hours - down_hours AS up_hours
FROM ship_ram
WHERE operating_hours > up_hours + 1e-6 AND getvariable('clock') = 'operating'

-- One row for each ship, class and squadron, and the fleet: MTBF with and without the failures of human cause.
SELECT *, mean_time_between(operating_hours, known_failures - human_failures) AS mtbf_inherent_hours
FROM ship_figures
WHERE scope NOT IN ('lead', 'follow') AND grain = 'window'

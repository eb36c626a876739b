-- One row for each class: the trend of its ship failures.
SELECT *, mtbf_hours AS mtbf_to_use_hours FROM class_trends ORDER BY ship_class

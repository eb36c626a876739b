-- One row for each line. One of another day lies outside the window.
SELECT
    * REPLACE (
        if(
            fate <> 'unknown_ship' AND consumed_at::DATE NOT BETWEEN getvariable('since') AND getvariable('until'),
            'outside_window',
            fate::VARCHAR
        ) AS fate
    )
FROM fated_lines

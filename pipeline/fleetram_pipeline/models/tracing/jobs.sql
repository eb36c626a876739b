-- One row for each job of the window. A reported failure from before it adds its hours, but is not one.
SELECT * FROM judged_jobs WHERE NOT before_window

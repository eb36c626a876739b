-- One row for each class most of whose jobs came after its sample was drawn.
SELECT ship_class, later_jobs, jobs FROM verified_ram WHERE ship_class IS NOT NULL AND later_jobs > jobs / 2

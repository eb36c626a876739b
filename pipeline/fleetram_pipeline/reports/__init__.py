"""Pages, workbooks and CSV files, in English or Korean. `fleet/` is the main report; the rest serves every report."""

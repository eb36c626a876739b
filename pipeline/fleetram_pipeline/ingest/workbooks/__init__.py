"""Spreadsheets. Each format's reader puts values and number formats into a `Sheet`, which makes text of them."""

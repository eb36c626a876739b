"""Tables written so that a spreadsheet opens them rightly, with users' text kept as text."""

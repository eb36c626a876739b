"""What the data is: every table, column, word and setting, declared once."""

"""Keep users' text from becoming a formula when a CSV file is opened in a spreadsheet."""

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def defused(text: str) -> str:
    return f"'{text}" if text.startswith(FORMULA_STARTS) else text

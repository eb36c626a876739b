"""What every printed page of a sheet says about itself."""

from typing import Any

_HEADER_LETTERS = 255


def mark_pages(sheet: Any, marking: str, subtitle: str) -> None:
    # In a page header, & starts a code.
    marking, subtitle = (text.replace("&", "&&") for text in (marking, subtitle))
    # Excel drops a header that is too long, and the marking matters more.
    header = f"&L&8 {subtitle}&C&B{marking}"
    sheet.set_header(header if len(header) < _HEADER_LETTERS else f"&C&B{marking}")
    sheet.set_footer(f"&L&A&C&B{marking}&R&P / &N")

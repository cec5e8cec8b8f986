"""Values for a CSV file that a spreadsheet shows as they are."""

import re

from orref.model import Time

_PLAIN = re.compile(r"[^\W\d_]|[1-9][0-9]{0,10}\Z|\Z")


def text_cell(text: str) -> str:
    """An apostrophe goes before text that could be taken for a formula, a number or a date."""
    return text if _PLAIN.match(text) else f"'{text}"


def time_cell(time: Time) -> str:
    """A space goes before a fraction, which would otherwise be taken for a date."""
    return str(time) if time.denominator == 1 else f" {time}"

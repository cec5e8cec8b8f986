"""Fitting users' text into a given width, with the fonts that this machine has."""

import os
from functools import cache

from matplotlib import font_manager
from matplotlib.textpath import text_to_path

from orref.views.terminal import printable
from orref.views.words import clipped

FONT = "DejaVu Sans"  # it comes with matplotlib
_LONGEST = 160


@cache
def _font_with(character: str) -> str | None:
    for name, path in _fonts():
        if font_manager.get_font(path).get_char_index(ord(character)):
            return name
    return None


@cache
def _fonts() -> list[tuple[str, str]]:
    upright = {
        font.name: font.fname
        for font in font_manager.fontManager.ttflist
        if (font.style, font.weight, font.stretch) == ("normal", 400, "normal")
        # These have a stand-in or a symbol where the character should be.
        and not font.name.startswith(("Last Resort", ".", "cm", "STIX"))
        and os.path.isfile(font.fname)
    }
    return sorted(upright.items(), key=lambda font: (font[0] != FONT, font[0]))


def families(text: str) -> list[str]:
    """The fonts that it takes to write the text."""
    others = {name for c in set(text) if not c.isascii() and (name := _font_with(c))}
    return [FONT, *sorted(others - {FONT}), "sans-serif"]


def spelled(text: str) -> str:
    """The text with an escape for each character that no font here has: boxes all look alike."""
    return "".join(c if c.isascii() or _font_with(c) else ascii(c)[1:-1] for c in text)


@cache
def _advance(character: str) -> float:
    if _font_with(character) != FONT:
        return 1.0
    font = font_manager.FontProperties(family=FONT, style="normal", weight="normal", size=100)
    around, bare = (
        text_to_path.get_text_width_height_descent(text, font, False)[0]
        for text in (f"|{character}|", "||")
    )
    return float(around - bare) / 100


def width(text: str, size: float) -> float:
    """In points, of the text as it is."""
    return size * sum(map(_advance, text))


def needed(text: str, size: float) -> float:
    """In points, of the text with its escapes."""
    return width(spelled(printable(clipped(text, _LONGEST))), size)


def fitted(text: str, size: float, room: float) -> str:
    """As much of the text as there is room for. Empty if too little of it would be left."""
    for most in range(min(len(text), _LONGEST), min(len(text), 4) - 1, -1):
        if width(short := clipped(text, most), size) <= room:
            return short
    return ""


def wrapped(text: str, size: float, room: float) -> list[str]:
    lines: list[str] = []
    for word in text.split(" "):
        longer = " ".join([*lines[-1:], word])
        if lines and len(longer) <= _LONGEST and needed(longer, size) <= room:
            lines[-1] = longer
        else:
            lines.append(word)
    return lines

"""A figure as SVG that can stand in an HTML page, and follows its light or dark colours."""

import re
from xml.etree import ElementTree

from markupsafe import Markup
from matplotlib.figure import Figure

from orref.views.palette import THEMED
from orref.views.pictures.page import rendered

_COLOUR = re.compile("|".join(THEMED))
_SMALLEST = 0.95  # pixels a point: a narrower page scrolls the picture, which stays legible
_COLUMN = 820


def inline_svg(figure: Figure, name: str, description: str) -> Markup:
    """``name`` is put before every id, since all pictures of a page share one name space."""
    root = ElementTree.fromstring(rendered(figure, "svg"))
    for element in root.iter():
        element[:] = [c for c in element if _local(c.tag) not in ("metadata", "style")]
        element.tag = _local(element.tag)
        attributes = {
            _local(key): value.replace("url(#", f"url(#{name}-")
            for key, value in element.attrib.items()
        }
        if "id" in attributes:
            attributes["id"] = f"{name}-{attributes['id']}"
        if attributes.get("href", "").startswith("#"):
            attributes["href"] = f"#{name}-{attributes['href'][1:]}"
        if "style" in attributes:
            attributes["style"] = _COLOUR.sub(
                lambda c: f"var(--{THEMED[c[0]]})", attributes["style"]
            )
        element.attrib = attributes
    del root.attrib["width"], root.attrib["height"]
    narrowest = min(round(figure.get_figwidth() * 72 * _SMALLEST), _COLUMN)
    root.attrib |= {"role": "img", "aria-label": description, "style": f"min-width: {narrowest}px"}
    return Markup(ElementTree.tostring(root, "unicode"))


def _local(name: str) -> str:
    return name.rpartition("}")[2]

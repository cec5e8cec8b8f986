"""Which reader a text needs that is not JSON."""

from orref.model import InputError, Instance

from .dot import looks_like_dot, read_dot
from .drawing import Drawing, listing_from_drawing
from .graphml import read_graphml
from .headings import JOB_ATTRIBUTES
from .listing import instance_from_listing
from .pcmax import is_whole_pcmax, looks_like_pcmax, read_pcmax
from .reading import Reading
from .stg import looks_like_stg, read_stg


def instance_from_text(text: str, reading: Reading) -> Instance:
    if drawing := _drawing(text):
        listing = listing_from_drawing(drawing, JOB_ATTRIBUTES, reading)
    elif looks_like_stg(text) and not is_whole_pcmax(text):
        listing = read_stg(text, reading)
    elif looks_like_pcmax(text):
        return read_pcmax(text, reading.machines)
    else:
        raise InputError("line 1: not a known format")
    return instance_from_listing(listing, reading)


def _drawing(text: str) -> Drawing | None:
    if not text or text.isspace():
        raise InputError("the file is empty")
    if text.lstrip().startswith("<"):
        return read_graphml(text)
    return read_dot(text) if looks_like_dot(text) else None

"""Which reader a text needs that is not JSON."""

import re

from orref.model import InputError, Instance

from .dot import looks_like_dot, read_dot
from .drawing import Drawing, listing_from_drawing
from .graphml import read_graphml
from .headings import JOB_ATTRIBUTES, JOB_COLUMNS, PIECE_ATTRIBUTES, PIECE_COLUMNS
from .listed_schedule import own_instance
from .listing import Listing, instance_from_listing
from .pcmax import is_whole_pcmax, looks_like_pcmax, read_pcmax
from .reading import Reading
from .stg import looks_like_stg, read_stg
from .table import Header, find_header, read_table
from .table_reader import is_our_schedule, listing_from_table
from .text import decode


def foreign_instance(data: bytes, reading: Reading) -> Instance:
    text = decode(data, reading)
    if drawing := _drawing(text):
        listing = listing_from_drawing(drawing, JOB_ATTRIBUTES, reading)
    elif looks_like_pcmax(text) and is_whole_pcmax(text):
        return read_pcmax(text, reading.machines)
    elif looks_like_stg(text):
        listing = read_stg(text, reading)
    elif header := _header(text):
        table = read_table(text, header, reading)
        if is_our_schedule(table):
            return own_instance(listing_from_table(table, PIECE_COLUMNS, reading), reading)
        listing = listing_from_table(table, JOB_COLUMNS, reading)
        if listing.machines and not reading.machines:
            reading.tell(f"took the number of machines, {listing.machines}, from its column")
    elif looks_like_pcmax(text):
        return read_pcmax(text, reading.machines)
    else:
        raise InputError(
            "line 1: not a known format; expected a JSON instance, a table with the columns id "
            "and duration, STG, WfFormat, DOT, GraphML or P||Cmax"
        )
    return instance_from_listing(listing, reading)


def foreign_pieces(data: bytes, reading: Reading) -> Listing:
    text = decode(data, reading)
    if drawing := _drawing(text):
        listing = listing_from_drawing(drawing, PIECE_ATTRIBUTES, reading)
        if "start" not in listing.fields:
            raise InputError("no node has a Start, so this is an instance, not a schedule")
        return listing
    if header := _header(text):
        return listing_from_table(read_table(text, header, reading), PIECE_COLUMNS, reading)
    raise InputError(
        "line 1: not JSON, nor a table with the columns job, machine and start, nor a graph with "
        "Start and Processor"
    )


def _drawing(text: str) -> Drawing | None:
    if not text or text.isspace():
        raise InputError("the file is empty")
    if text.lstrip().startswith("<"):
        return read_graphml(text)
    return read_dot(text) if looks_like_dot(text) else None


def _header(text: str) -> Header | None:
    if match := re.search(r'^\{\s*"', text[:4096], re.MULTILINE):
        line = text.count("\n", 0, match.start()) + 1
        raise InputError(
            f"line 1: not JSON: remove the comment or other text before the '{{' in line {line}"
        )
    return find_header(text)

"""Colours. No picture relies on them alone: there is always a name, a shape or a hatch too."""

import re

from orref.model import Instance, Job

# Paul Tol's "light" scheme, made for colour-blind readers and for black text on top.
JOB_COLOURS = (
    "#77aadd",
    "#ee8866",
    "#eedd88",
    "#44bb99",
    "#ffaabb",
    "#99ddff",
    "#bbcc33",
    "#dddddd",
    "#aaaa00",
)
ON_JOB = "#101010"
ALARM_ON_JOB = "#9c0d12"

PAPER = "#fffffe"  # not pure white, which matplotlib also uses for its own purposes
INK = "#1f2328"
MUTED = "#59636e"
FAINT = "#9aa3ad"
GRID = "#e4e8ec"
ACCENT = "#0b5cad"
ALARM = "#c4161c"

THEMED = {
    PAPER: "paper",
    INK: "ink",
    MUTED: "muted",
    FAINT: "faint",
    GRID: "grid",
    ACCENT: "accent",
    ALARM: "alarm",
}
"""The colours that the report exchanges on a dark page, with their names in its style sheet."""

_UNIT = re.compile(r"(.*\.)([0-9]{1,4})", re.DOTALL)


def job_colours(instance: Instance) -> dict[str, str]:
    """Colours go by position. The units j.1, j.2, … of a split job count as the one job j."""
    colours, position, previous = {}, -1, None
    for job in instance.jobs:
        position += previous is None or not _is_next_unit(previous, job)
        colours[job.id], previous = JOB_COLOURS[position % len(JOB_COLOURS)], job
    return colours


def _is_next_unit(previous: Job, job: Job) -> bool:
    if job.after_any != (previous.id,) or not job.duration == previous.duration == 1:
        return False
    match = _UNIT.fullmatch(previous.id)
    return match is not None and job.id == f"{match[1]}{int(match[2]) + 1}"

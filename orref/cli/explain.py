"""``orref explain``"""

from orref.formats import files

from .drawing import (
    Destination,
    GivenInstance,
    GivenMachines,
    GivenPreemption,
    Source,
    finish,
    judged_file,
)
from .options import ArcsOption, DecimalOption, Encoding, Ignore, Start, reading_options


def explain(
    schedule: Source,
    output: Destination,
    instance: GivenInstance = None,
    machines: GivenMachines = None,
    preemption: GivenPreemption = None,
    arcs: ArcsOption = None,
    start: Start = None,
    encoding: Encoding = None,
    decimal: DecimalOption = None,
    ignore: Ignore = None,
) -> None:
    """Write one offline HTML page: the verdict, pictures, the proof, and Lemma 7's swaps.

    A rejected schedule gets a report too. The exit status is that of check.
    """
    files.require_writable(output, schedule, instance or schedule)
    options = reading_options(arcs, start, encoding, decimal, ignore)
    judged = judged_file(schedule, files.read(schedule), instance, machines, preemption, options)

    from orref.views.report import report_html  # it loads matplotlib

    finish(schedule, judged, output, report_html(judged).encode())

"""The ``orref`` command."""

import gc
import io
import sys
import traceback
from typing import Annotated

import typer

from orref import InputError, __version__

from .check import check
from .convert import convert
from .errata import errata
from .example import example
from .explain import explain
from .normalize import normalize
from .plot import plot
from .solve import solve

app = typer.Typer(
    help="Schedule jobs that may start once any one predecessor is done, and check the result.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(solve)
app.command()(check)
app.command()(normalize)
app.command()(plot)
app.command()(explain)
app.command()(convert)
app.command()(example)
app.command()(errata)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"orref {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True),
    ] = False,
) -> None:
    pass


def main() -> None:
    """Exit status: 0 accepted, 1 rejected, 2 bad input or usage, 3 a fault of ours."""
    gc.set_threshold(2_000_000)  # the default rescans a large instance again and again
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name may not fit the terminal
    try:
        app(prog_name="orref")
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except MemoryError:
        print("error: the input needs more memory than this machine has", file=sys.stderr)
        sys.exit(2)
    except Exception:
        traceback.print_exc()
        print("This is a fault in orref, not in your input. Please report it.", file=sys.stderr)
        sys.exit(3)

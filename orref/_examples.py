"""The instances that come with the package."""

from pathlib import Path

from ._files import read_instance
from .model import InputError, Instance

_FOLDER = Path(__file__).parent / "examples"


def examples() -> list[str]:
    """The names of the packaged instances, the paper's Figure 1 first."""
    return sorted((path.stem for path in _FOLDER.glob("*.json")), key=lambda n: (n != "figure1", n))


def example(name: str = "figure1", machines: int | None = None) -> Instance:
    """A packaged instance. Its ``name`` says what it shows."""
    if name not in examples():
        raise InputError(f"there is no example {name!r:.80}; choose from {', '.join(examples())}")
    return read_instance(_FOLDER / f"{name}.json", machines)

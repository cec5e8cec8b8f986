import pytest

import orref


@pytest.fixture
def notes():
    return []


@pytest.fixture
def read(tmp_path, notes):
    """Read an instance from its text or bytes, in a file whose name gives nothing away."""

    def read(content, machines=2, **options):
        (tmp_path / "in").write_bytes(content.encode() if isinstance(content, str) else content)
        return orref.read_instance(tmp_path / "in", machines, on_note=notes.append, **options)

    return read

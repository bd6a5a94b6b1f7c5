"""Digests of the code and the files that make a row, so that every row has a known origin."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources.abc import Traversable
from pathlib import Path

from pyrepro import __version__
from pyrepro.core.errors import RunError
from pyrepro.core.resources import shipped_folder


def code_on_disk() -> str:
    """The version, and a digest of its sources and their data: ``pyrepro 0.3.0+1a2b3c4d``."""
    digest = hashlib.sha256()
    package, fortran = Path(__file__).parents[2], shipped_folder("fortran")
    for source in (*_sources(package, ".py", ".toml"), *_sources(fortran, ".f90")):
        # A checkout on Windows has the same code with other line ends.
        digest.update(source.name.encode() + source.read_bytes().replace(b"\r\n", b"\n"))
    return f"pyrepro {__version__}+{digest.hexdigest()[:8]}"


code_in_memory = cache(code_on_disk)
"""A process goes on running the code that it has loaded, whatever happens to the files."""


def _sources(folder: Traversable, *endings: str) -> Iterator[Traversable]:
    for entry in sorted(folder.iterdir(), key=lambda entry: entry.name):
        if entry.is_dir():
            yield from _sources(entry, *endings)
        elif entry.name.endswith(endings) and not entry.name.startswith("."):
            yield entry


def file_digest(path: str) -> bytes:
    """Empty if there is no file to read. The point that needs it then fails with the cause."""
    try:
        if Path(path).is_file():
            with Path(path).open("rb") as stream:
                return hashlib.file_digest(stream, "sha256").digest()
    except OSError:
        pass
    return b""


@dataclass(frozen=True)
class Provenance:
    """What a point must be run with, as found where the sweep started."""

    code: str
    files: dict[str, bytes]

    def require_here(self) -> None:
        if code_in_memory() != self.code:
            raise RunError(
                f"its worker runs {code_in_memory()}, and the sweep started with {self.code}; "
                "install the same code for both, and restart the worker"
            )
        for path, digest in self.files.items():
            if file_digest(path) != digest:
                raise RunError(
                    f"its worker does not find {path} as it was where the sweep started; "
                    "put the same file at that path for both"
                )

"""Saving figures."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from matplotlib.figure import Figure

from pyrepro.core.errors import InputError
from pyrepro.formats.files import replacing

FORMATS = ("png", "svg", "pdf", "jpg", "jpeg")


def new_figure(width: float = 6.4, height: float = 4.2) -> Figure:
    """A figure that needs no screen and that pyplot does not hold on to. Sizes are in inches."""
    return Figure(figsize=(width, height), layout="constrained")


@contextmanager
def saved_figure(path: str) -> Iterator[Figure]:
    """Give a figure, and save it when the block ends. A bad path is refused first."""
    kind = Path(path).suffix.lower().lstrip(".")
    if kind not in FORMATS:
        raise InputError(f"cannot plot to {path}: end its name with .png, .svg, .pdf or .jpg")
    with replacing(path) as draft:
        figure = new_figure()
        yield figure
        with draft.open("wb") as stream:
            figure.savefig(stream, format=kind, dpi=130)

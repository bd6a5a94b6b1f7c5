"""Finding the data that is installed with the package."""

from importlib.resources import files
from pathlib import Path


def reference_output(program: str, name: str) -> str:
    """The text of ``reference_outputs/PROGRAM/NAME``."""
    # In a checkout the folder lies beside the package; the build installs it inside.
    folder = Path(__file__).parents[2] / "reference_outputs"
    installed = files("pyrepro") / "reference_outputs"
    return ((installed if installed.is_dir() else folder) / program / name).read_text("utf-8")

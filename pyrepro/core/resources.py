"""Finding the data that is installed with the package."""

from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path


def shipped_folder(name: str) -> Traversable:
    """A folder that lies beside the package in a checkout, and that the build installs inside."""
    installed = files("pyrepro") / name
    return installed if installed.is_dir() else Path(__file__).parents[2] / name


def reference_output(program: str, name: str) -> str:
    """The text of ``reference_outputs/PROGRAM/NAME``."""
    return (shipped_folder("reference_outputs") / program / name).read_text("utf-8")

"""The errors and the warning that users see."""

import warnings
from collections.abc import Iterable


class PyreproError(Exception):
    """The base of every error that pyrepro raises on purpose."""


class InputError(PyreproError, ValueError):
    """The input cannot be run. The command exits with status 2."""


class RunError(PyreproError, ArithmeticError):
    """A run diverged or failed to converge. The command exits with status 3."""


class PyreproWarning(UserWarning):
    """The run goes ahead, but its result needs care."""


def warn_of(messages: Iterable[str], depth: int = 1) -> None:
    """Warn whoever called the public function, which is `depth` calls up from here."""
    for message in messages:
        warnings.warn(message, PyreproWarning, stacklevel=depth + 2)


def unknown(what: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not one of `known`, with the likeliest one suggested."""
    from difflib import get_close_matches

    names = list(known)
    close = get_close_matches(str(name).lower(), names, n=1)
    advice = f"did you mean {close[0]!r}?" if close else f"choose from {', '.join(names)}"
    return InputError(f"unknown {what} {name!r}; {advice}")


def diverged(step: int) -> RunError:
    return RunError(f"the run diverged at step {step}; a shorter time or space step may cure it")

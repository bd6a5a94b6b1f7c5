"""How a long run tells whoever started it how far it has come."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[float], None]

_listener: ContextVar[Listener] = ContextVar("listener", default=lambda fraction: None)


def report(fraction: float) -> None:
    """Say that `fraction` of the current task is done."""
    _listener.get()(fraction)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send this thread's reports to `listener`."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def part(index: int, count: int) -> Iterator[None]:
    """Treat the enclosed work as part `index`, from 0, of `count` equal parts."""
    outer = _listener.get()
    with listening(lambda fraction: outer((index + fraction) / count)):
        yield
    outer((index + 1) / count)

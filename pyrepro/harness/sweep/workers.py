"""Where the points of a sweep run: local processes, a user's executor, or a Dask cluster."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import Any

from pyrepro.core.errors import InputError, warn_of
from pyrepro.harness.processes import LocalPool, local_cores

AHEAD = 4
"""Points handed out per worker, so that none waits for its next."""
CONNECT_SECONDS = 10


@contextmanager
def executor_for(
    workers: int | None, executor: Executor | None, scheduler: str | None
) -> Iterator[tuple[Executor, int]]:
    """The executor to use, and how many points to keep under way on it."""
    if workers is not None and (type(workers) is not int or workers < 1):
        raise InputError(f"workers must be a whole number from 1, not {workers!r}")
    if executor is not None and scheduler is not None:
        raise InputError("give an executor or a scheduler, not both")
    if executor is not None:
        if not callable(getattr(executor, "submit", None)):
            raise InputError(f"executor must be a concurrent.futures executor, not {executor!r}")
        yield executor, AHEAD * (workers or max(local_cores(), 64))
    elif scheduler is not None:
        with _dask_client(scheduler) as client:
            if not (threads := sum(client.nthreads().values())):
                warn_of([f"waiting for {scheduler} to get workers"])
            yield client.get_executor(pure=False), AHEAD * (workers or max(threads, 16))
    else:
        # Far more processes than cores would only use up memory.
        count = min(workers or local_cores(), 4 * local_cores())
        with LocalPool(count) as pool:
            yield pool, AHEAD * count


def _dask_client(address: str) -> Any:
    try:
        from distributed import Client
        from distributed.comm.addressing import get_address_host_port
    except ImportError:
        raise InputError("a scheduler needs Dask: pip install 'dask[distributed]'") from None
    try:
        # A client that is given a malformed address takes a long time to give up, and is noisy.
        get_address_host_port(address)
    except (ValueError, TypeError, NotImplementedError):
        raise InputError(f"write the scheduler as tcp://HOST:PORT, not {address!r}") from None
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None

"""Writing a file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4

from pyrepro.core.errors import InputError


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Give a draft file, which replaces `path` if the block succeeds.

    Enter it before a long run, so that a bad path is reported first.
    """
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{uuid4().hex}{target.suffix}")
    if target.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    try:
        draft.touch()
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    try:
        yield draft
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)

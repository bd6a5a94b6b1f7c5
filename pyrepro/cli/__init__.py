"""The ``pyrepro`` command: arguments in, tables out.

A command imports NumPy and the harness inside its body, so that ``--help`` starts at once.
"""

import errno
import io
import os
import sys
import warnings
from contextlib import suppress
from typing import Any, NoReturn

import click

from pyrepro import __version__
from pyrepro.cli.bugs import assumptions_command, bugs_command
from pyrepro.cli.compare import compare_command
from pyrepro.cli.converge import converge_command
from pyrepro.cli.describe import list_command
from pyrepro.cli.layout import terminal_width, wrapped
from pyrepro.cli.lessons import lessons_command
from pyrepro.cli.listing import listing_command
from pyrepro.cli.report import figure_command, report_command
from pyrepro.cli.run import run_command
from pyrepro.cli.sweep import sweep_command
from pyrepro.cli.table import table_command
from pyrepro.cli.template import template_command
from pyrepro.cli.verdicts import verdicts_command
from pyrepro.cli.verify import verify_command
from pyrepro.core.errors import InputError, PyreproWarning, RunError
from pyrepro.core.units import text_in_si
from pyrepro.formats.guard import guarding_files


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            with guarding_files():
                status = super().invoke(ctx)
            sys.stdout.flush()
            return status
        except OSError as error:
            if not _is_closed_pipe(error):
                raise
            # The reader has seen enough. click would exit with the status of a failed check.
            _abandon_output()
            sys.exit(141)


def _is_closed_pipe(error: OSError) -> bool:
    if sys.platform == "win32" and error.errno == errno.EINVAL:
        return error.filename is None  # With a name, it is the name that is invalid.
    return isinstance(error, BrokenPipeError)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="pyrepro")
def cli() -> None:
    """Reproduce, correct and converge five 1980s programs on heat transfer around buried pipes."""


cli.add_command(list_command)
cli.add_command(run_command)
cli.add_command(template_command)
cli.add_command(sweep_command)
cli.add_command(verify_command)
cli.add_command(table_command)
cli.add_command(bugs_command)
cli.add_command(assumptions_command)
cli.add_command(converge_command)
cli.add_command(compare_command)
cli.add_command(verdicts_command)
cli.add_command(figure_command)
cli.add_command(report_command)
cli.add_command(lessons_command)
cli.add_command(listing_command)


def main(arguments: list[str] | None = None) -> NoReturn:
    """Run the command, and turn each expected failure into one line and an exit status."""
    if sys.stdout is None:
        _fail("standard output is closed", 2)
    if isinstance(sys.stdout, io.TextIOWrapper):
        if isinstance(sys.stdout.buffer, io.FileIO):
            # Unbuffered, as under `python -u`, Python overlooks a write that is only partly taken.
            sys.stdout = open(  # noqa: SIM115
                sys.stdout.fileno(), "w", buffering=1, encoding=sys.stdout.encoding, closefd=False
            )
        sys.stdout.reconfigure(errors="backslashreplace")  # for terminals that are not UTF-8
    with warnings.catch_warnings():
        warnings.simplefilter("always", PyreproWarning)
        warnings.showwarning = _show_warning
        try:
            sys.exit(cli.main(arguments, "pyrepro", standalone_mode=False) or 0)
        except click.exceptions.NoArgsIsHelpError as error:
            click.echo(error.format_message())
            sys.exit(0)
        except click.ClickException as error:
            _fail(error.format_message(), 2)
        except InputError as error:
            _fail(str(error), 2)
        except RunError as error:
            _fail(str(error), 3)
        except MemoryError:
            _fail("out of memory; use a smaller grid or fewer rows of output", 3)
        except OSError as error:
            _abandon_output()
            _fail(f"{error.filename or 'cannot write the result'}: {error.strerror or error}", 2)
        except click.Abort:
            _fail("interrupted", 130)


def _abandon_output() -> None:
    """Drop what standard output cannot take, or Python tries again at exit and complains."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _show_warning(message: Warning | str, *details: Any, **more: Any) -> None:
    context = click.get_current_context(silent=True)
    if context and context.meta.get("si"):
        message = text_in_si(str(message))
    _say(f"warning: {message}")


def _fail(cause: str, status: int) -> NoReturn:
    _say(f"error: {cause}")
    sys.exit(status)


def _say(message: str) -> None:
    """Write one short line to standard error, even if it quotes a long or unprintable input."""
    line = "".join(c if c.isprintable() else "?" for c in " ".join(message.split()))
    if len(line) > 1200:
        line = f"{line[:600]} ... {line[-600:]}"
    with suppress(OSError):
        if sys.stderr and sys.stderr.isatty():  # a terminal would break the line inside a word
            line = "\n".join(wrapped(line, terminal_width(), hang="  "))
        click.echo(line, err=True)

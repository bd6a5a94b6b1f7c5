"""The ``pyrepro`` command: arguments in, tables out.

A command imports what it needs inside its body, so that ``--help`` starts at once.
"""

import sys
import warnings
from typing import Any, NoReturn

import click

from pyrepro import __version__
from pyrepro.cli.bugs import bugs_command
from pyrepro.cli.listing import list_command
from pyrepro.cli.run import run_command
from pyrepro.cli.verify import verify_command
from pyrepro.core.errors import InputError, PyreproWarning, RunError


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="pyrepro")
def cli() -> None:
    """Reproduce, correct and converge five 1980s programs on heat transfer around buried pipes."""


cli.add_command(list_command)
cli.add_command(run_command)
cli.add_command(verify_command)
cli.add_command(bugs_command)


def main(arguments: list[str] | None = None) -> NoReturn:
    """Run the command, and turn each expected failure into one line and an exit status."""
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
        except click.Abort:
            _fail("interrupted", 130)


def _show_warning(message: Warning | str, *details: Any, **more: Any) -> None:
    click.echo(f"warning: {message}", file=sys.stderr)


def _fail(cause: str, status: int) -> NoReturn:
    click.echo(f"error: {' '.join(cause.split())}", err=True)
    sys.exit(status)

"""``pyrepro template``."""

import click

from pyrepro.cli import options
from pyrepro.cli.display import page_for


@click.command("template")
@click.argument("program")
@click.argument("case", required=False, metavar="[CASE|FILE]")
@options.set_option
@click.option(
    "--format",
    "form",
    type=click.Choice(["toml", "namelist"], case_sensitive=False),
    help="By default TOML, or a namelist if --output ends in .nml.",
)
@options.units_option
@options.output_option
def template_command(
    program: str,
    case: str | None,
    values: dict[str, str],
    form: str | None,
    si: bool,
    output: str | None,
) -> None:
    """Write a commented case file to start from."""
    from pyrepro.harness.template import template_text

    form = form or ("namelist" if (output or "").lower().endswith(".nml") else "toml")
    options.warn_of_bare_numbers(program, values, si)
    text = template_text(program, case, form, values, si)
    with page_for(form, output, is_case=True) as page:
        page.write(text)

"""Options that several commands share."""

import click

from pyrepro.core.errors import InputError


def _pairs(context: click.Context, option: click.Parameter, given: list[str]) -> dict[str, str]:
    pairs = {}
    for item in given:
        name, equals, value = item.partition("=")
        if not equals:
            raise InputError(f"{option.opts[0]} takes NAME=VALUE, not {item!r}")
        if (name := name.strip().lower()) in pairs and option.name == "vary":
            raise InputError(f"{name} is varied twice; give its values in one list")
        pairs[name] = value.strip()
    return pairs


set_option = click.option(
    "--set",
    "values",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_pairs,
    help='Change an input, as h=2.2 or "velcty=3 m/s". `pyrepro list PROGRAM` gives the names.',
)
vary_option = click.option(
    "--vary",
    multiple=True,
    metavar="NAME=VALUES",
    callback=_pairs,
    help="An input, case, engine, arithmetic or fixes, with a list such as h=1,2,4 "
    'or a range such as "velcty=1:5:0.5 m/s".',
)
engine_option = click.option(
    "--engine",
    metavar="fortran|fortran-plain|numpy|reference",
    help="By default fortran, or numpy once a fix is named.",
)
arithmetic_option = click.option(
    "--arithmetic",
    metavar="single|double|period",
    help="IEEE single or double, or that of the author's machine.",
)
fix_option = click.option(
    "--fix",
    "fixes",
    multiple=True,
    metavar="ID|all",
    help="Correct a defect. `pyrepro bugs PROGRAM` gives the ids.",
)
format_option = click.option(
    "--format",
    "form",
    type=click.Choice(["table", "csv", "json"], case_sensitive=False),
    help="By default a table, or what the ending of --output suggests.",
)
units_option = click.option(
    "--units",
    "si",
    type=click.Choice(["listing", "si"], case_sensitive=False),
    callback=lambda context, option, given: given == "si",
    help="Show results in the listing's units (the default) or in SI.",
)
output_option = click.option("--output", metavar="FILE", help="Write to a file.")
plot_option = click.option("--plot", metavar="FILE", help="Also draw it, as .png, .svg or .pdf.")

"""Options that several commands share."""

from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any

import click

from pyrepro.core.errors import InputError, warn_of
from pyrepro.core.units import pretty, si_unit


def _pairs(context: click.Context, option: click.Parameter, given: list[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for item in given:
        name, equals, value = item.partition("=")
        if not equals:
            raise InputError(f"{option.opts[0]} takes NAME=VALUE, not {item!r}")
        if (name := name.strip().lower()) in pairs and option.name == "vary":
            raise InputError(f"{name} is varied twice; give its values in one list")
        overrule(pairs, {name: value.strip()})
    return pairs


def overrule(values: dict[str, Any], later: Mapping[str, Any]) -> None:
    """Add the `later` values that were given. Where one replaces another, say so."""
    for name, value in later.items():
        if value not in (None, ()):
            text = value if isinstance(value, str) else ",".join(value)
            if values.get(name, text) != text:
                warn_of([f"{name} is given twice; {text} is used, and {values[name]} is not"])
            values[name] = value


def _wants_si(context: click.Context, option: click.Parameter, given: str | None) -> bool:
    context.meta["si"] = given == "si"  # so that warnings follow it too
    return given == "si"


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
    metavar="NAME",
    help="fortran (the default), fortran-plain, numpy (once a fix is named), textbook or "
    "reference.",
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
    callback=_wants_si,
    help="Show results in the listing's units (the default) or in SI.",
)
output_option = click.option("--output", metavar="FILE", help="Write to a file.")
plot_option = click.option("--plot", metavar="FILE", help="Also draw it, as .png, .svg or .pdf.")
at_option = click.option(
    "--at", type=float, metavar="TIME", help="Read the headline at this time, in hours or days."
)
impose_option = click.option(
    "--impose",
    multiple=True,
    metavar="ID|all",
    help="Make the reference engine keep an assumption of the author's.",
)
lift_option = click.option(
    "--lift",
    multiple=True,
    metavar="ID|all",
    help="Drop one. `pyrepro assumptions PROGRAM` gives the ids.",
)
refine_option = click.option(
    "--refine", metavar="N", help="Run the textbook engine with cells and steps N times smaller."
)


def page_options(command: Callable[..., Any]) -> Callable[..., Any]:
    return format_option(output_option(command))


def run_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """What to run, and how. ``--set`` and the three that it can also spell arrive as `values`."""

    @wraps(command)
    def gathered(values: dict[str, Any], **given: Any) -> Any:
        own = {name: given.pop(name) for name in ("refine", "impose", "lift")}
        if own["refine"] is not None:
            given["engine"] = given["engine"] or "textbook"
        overrule(values, own)
        return command(values=values, **given)

    how = engine_option(arithmetic_option(fix_option(gathered)))
    return set_option(refine_option(impose_option(lift_option(how))))


def warn_of_bare_numbers(program: str, values: Mapping[str, Any], si: bool) -> None:
    """``--units si`` changes what is shown. A bare number is still in the listing's unit."""
    if not si:
        return
    from pyrepro.core.quantities import NUMBER
    from pyrepro.harness.describe import describe

    for one in describe(program).inputs:
        text = str(values.get(one.name, ""))
        is_bare = text and not NUMBER.sub("", text).strip(" ,:")
        if is_bare and si_unit(one.unit) != one.unit:
            unit, metric = pretty(one.unit), pretty(si_unit(one.unit))
            said = f"{one.name}={text} is read in {unit}, the listing's unit, even with --units si"
            warn_of([f'{said}; for SI, write "{one.name}={text} {metric}"'])

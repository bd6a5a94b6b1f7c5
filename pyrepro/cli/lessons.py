"""``pyrepro lessons``."""

import click


@click.command("lessons")
@click.argument("folder", required=False)
@click.option("--solutions", is_flag=True, help="Write the lecturer's notebooks, with the answers.")
@click.option(
    "--key", type=click.IntRange(1), metavar="N", help="Print the key to projects 1 to N."
)
def lessons_command(folder: str | None, solutions: bool, key: int | None) -> None:
    """Write the course as Jupyter notebooks, or print the project's key.

    A notebook that is already in FOLDER is never overwritten.
    """
    from pyrepro.cli.layout import terminal_width, wrapped
    from pyrepro.course import answers, notebooks

    if folder is not None or solutions or not key:
        for line in notebooks.write_and_tell(folder or "", solutions):
            click.echo("\n".join(wrapped(line, terminal_width())))
    if key:
        click.echo(answers.key(range(1, key + 1)))

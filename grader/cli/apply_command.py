from functools import partial
from pathlib import Path

import click


# A step may look like an option, and so may a negative number. If `-h` were declared, click would find it
# inside any step such as `-smooth`.
@click.command("apply", context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("rubric")
@click.argument("words", nargs=-1, metavar="[IN OUT STEP...]")
@click.option(
    "--submission",
    type=click.Path(path_type=Path),
    metavar="S",
    help="Run this, confined, instead of the reference.",
)
@click.pass_context
def command(context: click.Context, rubric: str, words: tuple[str, ...], submission: Path | None) -> None:
    """Run an assignment's steps on a picture of your own.

    IN and OUT are PNG, BMP, PPM or JPEG files. The steps apply from left to right; write one as `name` or
    `name:1,2`. With no step, it lists them.
    """
    if "-h" in (rubric, *words):
        click.echo(context.get_help())
        return
    from grader.apply.chain import read_chain
    from grader.apply.run import apply_chain
    from grader.apply.steps import listing, load_steps
    from grader.rubric.load import load_rubric

    loaded = load_rubric(rubric)
    steps = load_steps(loaded)
    if len(words) < 3:
        click.echo(f"Usage: grader apply {rubric} IN OUT STEP...\n\nSteps:\n{listing(steps)}")
        return
    source, target = map(Path, words[:2])
    apply_chain(
        loaded, read_chain(words[2:], steps), source, target, submission, partial(click.echo, err=True)
    )
    click.echo(f"Wrote {target}")

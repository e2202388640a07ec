import click

from grader.cli.progress import track


@click.command("audit")
@click.argument("rubric")
@click.option(
    "--seeds",
    type=click.IntRange(1, 1000),
    default=3,
    show_default=True,
    metavar="N",
    help="How many seeds to try, counting up from the rubric's.",
)
@click.option("--no-mutants", is_flag=True, help="Leave out the search for holes in the cases.")
def command(rubric: str, seeds: int, no_mutants: bool) -> None:
    """Test a rubric, and exit with 1 if it is unsound.

    Correct solutions must get full marks, starters must get 0, and known mistakes must lose points.
    Mutants of the reference that no case catches are listed.
    """
    from grader.sandbox.sandbox import Sandbox

    with Sandbox() as sandbox:
        from grader.authoring.audit.run import audit
        from grader.authoring.audit.text import audit_text
        from grader.rubric.load import load_rubric

        found = audit(load_rubric(rubric), sandbox, seeds=seeds, mutants=not no_mutants, track=track)
    click.echo(audit_text(found))
    if found.faults:
        raise SystemExit(1)

import click

from grader.cli.common import seed_option
from grader.errors import UsageError, did_you_mean


@click.command("cases")
@click.argument("rubric")
@click.argument("functions", nargs=-1, metavar="[FUNCTION...]")
@seed_option
def command(rubric: str, functions: tuple[str, ...], seed: int | None) -> None:
    """List a rubric's cases with their answers, the hidden ones too."""
    from grader.authoring.listing import case_listing
    from grader.cases.gold_cache import cached_gold
    from grader.rubric.load import load_rubric

    loaded = load_rubric(rubric)
    known = [each.id for each in loaded.functions]
    for name in (each for each in functions if each not in known):
        raise UsageError(f"{loaded.name} has no function '{name}'. {did_you_mean(name, known)}")
    gold = cached_gold(loaded, loaded.seed if seed is None else seed)
    click.echo("\n".join(case_listing(map(loaded.function, functions or known), gold)))

"""What is raised for code that cannot be parsed or followed."""

from grader.result import Finding


class Unreadable(Exception):
    """The code is past what the grader can follow. Whichever rule meets this is left for review."""

    def __init__(self, finding: Finding) -> None:
        super().__init__(finding.message)
        self.finding = finding

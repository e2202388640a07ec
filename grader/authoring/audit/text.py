"""An audit in words."""

import textwrap

from grader.authoring.audit.model import Audit, Section
from grader.report.text import one_line, visible
from grader.words import counted

_WIDTH = 110


def audit_text(audit: Audit) -> str:
    verdict = f"is unsound: {counted(len(audit.faults), 'fault')}" if audit.faults else "is sound"
    notes = f", with {counted(len(audit.notes), 'note')}" if audit.notes else ""
    return "\n".join([*map(_section_text, audit.sections), "", f"{audit.assignment} {verdict}{notes}."])


def _section_text(section: Section) -> str:
    status = "FAILED" if section.faults else "notes" if section.notes else "ok"
    lines = [_wrapped(f"{status:8}", f"{section.title}. {section.summary}")]
    lines += [_wrapped("        fault: ", fault) for fault in section.faults]
    lines += [_wrapped("        note:  ", note) for note in section.notes]
    return "\n".join(lines)


def _wrapped(lead: str, text: str) -> str:
    """Lines after the first are code, and stay whole."""
    first, *code = visible(text).split("\n")
    margin = " " * len(lead)
    words = textwrap.wrap(
        one_line(first),
        _WIDTH,
        initial_indent=lead,
        subsequent_indent=margin,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return "\n".join([*words, *(f"{margin}  {line}" for line in code)])

"""Reads the manual's pages. docs/testing.md explains the marks that they carry."""

import re
from dataclasses import dataclass
from functools import cache

from markdown_it import MarkdownIt

from tests.support import ROOT

PAGES = ["README.md", *sorted(path.relative_to(ROOT).as_posix() for path in (ROOT / "docs").rglob("*.md"))]
RUN_MARK = "<!-- tests/docs runs this page -->"


@dataclass(frozen=True)
class Block:
    place: str
    language: str
    text: str
    lead: str
    """The paragraph or comment just above it."""

    def lead_says(self, pattern):
        found = re.search(pattern.replace(" ", r"\s+"), self.lead)
        return found and found[1]


@cache
def source(page):
    return (ROOT / page).read_text("utf-8")


@cache
def _tokens(page):
    return MarkdownIt().enable("table").parse(source(page))


def blocks(page):
    lead = ""
    for token in _tokens(page):
        if token.type == "fence":
            yield Block(f"{page}:{token.map[0] + 1}", token.info, token.content, lead)
            lead = ""
        elif token.content:
            lead = token.content


def _inline(page):
    return [child for token in _tokens(page) for child in token.children or ()]


def links(page):
    return [target for each in _inline(page) if (target := each.attrGet("href") or each.attrGet("src"))]


def code_spans(page):
    return [each.content for each in _inline(page) if each.type == "code_inline"]


def anchors(page):
    """As GitHub makes them, with a number after a heading that repeats."""
    tokens, seen = _tokens(page), []
    for index in (index for index, token in enumerate(tokens) if token.type == "heading_open"):
        words = "".join(child.content for child in tokens[index + 1].children)
        anchor = re.sub(r"[^\w\- ]", "", words.lower()).replace(" ", "-")
        yield f"{anchor}-{seen.count(anchor)}" if anchor in seen else anchor
        seen.append(anchor)

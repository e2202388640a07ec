import os
from pathlib import Path

import pytest

from tests.docs.pages import PAGES, anchors, links
from tests.support import ROOT


def local_links(page):
    """Each as a path from the root, and an anchor."""
    for link in (each for each in links(page) if "://" not in each):
        path, _, anchor = link.partition("#")
        yield Path(os.path.normpath(Path(page).parent / path)).as_posix() if path else page, anchor


@pytest.mark.parametrize("page", PAGES)
def test_links_resolve(page):
    broken = [
        f"{path}#{anchor}"
        for path, anchor in local_links(page)
        if not (ROOT / path).exists() or (anchor and anchor not in anchors(path))
    ]
    assert broken == []


def test_the_index_lists_every_page():
    listed = {path for path, _ in local_links("docs/README.md")}
    assert set(PAGES) - listed - {"README.md", "docs/README.md"} == set()

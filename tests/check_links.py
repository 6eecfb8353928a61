"""Fails if a link in a Markdown page names no file, or no heading. Usage: check_links.py PAGE...

Links to other sites are not followed.
"""
import doctest
import re
import sys
from collections.abc import Iterator
from pathlib import Path


def without_code_blocks(text: str) -> str:
    """Keeps the numbers of the lines."""
    return re.sub(r"(?ms)^```.*?^```", lambda block: "\n" * block[0].count("\n"), text)


def anchors(text: str) -> set[str]:
    r"""As GitHub makes them.

    >>> sorted(anchors("# `--faults N`\n```\n# code\n```\n## A, [b](c)\n## A, b\n"))
    ['--faults-n', 'a-b', 'a-b-1']
    """
    headings = re.findall(r"(?m)^#+ (.*)", without_code_blocks(text))
    names = [re.sub(r"\]\(.*?\)|[^\w -]", "", heading.lower()).replace(" ", "-")
             for heading in headings]
    return {f"{name}-{earlier}" if earlier else name
            for place, name in enumerate(names) for earlier in [names[:place].count(name)]}


def dead_links(page: Path, text: str) -> Iterator[tuple[int, str]]:
    r"""Each with its line.

    >>> list(dead_links(Path(__file__), "# A\n[x](#a) [x](#b) `f[0](1)` [x](https://x.org)\n"
    ...                 '[x](../README.md) [x\ny](../README.md#none) <img src="none.svg">'))
    [(2, '#b'), (4, '../README.md#none'), (4, 'none.svg')]
    """
    prose = re.sub(r"`[^`\n]*`", "", without_code_blocks(text))
    for link in re.finditer(r'(?:\]\(|(?:src|href)=")(?!\w+:)([^\s)"]+)', prose):
        name, _, anchor = link[1].partition("#")
        target = page.parent / name
        if not target.exists() or (
                anchor and anchor not in anchors(target.read_text("utf-8") if name else text)):
            yield prose.count("\n", 0, link.start()) + 1, link[1]


if __name__ == "__main__":
    dead = [f"{page}:{line}: dead link to {link}" for page in map(Path, sys.argv[1:])
            for line, link in dead_links(page, page.read_text("utf-8"))]
    sys.exit("\n".join(dead) or doctest.testmod().failed)

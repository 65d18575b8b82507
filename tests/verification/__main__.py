"""`python -m tests.verification` writes docs/verification.md."""

import inspect
from itertools import groupby

from tests.support import ROOT
from tests.verification.groups import GROUPS

HEAD = """# Verification

Made by `python -m tests.verification`, from the same cases that the tests hold to these limits. It
needs OpenSeesPy and the reference files in `../shared`. Units are the source's. Where a limit has two
parts, meeting either passes. [Methods](methods.md) names the further comparisons in the tests.
"""


def cells(row):
    limits = [f"{100 * row.relative:g} %"] * bool(row.relative) + [f"±{row.absolute:g}"] * bool(
        row.absolute
    )
    by_share = row.relative * abs(row.expected) >= row.absolute
    difference = (
        f"{100 * (row.ours / row.expected - 1):+.2f} %"
        if by_share
        else f"{row.ours - row.expected:+.2g}"
    )
    return (
        row.quantity,
        f"{row.expected:.5g}",
        f"{row.ours:.5g}",
        difference.replace("-0.00 ", "+0.00 "),
        ", ".join(limits),
    )


def section(group):
    title, _, text = inspect.getdoc(group).partition("\n\n")
    yield f"\n## {title}\n\n{text}\n\n| case | quantity | source | ours | difference | limit |\n"
    yield "| --- | --- | ---: | ---: | ---: | ---: |\n"
    for case, rows in groupby(group(), lambda row: row.case):
        for index, row in enumerate(rows):
            yield f"| {' | '.join(['' if index else case, *cells(row)])} |\n"


if __name__ == "__main__":
    text = HEAD + "".join(line for group in GROUPS for line in section(group))
    (ROOT / "docs" / "verification.md").write_text(text, encoding="utf-8", newline="\n")

"""The calculation booklet."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from reportlab.platypus import PageBreak

from bimseismic.model.check import Check
from bimseismic.pipeline import Designed
from bimseismic.writers.booklet import inputs, members, records, seismic, style, summary
from bimseismic.writers.booklet.annexes import annexes
from bimseismic.writers.booklet.foundations import foundation_chapter, soil_parameters
from bimseismic.writers.booklet.hand_methods import hand_methods
from bimseismic.writers.booklet.nonstructural import part_loads
from bimseismic.writers.booklet.pages import Booklet, ContentsLine
from bimseismic.writers.booklet.quantities import quantities
from bimseismic.writers.booklet.slabs import slab_chapter
from bimseismic.writers.booklet.stairs import stair_chapter
from bimseismic.writers.booklet.story import Story, plain
from bimseismic.writers.booklet.walls_and_foundation import foundation_forces, wall_shares


def write_booklet(designed: Designed, path: Path, sheet_list: Sequence[Sequence[str]] = ()) -> None:
    """An A4 PDF in the project's language. Its first page gives the verdict."""
    story = Story(designed)
    summary.cover(story)
    story.add(PageBreak(), plain(story.say("Contents", "İçindekiler"), style.CHAPTER))
    contents_at = len(story.flowables)
    story.add(PageBreak())
    _chapters(story)
    annexes(story, sheet_list)
    story.flowables[contents_at:contents_at] = map(ContentsLine, story.headings)
    Booklet(story, path).write()


def _chapters(story: Story) -> None:
    """Records that were not made are in the summary. Every other one goes to one chapter."""
    designed = story.designed
    by_kind = records.grouped(designed.checks, records.kind)

    def without_chapter(checks: tuple[Check, ...]) -> list[Check]:
        return [
            c
            for c in records.made(checks)
            if records.kind(c) not in (*members.KINDS, "slab", "stair", "foundation")
        ]

    summary.summary(story)
    inputs.building_data(story)
    inputs.codes_and_program(story)
    inputs.materials(story)
    soil_parameters(story)
    inputs.loads(story)
    seismic.parameters(story)
    wall_shares(story)
    seismic.model(story)
    seismic.earthquake_forces(story)
    seismic.irregularities(story)
    seismic.drifts(story, without_chapter(designed.analysis.checks))
    hand_methods(story, designed.hand_methods)
    slab_chapter(story, by_kind.get("slab", []))
    for prefix, kind in members.KINDS.items():
        members.member_chapter(story, kind, by_kind.get(prefix, []))
    stair_chapter(story, by_kind.get("stair", []))
    foundation_forces(story)
    foundation_chapter(story, by_kind.get("foundation", []))
    part_loads(story)
    rest = (*designed.design.checks, *designed.parts.checks, *designed.cage.checks)
    members.other_checks(story, without_chapter(rest))
    quantities(story)
    summary.every_failure(story)

"""The figure of the first modes."""

from __future__ import annotations

from bimseismic.writers.booklet import style
from bimseismic.writers.booklet.plots import Series, plot, side_by_side
from bimseismic.writers.booklet.story import Story

_IN_A_ROW = 3
_CURVES = (("X", style.BLUE, False), ("Y", style.AMBER, True), ("θ·r", style.GREEN, False))


def mode_shapes(story: Story) -> None:
    heights = [storey.elevation for storey in story.building.storeys]
    drawings = []
    for number, mode in enumerate((mode for mode in story.analysis.modes if mode.shape), 1):
        series = [
            Series(name, [(0.0, 0.0), *zip(motion, heights, strict=True)], colour, dashed)
            for (name, colour, dashed), motion in zip(
                _CURVES, zip(*mode.shape, strict=True), strict=True
            )
        ]
        title = story.say(f"Mode {number}", f"{number}. mod") + f", T = {mode.period:.3f} s"
        axes = [title, story.say("Height above the base (m)", "Temelden yükseklik (m)")]
        drawings.append(plot(series, axes, style.TEXT_WIDTH / _IN_A_ROW, 170))
    caption = story.say(
        "Mode shapes: the mass centres along X and Y, and the turn θ times the radius of gyration r",
        "Mod şekilleri: kütle merkezlerinin X ve Y ötelemeleri ile θ dönmesinin r eylemsizlik yarıçapıyla çarpımı",
    )
    for first in range(0, len(drawings), _IN_A_ROW):
        story.figure(side_by_side(*drawings[first : first + _IN_A_ROW]), caption)

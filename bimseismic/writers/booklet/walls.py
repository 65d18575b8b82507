"""The figures and tables that only walls have: envelopes, joined sections and basement walls."""

from __future__ import annotations

from collections.abc import Sequence

from bimseismic.model.building import Wall
from bimseismic.writers import notation
from bimseismic.writers.booklet import style
from bimseismic.writers.booklet.numbers import fixed
from bimseismic.writers.booklet.plots import Series, plot, side_by_side
from bimseismic.writers.booklet.story import Story
from bimseismic.writers.wall_sections import wall_stacks

_MOST_ENVELOPES = 4


def envelopes(story: Story) -> None:
    """Of the walls with the largest moments, each kind of wall once."""
    walls, say = story.designed.design.walls, story.say
    kinds: dict[tuple[object, ...], list[Wall]] = {}
    stacks = (s for s in wall_stacks(story.designed) if len(s) > 1 and s[0].name in walls)
    slender = [s for s in stacks if any(walls[wall.name].critical_height for wall in s)]
    for stack in sorted(slender, key=lambda s: -max(walls[w.name].design_moments[0] for w in s)):
        first = stack[0]
        joined = len(walls[first.name].section) > 1
        kinds.setdefault((round(first.angle / 90) % 2, joined or notation.size(first)), stack)
    if not kinds:
        return
    story.section(say("Moment and shear envelopes", "Moment ve kesme kuvveti zarfları"), room=260)
    story.text(
        say(
            "The largest of all combinations, in the wall's plane. For a joined section the moment is that of the whole section, and the shear that of the leg. The tables give every wall's figures.",
            "Perde düzleminde, bütün birleşimlerin en büyük değerleridir. Birleşik kesitte moment bütün kesite, kesme kuvveti o kola aittir. Bütün perdelerin değerleri tablolardadır.",
        )
    )
    for stack in list(kinds.values())[:_MOST_ENVELOPES]:
        _envelope(story, stack)


def _envelope(story: Story, stack: Sequence[Wall]) -> None:
    walls, say, elevation = story.designed.design.walls, story.say, story.building.elevation
    ends = [(walls[w.name], end, elevation(w.storey + end)) for w in stack for end in (0, 1)]
    design, analysed = say("Design", "Tasarım"), say("Analysis", "Analiz")
    moments = [
        Series(design, [(bars.design_moments[end], z) for bars, end, z in ends]),
        Series(
            analysed, [(bars.analysed_moments[end], z) for bars, end, z in ends], style.GREY, True
        ),
    ]
    shears = [
        Series(design, [(bars.design_shear, z) for bars, _, z in ends]),
        Series(analysed, [(bars.analysed_shear, z) for bars, _, z in ends], style.GREY, True),
    ]
    if top := next((bars.critical_top for bars, _, _ in ends if bars.critical_top), None):
        reach = max(bars.design_moments[end] for bars, end, _ in ends)
        moments.append(Series("Hcr", [(0.0, top), (1.02 * reach, top)], style.RED, True))
    level, width = say("Height above the base (m)", "Temelden yükseklik (m)"), style.TEXT_WIDTH / 2
    drawings = (
        plot(moments, ["M (kNm)", level], width, 190),
        plot(shears, ["V (kN)", level], width, 190),
    )
    name = f"{stack[0].name}–{stack[-1].name} ({notation.size(stack[0])})"
    story.figure(side_by_side(*drawings), name + say(": envelopes", ": tasarım zarfları"))


def joined_sections(story: Story) -> str | None:
    """Their table. Returns a leg of the one that is used the most."""
    walls, say = story.designed.design.walls, story.say
    ratios = {
        c.member: c.ratio or 0.0 for c in story.designed.design.checks if c.id == "wall.strength"
    }
    sections = {bars.section: bars for bars in walls.values() if len(bars.section) > 1}
    if not sections:
        return None
    story.section(say("Joined sections", "Birleşik kesitler"), room=150)
    story.text(
        say(
            "The forces of the legs and columns are summed about the section's centroid, mode by mode, before the modes are combined. x runs along the first wall.",
            "Kolların ve kolonların iç kuvvetleri, modlar birleştirilmeden önce, kesitin ağırlık merkezinde toplanmıştır. x ekseni ilk perde boyuncadır.",
        )
    )
    rows = [
        [
            ", ".join(names),
            bars.governing.combination,
            *(fixed(f, 0) for f in (bars.governing.n, bars.governing.mx, bars.governing.my)),
            fixed(ratios.get(names[0], 0.0), 2),
        ]
        for names, bars in sections.items()
    ]
    head = story.heads(
        "Members|Combination|N (kN)|Mx (kNm)|My (kNm)|Ratio",
        "Elemanlar|Yük birleşimi|N (kN)|Mx (kNm)|My (kNm)|Oran",
    )
    story.table(head, rows, "Llrrrr")
    return max((names[0] for names in sections), key=lambda name: ratios.get(name, 0.0))


def basement_walls(story: Story) -> None:
    walls, say, soil = story.designed.design.walls, story.say, story.analysis.soil
    rows = [
        [
            name,
            notation.size(story.building.members[name]),
            *(fixed(value, 1) for value in vars(bars.soil).values()),
            notation.mesh(bars.vertical),
            notation.mesh(bars.horizontal),
        ]
        for name, bars in walls.items()
        if bars.soil
    ]
    if not rows or soil is None:
        return
    story.section(say("Basement walls", "Bodrum perdeleri"), room=260)
    story.text(
        say(
            "Each wall is a plate on its floors and cross walls. Its vertical bars carry the plate's largest moment together with the forces in its plane; its horizontal bars carry theirs with the steel that the shear in its plane leaves. Forces are factored, for a metre of wall.",
            "Her perde, döşemelere ve dik perdelere oturan bir plak olarak çözülmüştür. Düşey donatı, plağın en büyük momentini düzlem içi kuvvetlerle birlikte; yatay donatı ise kendi momentini düzlem içi kesmeden artan alanıyla taşır. İç kuvvetler yük katsayılıdır ve 1 m perde içindir.",
        )
    )
    depths = [soil.height * i / 24 for i in range(25)]
    static = [(soil.static(z), soil.height - z) for z in depths]
    shaken = [(p + soil.seismic(z), level) for (p, level), z in zip(static, depths, strict=True)]
    series = [
        Series(say("Static", "Statik"), static),
        Series(say("With the earthquake", "Depremle birlikte"), shaken, style.RED, True),
    ]
    axes = [
        say("Pressure (kN/m²)", "Basınç (kN/m²)"),
        say("Height above the base (m)", "Temelden yükseklik (m)"),
    ]
    caption = say(
        "Soil and water on the basement walls", "Bodrum perdelerine etkiyen zemin ve su basıncı"
    )
    story.figure(plot(series, axes, 0.6 * style.TEXT_WIDTH, 150), caption)
    head = story.heads(
        "Wall|Size|p (kN/m²)|Δp (kN/m²)|M vertical (kNm)|M horizontal (kNm)|V (kN)|Vertical|Horizontal",
        "Perde|Kesit|p (kN/m²)|Δp (kN/m²)|M düşey (kNm)|M yatay (kNm)|V (kN)|Düşey|Yatay",
    )
    story.table(head, rows, "llrrrrrll")

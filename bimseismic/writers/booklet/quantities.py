"""The chapter of quantities."""

from __future__ import annotations

from collections import defaultdict

from bimseismic.writers.booklet.numbers import fixed
from bimseismic.writers.booklet.story import Story
from bimseismic.writers.booklet.table import Row


def quantities(story: Story) -> None:
    cage, say = story.designed.cage, story.say
    story.chapter(say("Quantities", "Metraj"))
    totals = cage.quantities
    head = story.heads(
        "Concrete (m³)|Formwork (m²)|Reinforcement (kg)", "Beton (m³)|Kalıp (m²)|Donatı (kg)"
    )
    story.table(
        head,
        [[fixed(totals.concrete, 1), fixed(totals.formwork, 1), fixed(totals.steel, 0)]],
        "rrr",
    )
    story.text(
        say(
            "The reinforcement is that of the members on the drawings. It leaves "
            "out slabs, members that were not designed, and waste.",
            "Donatı metrajı, paftalardaki donatıları kapsar. Döşeme "
            "donatıları, donatısı hesaplanmayan elemanlar ve zayiat "
            "dahil değildir.",
        )
    )
    masses: dict[tuple[int, int], float] = defaultdict(float)
    storeys = {m.name: m.storey for m in story.building.members.values()}
    storeys |= {stair.name: stair.storey for stair in story.building.stairs}
    footings = story.designed.design.foundation.parts
    storeys |= dict.fromkeys(footings, -1)
    for bar in cage.bars:
        masses[storeys[bar.member], bar.diameter] += bar.mass
    diameters = sorted({diameter for _, diameter in masses})
    if not diameters:
        return
    story.section(say("Reinforcement by storey and diameter (kg)", "Kata ve çapa göre donatı (kg)"))
    names = {storey: story.storey(storey) for storey in story.storeys_downwards}
    names |= {-1: say("Foundation", "Temel")} if footings else {}
    grid = {storey: [masses[storey, d] for d in diameters] for storey in names}
    rows = [Row([names[s], *(fixed(m, 0) for m in (*row, sum(row)))]) for s, row in grid.items()]
    sums = [sum(column) for column in zip(*grid.values(), strict=True)]
    total = say("Total", "Toplam")
    rows.append(Row([total, *(fixed(mass, 0) for mass in (*sums, sum(sums)))], "total"))
    head = [say("Storey", "Kat"), *(f"Ø{diameter}" for diameter in diameters), total]
    story.table(head, rows, "L" + "r" * (len(diameters) + 1))

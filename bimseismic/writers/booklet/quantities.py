"""The chapter of quantities."""

from __future__ import annotations

from bimseismic.writers.booklet.numbers import fixed
from bimseismic.writers.booklet.story import Story
from bimseismic.writers.booklet.table import Row
from bimseismic.writers.take_off import FOUNDATION, take_off


def quantities(story: Story) -> None:
    say, amounts = story.say, take_off(story.designed)
    names = {
        storey: say("Foundation", "Temel") if storey == FOUNDATION else story.storey(storey)
        for storey in reversed(amounts)
    }
    total, whole = say("Total", "Toplam"), story.designed.cage.quantities
    story.chapter(say("Quantities", "Metraj"))
    head = story.heads(
        "Storey|Concrete (m³)|Formwork (m²)|Reinforcement (kg)|kg/m³",
        "Kat|Beton (m³)|Kalıp (m²)|Donatı (kg)|kg/m³",
    )

    def row(name: str, concrete: float, formwork: float, steel: float) -> list[str]:
        density = fixed(steel / concrete, 0) if concrete else "–"
        return [name, fixed(concrete, 1), fixed(formwork, 1), fixed(steel, 0), density]

    rows = [
        Row(row(name, own.concrete, own.formwork, sum(own.steel.values())))
        for name, own in zip(names.values(), reversed(amounts.values()), strict=True)
    ]
    story.table(
        head,
        [*rows, Row(row(total, whole.concrete, whole.formwork, whole.steel), "total")],
        "Lrrrr",
    )
    story.text(
        say(
            "The reinforcement is that on the drawings, without waste and without any member that was not designed.",
            "Donatı metrajı paftalardaki donatıyı kapsar; zayiat ve donatısı hesaplanmayan elemanlar dahil değildir.",
        )
    )
    diameters = sorted({diameter for own in amounts.values() for diameter in own.steel})
    if not diameters:
        return
    story.section(say("Reinforcement by storey and diameter (kg)", "Kata ve çapa göre donatı (kg)"))
    grid = {storey: [amounts[storey].steel.get(d, 0.0) for d in diameters] for storey in names}
    rows = [Row([names[s], *(fixed(m, 0) for m in (*own, sum(own)))]) for s, own in grid.items()]
    sums = [sum(column) for column in zip(*grid.values(), strict=True)]
    rows.append(Row([total, *(fixed(mass, 0) for mass in (*sums, sum(sums)))], "total"))
    head = [say("Storey", "Kat"), *(f"Ø{diameter}" for diameter in diameters), total]
    story.table(head, rows, "L" + "r" * (len(diameters) + 1))

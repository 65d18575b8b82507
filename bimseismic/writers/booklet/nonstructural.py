"""The loads that the designers of non-structural parts need."""

from __future__ import annotations

from bimseismic.writers.booklet.numbers import fixed
from bimseismic.writers.booklet.story import Story


def part_loads(story: Story) -> None:
    shares, say = story.designed.parts.shares, story.say
    if not shares:
        return
    story.chapter(say("Loads on Non-Structural Parts", "Yapısal Olmayan Elemanlara Etkiyen Yükler"))
    story.text(
        say(
            "The level earthquake load on a part that is fixed to a floor, as a share of its weight. "
            "The parts and their fixings are not designed here. The top floor is worked first.",
            "Bir kata bağlı elemana yatay olarak etkiyen deprem yükünün, ağırlığına oranıdır. Bu "
            "elemanların ve bağlantılarının hesabı rapora dahil değildir. Önce en üst kat gösterilmiştir.",
        )
    )
    story.steps(shares[-1][:1])
    head = [say("Floor above", "Kat tavanı"), *(step.title[story.language] for step in shares[0])]
    rows = [
        [story.storey(storey), *(fixed(step.result, 2) for step in shares[storey])]
        for storey in story.storeys_downwards
    ]
    story.table(head, rows, "L" + "r" * len(shares[0]))

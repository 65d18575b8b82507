"""The chapter on stairs."""

from __future__ import annotations

from collections.abc import Sequence

from bimseismic.designing.stairs import KINDS
from bimseismic.model.check import Check
from bimseismic.writers import notation
from bimseismic.writers.booklet import numbers, records
from bimseismic.writers.booklet.numbers import fixed
from bimseismic.writers.booklet.story import STATUSES, Story
from bimseismic.writers.booklet.table import Row


def stair_chapter(story: Story, checks: Sequence[Check]) -> None:
    designed = [s for s in story.building.stairs if s.name in story.designed.stairs.bars]
    if not designed:
        return
    say, language = story.say, story.language
    story.chapter(say("Stairs", "Merdiven Hesabı"))
    story.text(
        say(
            "Each flight, with the landings in its line, is a simply supported strip. A landing "
            "between two walls spans across and carries the flights. Loads are on plan.",
            "Her kol, doğrultusundaki sahanlıklarla birlikte basit mesnetli bir şerittir. İki perde "
            "arasındaki sahanlık enine çalışır ve kolları taşır. Yükler yatay izdüşüm içindir.",
        )
    )
    story.section(
        say("The checks, each with its worst case", "Kontroller ve en elverişsiz durumları")
    )
    records.rule_table(story, records.by_rule(checks))
    by_stair = records.grouped(records.made(checks), lambda check: check.member)
    worked = records.worst(c for c in records.made(checks) if c.combination).member
    story.section(say(f"Worked in full: {worked}", f"Ayrıntılı hesap: {worked}"), room=200)
    records.work_through(story, by_stair[worked])
    story.section(say("All stairs", "Bütün merdivenler"), room=150)
    head = story.heads(
        "Stair|Strip|l (m)|b/h (cm)|g (kN/m²)|Md (kNm)|Vd (kN)|Bottom|Top|Largest|Result",
        "Merdiven|Şerit|l (m)|b/h (cm)|g (kN/m²)|Md (kNm)|Vd (kN)|Alt|Üst|En büyük|Sonuç",
    )
    rows = []
    for stair in designed:
        own = [check for check in checks if check.member == stair.name]
        status = records.status_of(own)
        verdict = [numbers.ratio(records.worst(own).ratio), STATUSES[status][language]]
        for strip, bars in zip(stair.strips, story.designed.stairs.bars[stair.name], strict=True):
            thinnest = min(piece.thickness for piece in strip.pieces)
            cells = [
                stair.name, KINDS[strip.kind][language], fixed(strip.span, 2),
                f"{notation.cm(strip.width)}/{notation.cm(thinnest)}",
                fixed(max(piece.dead for piece in strip.pieces), 2),
                fixed(bars.moment, 1), fixed(bars.shear, 1),
                *map(notation.spaced, (bars.bottom, bars.top), bars.spacings),
            ]  # fmt: skip
            rows.append(Row([*cells, *verdict], status))
    story.table(head, rows, "llrlrrrllrl")

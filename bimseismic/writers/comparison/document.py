"""comparison.pdf: its first page, its order and its page furniture."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from reportlab.pdfgen.canvas import Canvas

from bimseismic.comparing import Compared
from bimseismic.model.text import Text
from bimseismic.writers import notation
from bimseismic.writers.booklet import records, style
from bimseismic.writers.booklet.pages import Booklet
from bimseismic.writers.comparison import loads, members
from bimseismic.writers.comparison.story import Comparison
from bimseismic.writers.lettering import REGULAR

_TITLE = Text("Comparison of Earthquake Codes", "Deprem Yönetmeliklerinin Karşılaştırılması")
_VERDICTS = {
    "pass": Text("Passes", "Sağlıyor"),
    "fail": Text("Fails", "Sağlamıyor"),
    "incomplete": Text("Incomplete", "Eksik"),
}


class _Pages(Booklet):
    """No page is marked as failing: each edition has a verdict of its own."""

    def _furnish(self, canvas: Canvas, _: Any) -> None:
        language = self._story.language
        canvas.saveState()
        canvas.setFont(REGULAR, 7.2)
        canvas.setFillColor(style.GREY)
        canvas.drawString(style.LEFT, style.PAGE_HEIGHT - style.TOP + 16, _TITLE[language])
        canvas.drawString(style.LEFT, style.BOTTOM - 22, notation.DRAFT[language])
        canvas.doForm(f"page{self.page}")
        canvas.restoreState()


def write_comparison(compared: Compared, path: Path) -> None:
    """An A4 PDF in the baseline's language."""
    story = Comparison(compared)
    title = f"{story.designed.project.name}: {_TITLE[story.language]}"
    story.text(title, style.CHAPTER)
    _summary(story)
    loads.storeys(story)
    members.steel(story)
    members.shortfalls(story)
    loads.formulas(story)
    members.rules(story)
    pages = _Pages(story, path)
    pages.title = title
    pages.write()


def _summary(story: Comparison) -> None:
    say, compared = story.say, story.compared
    story.chapter(say("Summary", "Özet"))
    baseline = story.editions[compared.baseline]
    story.text(
        say(
            f"The building is analysed and designed under each edition with the same geometry, sections and materials. Figures in brackets are changes in per cent of {baseline}, the baseline.",
            f"Bina aynı geometri, kesit ve malzemelerle her yönetmeliğe göre ayrı ayrı çözülmüş ve tasarlanmıştır. Parantez içindeki sayılar, esas alınan {baseline} sonuçlarına göre yüzde değişimdir.",
        )
    )
    loads.overview(story)

    def checks(status: str) -> list[str]:
        return [str(sum(check.status == status for check in d.checks)) for d in story.designs]

    def short(cause: str) -> list[str]:
        counts = (
            len({s.member for s in found if s.cause == cause})
            for found in compared.shortfalls.values()
        )
        return ["–", *map(str, counts)]

    story.side_by_side(
        "",
        [
            [
                say("Verdict", "Sonuç"),
                *(_VERDICTS[d.status][story.language] for d in story.designs),
            ],
            [say("Checks that fail", "Sağlanmayan kontroller"), *checks("fail")],
            [say("Checks not made", "Yapılmayan kontroller"), *checks("not_checked")],
            [
                say("Members whose section no longer suffices", "Kesiti artık yetmeyen elemanlar"),
                *short("section"),
            ],
            [
                say(
                    "Members whose baseline bars do not suffice", "Esas donatısı yetmeyen elemanlar"
                ),
                *short("bars"),
            ],
        ],
    )
    refused = [c for d in story.designs for c in d.checks if c.status == "fail" and not c.member]
    if refused:
        story.section(
            say(
                "What the editions forbid in the whole building",
                "Bina genelinde sağlanmayan koşullar",
            )
        )
        story.text(
            say(
                "The comparison goes on in spite of these.",
                "Karşılaştırma bunlara karşın sürdürülmüştür.",
            )
        )
        records.check_table(story, refused)

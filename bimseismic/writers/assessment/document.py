"""assessment.pdf: its first page and its order."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from reportlab.lib.colors import Color
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import KeepInFrame, PageBreak
from reportlab.platypus import Table as Boxed

from bimseismic.assessment.checks import CRUSHED
from bimseismic.assessment.results import Assessed
from bimseismic.model.text import Text
from bimseismic.writers import notation
from bimseismic.writers.assessment import answer, curves, damage, elevations, methods, sections
from bimseismic.writers.assessment.story import KINDS, Report
from bimseismic.writers.booklet import numbers, records, style
from bimseismic.writers.booklet.document import plain
from bimseismic.writers.booklet.pages import ContentsLine, Pages
from bimseismic.writers.booklet.table import Row
from bimseismic.writers.lettering import BOLD, capitals

_TITLE = Text("Seismic Performance Assessment", "Deprem Performansı Değerlendirme Raporu")
_VERDICTS = {
    "fail": (Text("THE BUILDING FAILS THE ASSESSMENT", "BİNA DEĞERLENDİRME KOŞULLARINI SAĞLAMIYOR"), style.RED, style.RED_WASH),
    "incomplete": (Text("THE ASSESSMENT IS INCOMPLETE", "DEĞERLENDİRME EKSİKTİR"), style.AMBER, style.AMBER_WASH),
    "pass": (Text("THE BUILDING MEETS ITS TARGET", "BİNA HEDEF PERFORMANSI SAĞLIYOR"), style.GREEN, style.GREEN_WASH),
}  # fmt: skip


class _Pages(Pages):
    def __init__(self, story: Report, path: Path) -> None:
        status = story.assessed.status
        super().__init__(story, path, story.assessed.project.name, _TITLE, status)
        self._mark = None if status == "pass" else _VERDICTS[status][0]


def write_assessment(assessed: Assessed, path: Path) -> None:
    story = Report(assessed)
    _first_page(story)
    damage.to_strengthen(story)
    methods.side_by_side(story)
    curves.capacity(story)
    curves.drifts(story)
    elevations.hinge_patterns(story)
    damage.tables(story)
    sections.chapter(story)
    _checks(story)
    story.chapter(story.say("Assumptions", "Kabuller"))
    story.bullets(assessed.assumptions)
    contents = [ContentsLine(heading) for heading in story.headings if not heading.level]
    story.flowables[2:2] = [plain(story.say("Contents", "İçindekiler"), style.CHAPTER), *contents]
    _Pages(story, path).write()


def _box(story: Report, title: str, lines: Iterable[Text], ink: Color, wash: Color) -> None:
    look = ParagraphStyle("verdict", style.SECTION, textColor=ink, spaceBefore=0, spaceAfter=3)
    content = [plain(title, look), *(plain(line[story.language]) for line in lines)]
    box, whole = Boxed([[content]], [style.TEXT_WIDTH], spaceAfter=7), ((0, 0), (-1, -1))
    box.setStyle(
        [
            ("BOX", *whole, 1.4, ink),
            ("BACKGROUND", *whole, wash),
            ("FONTNAME", *whole, BOLD),
            ("TOPPADDING", *whole, 7),
        ]
    )
    story.add(box)


def _first_page(story: Report) -> None:
    """One page, whatever it has to hold."""
    assessed, say, language = story.assessed, story.say, story.language
    story.text(capitals(_TITLE[language], language), style.CHAPTER)
    story.text(assessed.project.name, style.SECTION)
    headline, ink, wash = _VERDICTS[assessed.status]
    _box(
        story,
        headline[language],
        answer.findings(assessed),
        ink,
        wash,
    )
    if warnings := list(answer.warnings(assessed)):
        title = say("THE METHOD DOES NOT APPLY", "YÖNTEM UYGULANABİLİR DEĞİL")
        _box(story, title, warnings, style.AMBER, style.AMBER_WASH)
    methods.overview(story)
    if failing := records.by_rule(check for check in assessed.checks if check.status == "fail"):
        story.text(say("Checks that fail", "Sağlanmayan kontroller"), style.SECTION)
        rows = []
        for rule in failing:
            check = records.worst(rule)
            kind = KINDS.get(records.kind(check))
            title = (f"{kind[language]}: " if kind else "") + check.title[language]
            cells = [title, story.clause(check.clause), str(len(rule))]
            found, limit = numbers.sides(check)
            found = say("crushed", "ezilmiş") if check.location == CRUSHED else found
            place = check.member or records.place(story, check)
            rows.append(Row([*cells, place, found, limit], "fail"))
        head = story.heads(
            "Check|Clause|Count|Worst|Found|Limit", "Kontrol|Madde|Adet|En elverişsiz|Bulunan|Sınır"
        )
        story.table(head, rows, "LLrLrr")
    if missing := [
        c for c in assessed.checks if c.status == "not_checked" and c.id != "building.method"
    ]:
        story.text(say("Not checked", "Kontrol edilmeyenler"), style.SECTION)
        story.table(
            story.heads("Check|Clause|Reason", "Kontrol|Madde|Nedeni"),
            [
                [c.title[language], story.clause(c.clause), c.note[language]]
                for c in missing
                if c.note
            ],
            "LLL",
        )
    story.text(
        say(
            "The foundation, the soil, slabs and stairs are not assessed, and infill counts as weight only. The last chapter lists all that the result rests on.",
            "Temel, zemin, döşemeler ve merdivenler değerlendirilmemiş, dolgu duvarlar yalnız ağırlık olarak alınmıştır. Sonucun dayandığı kabuller son bölümdedir.",
        )
    )
    story.text(notation.DRAFT[language], style.RULE_TITLE)
    story.flowables = [
        KeepInFrame(style.TEXT_WIDTH, style.TEXT_HEIGHT - 1, story.flowables),
        PageBreak(),
    ]


def _checks(story: Report) -> None:
    say, made = story.say, records.made(story.assessed.checks)
    story.chapter(say("Checks", "Kontroller"))
    story.section(say("The worst of each rule", "Her kuralın en elverişsiz sonucu"))
    rules = records.by_rule(made)
    records.check_table(story, [records.worst(rule) for rule in rules])
    story.bullets(check.note for check in made if check.note)
    story.section(say("The governing members, worked", "Belirleyici elemanların hesabı"))
    records.work_through(story, [records.worst(rule) for rule in rules if rule[0].member], True)

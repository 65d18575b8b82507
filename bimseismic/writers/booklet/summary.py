"""The first page and the first chapter: the verdict, and all that qualifies it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Flowable, KeepInFrame, Spacer
from reportlab.platypus import Table as Boxed

from bimseismic.model.check import Check
from bimseismic.model.text import Text
from bimseismic.writers import notation
from bimseismic.writers.booklet import figures, numbers, records, style
from bimseismic.writers.booklet.pages import TITLE
from bimseismic.writers.booklet.story import STATUSES, Story, plain
from bimseismic.writers.booklet.table import Row, Table
from bimseismic.writers.lettering import BOLD, capitals

_KINDS = {
    "building": Text("Building", "Bina"),
    "seismic": Text("Earthquake", "Deprem"),
    "analysis": Text("Analysis", "Analiz"),
    "storey": Text("Storey", "Kat"),
    "material": Text("Materials", "Malzeme"),
    "materials": Text("Materials", "Malzeme"),
    "load": Text("Loads", "Yükler"),
    "loads": Text("Loads", "Yükler"),
    "beam": Text("Beam", "Kiriş"),
    "column": Text("Column", "Kolon"),
    "joint": Text("Joint", "Birleşim"),
    "wall": Text("Wall", "Perde"),
    "slab": Text("Slab", "Döşeme"),
    "stair": Text("Stair", "Merdiven"),
    "foundation": Text("Foundation", "Temel"),
}
_OUT_OF_SCOPE = Text(
    "This report does not cover the soil report, settlement, liquefaction, piles, the shoring of "
    "the excavation, falsework and scaffolding, fire resistance, or the strength and fixing of "
    "non-structural parts. A permit may need separate documents for them.",
    "Bu rapor zemin etüdünü, oturma, sıvılaşma ve kazık hesaplarını, iksa projesini, kalıp ve "
    "cephe iskelesi hesaplarını, yangın dayanımını, yapısal olmayan elemanların dayanımını ve "
    "bağlantılarını kapsamaz. Ruhsat için bunlar ayrıca istenebilir.",
)
_MOST_RULES_ON_THE_COVER = 14


def kind_name(story: Story, kind: str) -> str:
    return _KINDS.get(kind, Text("Other", "Diğer"))[story.language]


def _with_status(story: Story, status: str) -> list[Check]:
    return [check for check in story.designed.checks if check.status == status]


def cover(story: Story) -> None:
    """One page, whatever it has to hold."""
    language, say = story.language, story.say
    title = ParagraphStyle("title", style.CHAPTER, fontSize=17, leading=22, spaceAfter=2)
    name = ParagraphStyle("name", style.BODY, fontSize=13, leading=17, spaceAfter=10)
    page: list[Flowable] = [plain(capitals(TITLE[language], language), title)]
    page += [plain(story.designed.project.name, name), _title_data(story), _verdict(story)]
    if failures := _with_status(story, "fail"):
        page.append(plain(say("Checks that fail", "Sağlanmayan kontroller"), style.SECTION))
        page.append(_failures_by_rule(story, failures, _MOST_RULES_ON_THE_COVER))
    if missing := _with_status(story, "not_checked"):
        page.append(plain(say("Not checked", "Kontrol edilmeyenler"), style.SECTION))
        page.append(_missing_in_brief(story, missing))
    if not failures and not missing:
        view = figures.structure_view(story.building, 330)
        page += [Spacer(0, 20), view, Spacer(0, 14)]
    page += [Spacer(0, 6), plain(_OUT_OF_SCOPE[language], style.SMALL), Spacer(0, 6)]
    page.append(plain(notation.DRAFT[language], style.RULE_TITLE))
    captions = story.heads(
        "Engineer's signature|Building inspector's approval|Municipality's approval",
        "Müellif imzası|Yapı denetim onayı|Belediye onayı",
    )
    boxes = Boxed([[plain(c, style.SMALL) for c in captions]], [style.TEXT_WIDTH / 3] * 3, [56])
    boxes.setStyle([("GRID", (0, 0), (-1, -1), 0.5, style.RULE), *_BOX_STYLE])
    story.add(KeepInFrame(style.TEXT_WIDTH, style.TEXT_HEIGHT - 1, [*page, Spacer(0, 5), boxes]))


_BOX_STYLE = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("FONTNAME", (0, 0), (-1, -1), BOLD)]


def _missing_in_brief(story: Story, missing: Sequence[Check]) -> Table:
    language = story.language
    rules = records.grouped(missing, lambda check: (records.kind(check), check.title, check.note))
    if len(rules) <= _MOST_RULES_ON_THE_COVER:
        rows = [
            Row([kind_name(story, kind), title[language] + _times(len(checks)), note[language]])
            for (kind, title, note), checks in rules.items()
            if note
        ]
        return Table(story.heads("Kind|Check|Reason", "Tür|Kontrol|Nedeni"), rows, "lLL")
    rows = []
    for kind, checks in records.grouped(
        missing, lambda c: kind_name(story, records.kind(c))
    ).items():
        titles = Counter(check.title[language] for check in checks)
        rows.append(Row([kind, "; ".join(words + _times(n) for words, n in titles.items())]))
    return Table(story.heads("Kind|Checks", "Tür|Kontroller"), rows, "lL")


def _times(count: int) -> str:
    return f" ({count})" if count > 1 else ""


def _title_data(story: Story) -> Table:
    project, info, say = story.designed.project, story.settings.project, story.say
    fields = [(say("Owner", "Yapı sahibi"), info.owner)]
    fields += [(caption[story.language], value) for caption, value in notation.site_data(project)]
    fields += [
        (say("Use", "Kullanım amacı"), notation.USES[story.settings.building.use][story.language]),
        (say("Storeys", "Kat adedi"), str(len(story.building.storeys))),
        (say("Seismic code", "Deprem yönetmeliği"), story.analysis.basis.edition),
        (say("Engineer of record", "Proje müellifi"), info.engineer),
        (say("Chamber number", "Oda sicil no"), info.chamber_number),
        (say("Date", "Tarih"), info.date),
    ]
    cells = [(f"{caption}:", value or "–") for caption, value in fields]
    rows = [Row([*left, *right]) for left, right in zip(cells[:6], cells[6:], strict=True)]
    return Table([""] * 4, rows, "lLlL", 8.2)


def _verdict_words(story: Story) -> tuple[str, str]:
    counts = Counter(check.status for check in story.designed.checks)
    passed, failed, missing = counts["pass"], counts["fail"], counts["not_checked"]
    if failed:
        words = story.say(
            f"Checks that fail: {failed} of the {passed + failed} that were made. The building "
            "must not be built as designed: change the structure and run the design again.",
            f"Yapılan {passed + failed} kontrolden {failed} tanesi sağlanmıyor. Yapı bu haliyle "
            "uygulanamaz; taşıyıcı sistem değiştirilip hesap yenilenmelidir.",
        )
        more = story.say(
            f" Checks not made: {missing}.", f" Ayrıca {missing} kontrol yapılmamıştır."
        )
        headline = story.say("THE DESIGN FAILS", "TASARIM YÖNETMELİĞİ SAĞLAMIYOR")
        return headline, words + more * bool(missing)
    if missing:
        return story.say("THE DESIGN IS INCOMPLETE", "TASARIM EKSİKTİR"), story.say(
            f"All {passed} checks that were made pass, but the codes ask for {missing} more that "
            "were not made. Until an engineer completes them, this report does not show that the "
            "building meets the codes.",
            f"Yapılan {passed} kontrolün tümü sağlanıyor; ancak yönetmeliklerin istediği {missing} "
            "kontrol yapılmamıştır. Bunlar bir mühendis tarafından tamamlanmadan bu rapor, yapının "
            "yönetmeliklere uygun olduğunu göstermez.",
        )
    return story.say("THE DESIGN PASSES", "TASARIM YÖNETMELİĞİ SAĞLIYOR"), story.say(
        f"All {passed} checks pass.", f"Yapılan {passed} kontrolün tümü sağlanıyor."
    )


def _verdict(story: Story) -> Flowable:
    ink, wash = {
        "fail": (style.RED, style.RED_WASH),
        "incomplete": (style.AMBER, style.AMBER_WASH),
        "pass": (style.GREEN, style.GREEN_WASH),
    }[story.designed.status]
    headline, words = _verdict_words(story)
    look = ParagraphStyle("verdict", style.CHAPTER, textColor=ink, spaceBefore=0, spaceAfter=3)
    box = Boxed([[[plain(headline, look), plain(words)]]], [style.TEXT_WIDTH], spaceBefore=4)
    everywhere = ((0, 0), (-1, -1))
    box.setStyle([("BOX", *everywhere, 1.4, ink), ("BACKGROUND", *everywhere, wash), *_BOX_STYLE])
    box.setStyle(
        [(f"{side}PADDING", *everywhere, 9) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")]
    )
    return box


def _failures_by_rule(story: Story, failures: Sequence[Check], most: int | None = None) -> Table:
    head = story.heads(
        "Kind|Check|Clause|Failing|Worst|Ratio", "Tür|Kontrol|Madde|Adet|En elverişsiz|Oran"
    )
    rules, rows = records.by_rule(failures), []
    for rule in rules[:most]:
        check = records.worst(rule)
        cells = [
            kind_name(story, records.kind(check)),
            check.title[story.language],
            story.clause(check.clause),
        ]
        cells += [str(len(rule)), check.member or records.place(story, check)]
        rows.append(Row([*cells, numbers.ratio(check.ratio)], "fail"))
    rest = [check for rule in rules[len(rows) :] for check in rule]
    for kind, checks in records.grouped(rest, lambda c: kind_name(story, records.kind(c))).items():
        check, words = records.worst(checks), story.say("Others: chapter 1", "Diğerleri: bölüm 1")
        cells = [kind, words, "", str(len(checks)), check.member or records.place(story, check)]
        rows.append(Row([*cells, numbers.ratio(check.ratio)], "fail"))
    return Table(head, rows, "lLLrLr")


def summary(story: Story) -> None:
    say, language = story.say, story.language
    story.chapter(say("Summary and Verdict", "Özet ve Sonuç"))
    story.text(". ".join(_verdict_words(story)))
    rows = []
    by_kind = records.grouped(story.designed.checks, lambda c: kind_name(story, records.kind(c)))
    for kind, checks in by_kind.items():
        counts, status = Counter(check.status for check in checks), records.status_of(checks)
        cells = [kind, *(str(counts[key]) for key in STATUSES)]
        ratio = numbers.ratio(records.worst(records.made(checks) or checks).ratio)
        rows.append(Row([*cells, ratio], "fail" if status == "fail" else ""))
    statuses = [words[language] for words in STATUSES.values()]
    story.table(
        [say("Kind", "Tür"), *statuses, say("Largest ratio", "En büyük oran")], rows, "lrrrr"
    )
    if failures := _with_status(story, "fail"):
        story.section(say("Checks that fail", "Sağlanmayan kontroller"))
        story.text(
            say(
                "The chapter before the annexes lists all.", "Tam liste eklerden önceki bölümdedir."
            )
        )
        story.add(_failures_by_rule(story, failures))
    _not_checked(story)
    story.section(say("Assumptions", "Kabuller"))
    _assumptions(story)
    _source_elements(story)
    story.section(say("Outside the scope of this report", "Raporun kapsamı dışındakiler"))
    story.text(_OUT_OF_SCOPE[language])


def _assumptions(story: Story) -> None:
    designed = story.designed
    groups = {
        story.say("The model", "Model"): story.building.report.assumptions,
        story.say("Loads and analysis", "Yükler ve analiz"): story.analysis.assumptions,
    }
    earlier = {each for own in groups.values() for each in own}
    groups[story.say("Design and detailing", "Tasarım ve donatı düzeni")] = tuple(
        each for each in designed.assumptions if each not in earlier
    )
    for title, own in groups.items():
        if own:
            story.add(CondPageBreak(60), plain(title, style.RULE_TITLE))
            story.bullets(own)


def _not_checked(story: Story) -> None:
    language, missing = story.language, _with_status(story, "not_checked")
    if not missing:
        return
    story.section(story.say("Checks that were not made", "Yapılmayan kontroller"))
    rows = []
    for checks in records.grouped(missing, lambda c: (c.id, c.title, c.clause, c.note)).values():
        check = checks[0]
        places = "; ".join(dict.fromkeys(records.place(story, other) for other in checks))
        rows.append(
            [
                check.title[language],
                story.clause(check.clause),
                check.note[language] if check.note else "",
                places,
            ]
        )
    story.table(story.heads("Check|Clause|Reason|Where", "Kontrol|Madde|Nedeni|Yer"), rows, "LLLL")


def _source_elements(story: Story) -> None:
    report, say = story.building.report, story.say
    if not report.skipped and not report.as_load:
        return
    story.section(say("Source elements that are not members", "Taşıyıcı eleman sayılmayan öğeler"))
    story.text(
        say(
            f"Elements of the source model taken only as loads: {len(report.as_load)}. "
            f"Elements left out: {len(report.skipped)}.",
            f"Kaynak modelde yalnızca yük olarak alınan öğe sayısı: {len(report.as_load)}. "
            f"Hesaba katılmayan öğe sayısı: {len(report.skipped)}.",
        )
    )
    by_reason: dict[str, list[str]] = defaultdict(list)
    for skipped in report.skipped:
        by_reason[skipped.reason[story.language]].append(skipped.source_id)
    rows = [[reason, str(len(ids)), ", ".join(ids)] for reason, ids in by_reason.items()]
    story.table(story.heads("Reason|Count|Elements", "Nedeni|Adet|Öğeler"), rows, "LrL")


def every_failure(story: Story) -> None:
    failures, language = _with_status(story, "fail"), story.language
    if not failures:
        return
    story.chapter(story.say("Every Check That Fails", "Sağlanmayan Kontrollerin Tam Listesi"))
    head = story.heads("Where|Combination|Demand|Limit|Ratio", "Yer|Yük birleşimi|Talep|Sınır|Oran")
    for checks in records.grouped(failures, lambda c: (c.id, c.title, c.clause)).values():
        first = checks[0]
        title = f"{kind_name(story, records.kind(first))}: {first.title[language]}"
        title += f" ({story.clause(first.clause)})"
        story.add(CondPageBreak(110), plain(title, style.RULE_TITLE))
        notes = list(dict.fromkeys(check.note for check in checks if check.note))
        shared = len(notes) == 1 and all(check.note for check in checks)
        if shared:
            story.text(notes[0][language], style.SMALL)
        rows = []
        for check in checks:
            where = records.place(story, check)
            where += f". {check.note[language]}" if check.note and not shared else ""
            rows.append(
                [where, check.combination, *numbers.sides(check), numbers.ratio(check.ratio)]
            )
        story.table(head, rows, "LLrrr")

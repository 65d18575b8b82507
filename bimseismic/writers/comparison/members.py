"""The comparison's chapters on members: forces and steel, what no longer suffices, the rules."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from reportlab.graphics.shapes import Drawing

from bimseismic.comparing import KINDS, ComparedMember, Kind, mean_steel_changes, member_rules
from bimseismic.model.building import Column, Wall
from bimseismic.model.check import Step
from bimseismic.model.text import Text, listed
from bimseismic.pipeline import Designed
from bimseismic.writers import notation
from bimseismic.writers.booklet import numbers, records, style
from bimseismic.writers.booklet.plots import plot, side_by_side
from bimseismic.writers.booklet.table import Row
from bimseismic.writers.comparison.loads import curves
from bimseismic.writers.comparison.story import Comparison, percent, with_change

_NAMES: dict[Kind, Text] = {
    "column": Text("Columns", "Kolonlar"),
    "wall": Text("Walls", "Perdeler"),
    "beam": Text("Beams", "Kirişler"),
}
_STOREYS_SHOWN = 3
_SHOWN_OF_A_SORT = 2


def steel(story: Comparison) -> None:
    say, members = story.say, story.compared.members
    story.chapter(say("Member Forces and Steel", "Eleman İç Kuvvetleri ve Donatı"))
    story.text(
        say(
            "Steel is the area of the bars chosen, so a member with the least steel under both editions shows no change. A beam's is that of its fullest section. Means are plain means of the members' changes.",
            "Donatı, seçilen çubukların alanıdır; bu nedenle iki yönetmelikte de en az donatıyla yetinen elemanda değişim görülmez. Kirişlerde en çok donatılı kesit alınmıştır. Ortalamalar, eleman değişimlerinin aritmetik ortalamasıdır.",
        )
    )
    story.section(say("Mean change of steel (%)", "Donatıdaki ortalama değişim (%)"))
    means = {code: mean_steel_changes(members, code) for code in story.editions}
    kinds = [kind for kind in KINDS if any(member.kind == kind for member in members)]
    pairs = [(kind, code) for kind in kinds for code in story.compared.shortfalls]
    story.table(
        [
            say("Storey", "Kat"),
            *(f"{_NAMES[kind][story.language]} {story.editions[code]}" for kind, code in pairs),
        ],
        [
            [story.storey(s), *(percent(means[code].get((kind, s))) for kind, code in pairs)]
            for s in story.storeys_downwards
        ],
        "L" + "r" * len(pairs),
    )

    def profile(kind: Kind) -> Drawing:
        def points(code: str) -> list[tuple[float, float]]:
            own = sorted((s, mean) for (each, s), mean in means[code].items() if each == kind)
            return [(mean, story.building.storeys[s].elevation) for s, mean in own]

        axes = [f"{_NAMES[kind][story.language]} (%)", say("Level (m)", "Kot (m)")]
        return plot(
            [line._replace(dots=True) for line in curves(story, points)[1:]],
            axes,
            style.TEXT_WIDTH / 2,
            185,
        )

    if pairs:
        story.figure(
            side_by_side(*map(profile, kinds[:2])),
            say("Mean change of steel by storey", "Katlara göre donatıdaki ortalama değişim"),
        )
    for kind in (kind for kind in kinds if kind != "beam"):
        _forces(story, kind)


def _shown(story: Comparison, kind: Kind) -> list[ComparedMember]:
    """In the lowest storeys: corner, edge and inner columns, or walls along x and along y."""
    first, sorts = story.analysis.basis.basement_storeys, defaultdict(list)
    for member in story.compared.members:
        own = story.building.members[member.name]
        if member.kind == kind and first <= member.storey < first + _STOREYS_SHOWN:
            beams = len(story.building.beams_at[own.head]) if isinstance(own, Column) else 0
            along_y = isinstance(own, Wall) and abs(own.direction[1]) > 0.7
            sorts[member.storey, min(max(beams, 2), 4), along_y].append(member)

    def most_steel(member: ComparedMember) -> float:
        return -max(own.values["steel"] for own in member.figures.values())

    return [
        m
        for _, sort in sorted(sorts.items())
        for m in sorted(sort, key=most_steel)[:_SHOWN_OF_A_SORT]
    ]


def _forces(story: Comparison, kind: Kind) -> None:
    say, rows = story.say, []
    story.section(_NAMES[kind][story.language], room=160)
    story.text(
        say(
            "Of each sort in the lowest storeys, the two with the most steel; results.json has every member. N, M and V are the largest of the earthquake combinations, and Ve is the design shear. A red row fails a check even with bars chosen for that edition.",
            "Alt katlarda her türden en çok donatılı iki eleman verilmiştir; bütün elemanlar results.json dosyasındadır. N, M ve V depremli birleşimlerin en büyük değerleri, Ve tasarım kesme kuvvetidir. Kırmızı satırlar, o yönetmeliğe göre seçilen donatıyla da bir kontrolü sağlamamaktadır.",
        ),
        style.SMALL,
    )
    keys = ["n", "mx", "my", "shear", *["design_shear"] * (kind == "wall"), "steel"]
    for member in _shown(story, kind):
        baseline = member.figures[story.compared.baseline]
        size = notation.size(story.building.members[member.name])
        for code, own in member.figures.items():
            first = own is baseline
            values = (
                with_change(own.values[key], None if first else baseline.values[key], 0)
                for key in keys
            )
            start = [
                f"{member.name} {size}" * first,
                story.editions[code].split()[-1],
                own.governing.combination if own.governing else "",
            ]
            rows.append(
                Row(
                    [*start, *values, numbers.fixed(100 * own.values["ratio"], 2)],
                    "fail" * own.fails,
                )
            )
    head = story.heads("Member|Code|Governing combination", "Eleman|Yıl|En elverişsiz birleşim")
    head += [
        "N (kN)",
        "Mx (kNm)",
        "My (kNm)",
        "V (kN)",
        *["Ve (kN)"] * (kind == "wall"),
        "As (mm²)",
        "ρ (%)",
    ]
    story.table(head, rows, "llL" + "r" * (len(keys) + 1))


def shortfalls(story: Comparison) -> None:
    say, language = story.say, story.language
    story.chapter(say("Members That Would No Longer Suffice", "Artık Yeterli Olmayan Elemanlar"))
    story.text(
        say(
            "A section does not suffice when it fails a check even with bars chosen for the other edition. The bars do not suffice when those of the baseline fail the other edition's check. What failed under the baseline already is left out. The lengths, laps and anchorage of the baseline's beam bars are not checked again, and this is no assessment of an existing building.",
            "Diğer yönetmeliğe göre seçilen donatıyla da bir kontrolü sağlamayan elemanın kesiti yetersizdir. Esas alınan tasarımın donatısı diğer yönetmeliğin bir kontrolünü sağlamıyorsa donatı yetersizdir. Esas tasarımda da sağlanmayan kontroller verilmemiştir. Kiriş donatılarının boyu, ekleri ve kenetlenmesi yeniden denetlenmemiştir; bu rapor bir mevcut bina değerlendirmesi değildir.",
        )
    )
    causes = {"section": say("Section", "Kesit"), "bars": say("Bars", "Donatı")}
    for code, found in story.compared.shortfalls.items():
        story.section(story.editions[code], room=120)
        if unmatched := story.compared.unmatched(code):
            story.text(
                say(
                    "These members are modelled otherwise under this edition, as a wall that it counts as a column, and are not compared: ",
                    "Şu elemanlar bu yönetmelikte farklı modellendiğinden (kolon sayılan perdeler gibi) karşılaştırılmamıştır: ",
                )
                + listed(unmatched, 40)
            )
        groups = defaultdict(list)
        for each in found:
            groups[each.cause == "bars", each.check.id].append(each)
        rows = []
        for _, group in sorted(groups.items()):
            check = records.worst(each.check for each in group)
            title = f"{_subject(check.id)[language]}: {check.title[language]}"
            cells = [
                causes[group[0].cause],
                title,
                story.clause(check.clause),
                numbers.ratio(check.ratio),
                str(len(group)),
            ]
            rows.append(
                Row(
                    [*cells, ", ".join(each.member for each in group)],
                    "fail" * (group[0].cause == "section"),
                )
            )
        story.table(
            story.heads(
                "Too little|Check|Clause|Worst ratio|Count|Members",
                "Yetersiz|Kontrol|Madde|En büyük oran|Adet|Elemanlar",
            ),
            rows,
            "lLLllL",
        )
        if not rows:
            story.text(
                say(
                    "No member fails a check that it did not fail before.",
                    "Önceden sağladığı bir kontrolü artık sağlamayan eleman yoktur.",
                )
            )


def _subject(id: str) -> Text:
    subjects = {
        "column": Text("Column", "Kolon"),
        "wall": Text("Wall", "Perde"),
        "beam": Text("Beam", "Kiriş"),
    }
    return subjects.get(id.partition(".")[0], Text("Joint", "Birleşim"))


def _limits(story: Comparison, designed: Designed) -> Sequence[str]:
    rules, materials = member_rules(designed), designed.project.settings.materials
    concrete = rules.material_checks(materials.concrete_class, materials.steel_grade)[0]
    steps: list[Step | None] = [
        concrete.demand,
        rules.columns.least_side,
        rules.beams.sizes(b_w=0, h=0, h_f=0, b_c=0).least_width,
        rules.walls.least_aspect,
    ]
    answers = (
        story.say("yes", "var") if asked else story.say("no", "yok")
        for asked in (rules.joints, rules.walls.yielding)
    )
    present = ", ".join(each.code for each in designed.analysis.irregularities if each.present)
    return [*(numbers.quantity(step) if step else "–" for step in steps), *answers, present or "–"]


def rules(story: Comparison) -> None:
    story.chapter(story.say("Rules and Assumptions", "Kurallar ve Kabuller"))
    titles = story.heads(
        "Least concrete strength|Least side of a column|Least width of a beam|Least length over thickness of a wall|Strong column and joint shear|Moment envelope of walls|Irregularities found",
        "En düşük beton dayanımı|En küçük kolon boyutu|En küçük kiriş genişliği|En küçük perde uzunluk/kalınlık oranı|Güçlü kolon ve birleşim kesmesi|Perde moment zarfı|Bulunan düzensizlikler",
    )
    story.side_by_side(
        "", list(zip(titles, *(_limits(story, d) for d in story.designs), strict=True))
    )
    shared = [
        a for a in story.designed.assumptions if all(a in d.assumptions for d in story.designs)
    ]
    story.section(story.say("Under every edition", "Bütün yönetmeliklerde"))
    story.bullets(shared)
    for designed in story.designs:
        if own := [each for each in designed.assumptions if each not in shared]:
            story.section(designed.analysis.basis.edition)
            story.bullets(own)

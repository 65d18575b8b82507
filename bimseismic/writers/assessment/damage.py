"""Damage by storey and by member, and the members to strengthen."""

from __future__ import annotations

from collections.abc import Sequence

from bimseismic.assessment.damage import is_crushed
from bimseismic.assessment.elements import Element
from bimseismic.assessment.rating import MemberDamage
from bimseismic.assessment.results import Case
from bimseismic.codes.performance import fema356
from bimseismic.codes.performance.measures import Measure, governing
from bimseismic.writers.assessment.story import KINDS, Report
from bimseismic.writers.booklet import numbers, records
from bimseismic.writers.booklet.table import Row, Symbol


def _in_order(element: Element) -> tuple[bool, int, str]:
    return (element.kind == "beam", element.storey, element.name)


def _cause(story: Report, own: MemberDamage, case: Case) -> str:
    say, language = story.say, story.language
    causes = [
        f"{check.title[language]}: {' > '.join(numbers.sides(check))}"
        for check in own.strengths
        if check.status == "fail"
    ]
    if own.worst and is_crushed(own.worst.measure):
        causes.append(
            say(
                "Crushed: it cannot carry its axial force at this rotation",
                "Ezilme: bu dönmede eksenel kuvvetini taşıyamıyor",
            )
        )
    elif own.worst and own.ductile_zone > 1:
        measure = own.worst.measure
        limit = numbers.number(measure.limits[own.ductile_zone - 1], 3)
        causes.append(f"{measure.title[language]}: {numbers.number(measure.demand, 3)} > {limit}")
    elif own.both_ends and case.storeys[own.element.storey].both_ends > 0.3:
        causes.append(say("Damaged at both ends", "İki ucu birden hasarlı"))
    return "; ".join(causes) or say("Yields in bending", "Eğilmede akma")


def to_strengthen(story: Report) -> None:
    say, found = story.say, story.assessed.to_strengthen
    story.chapter(say("Members to strengthen", "Güçlendirilecek elemanlar"))
    if not found:
        story.text(
            say(
                "No member is brittle, and none keeps its storey from the target level.",
                "Gevrek olan veya katının hedef düzeyi sağlamasını engelleyen eleman yoktur.",
            )
        )
        return
    story.text(
        say(
            "These are brittle, or keep their storey from the target level. Strengthening moves the damage elsewhere, so the strengthened building must be assessed again.",
            "Bu elemanlar gevrektir veya katlarının hedef düzeyi sağlamasını engeller. Güçlendirme hasarın yerini değiştirir; güçlendirilmiş bina yeniden değerlendirilmelidir.",
        )
    )
    rows = []
    for element in sorted(found, key=_in_order):
        own, case = found[element]
        cells = [
            story.member(element),
            KINDS[element.kind][story.language],
            story.storey(element.storey),
        ]
        rows.append([*cells, case.name, story.zone(own.zone), _cause(story, own, case)])
    head = story.heads("Member|Kind|Storey|Case|Zone|Cause", "Eleman|Tür|Kat|Yön|Bölge|Nedeni")
    story.table(head, rows, "LlLllL")


def _shares(shares: Sequence[float]) -> str:
    return " / ".join(f"{100 * share:.0f}" for share in shares)


def tables(story: Report) -> None:
    say = story.say
    story.chapter(say("Damage", "Hasar durumu"))
    for rating in story.assessed.ratings[story.assessed.method]:
        story.section(say("By storey: {}", "Katlara göre: {}").format(story.method(rating)), 140)
        story.text(
            say("Shares in per cent, by zone: {}.", "Bölgelere göre yüzde paylar: {}.").format(
                " / ".join(map(story.zone, range(4)))
            )
        )
        rows = []
        for case in rating.cases:
            for storey in reversed(range(len(story.building.storeys))):
                own, level = case.storeys[storey], case.storey_levels[storey]
                brittle = sum(m.brittle for e, m in case.members.items() if e.storey == storey)
                cells = [
                    case.name * own.top,
                    story.storey(storey),
                    _shares(own.frame_beams),
                    _shares(own.shears),
                ]
                cells += [_shares([own.both_ends]), str(brittle), story.level(level)]
                rows.append(Row(cells, "fail" * (level > rating.quake.required)))
        head = story.heads(
            "Case|Storey|Beams|Shear of columns and walls|Both ends|Brittle members|Level",
            "Yön|Kat|Kirişler|Kolon ve perde kesme kuvveti|İki ucu hasarlı|Gevrek eleman|Düzey",
        )
        story.table(head, rows, "lLrrrrL")
    _members(story)
    _by_fema(story)


def _against_limits(measure: Measure) -> list[str]:
    limits = " / ".join(numbers.number(limit, 3) for limit in measure.limits)
    return [numbers.number(measure.demand, 3), limits]


def _members(story: Report) -> None:
    say, language, worst = story.say, story.language, story.rating.worst()
    story.section(say("By member", "Elemanlara göre"), 140)
    story.text(
        say(
            "Each member's worst case under {}. Members that stay elastic and are not brittle are left out. V/R is the largest ratio in shear, compression or the joint; above 1 the member is brittle.",
            "Her elemanın {} depremindeki en elverişsiz durumu. Elastik kalan ve gevrek olmayan elemanlar gösterilmemiştir. V/R kesme, basınç ve birleşimdeki en büyük orandır; 1'i aşarsa eleman gevrektir.",
        ).format(story.rating.quake.name)
    )
    rows = []
    for element in sorted(worst, key=_in_order):
        own, case = worst[element]
        hinged = any(section.hinge for section in own.sections)
        if not (own.zone or hinged):
            continue
        cells = [story.member(element), case.name, "–", "–", "–"]
        if own.worst:
            measure = own.worst.measure
            cells[2:] = [Symbol(measure.symbol), *_against_limits(measure)]
            if is_crushed(measure):
                cells[3] = say("crushed", "ezilmiş")
        strength = records.worst(
            c for each in story.rating.cases for c in each.members[element].strengths
        )
        fema = max(each.members[element].zone_by(fema356.NAME) for each in story.rating.cases)
        cells += [numbers.ratio(strength.ratio), story.zone(own.zone)]
        cells.append(fema356.ZONES[fema][language] if hinged else "–")
        rows.append(Row(cells, "fail" * (element in story.assessed.to_strengthen)))
    head = story.heads(
        "Member|Case|Measure|Demand|Limits|V/R|Zone|FEMA 356",
        "Eleman|Yön|Ölçü|Talep|Sınırlar|V/R|Bölge|FEMA 356",
    )
    story.table(head, rows, "Lllrrrll")


def _by_fema(story: Report) -> None:
    say, rating, rows = story.say, story.assessed.pushed, []
    for element in sorted(story.model.elements, key=_in_order):
        members = (case.members[element] for case in rating.cases)
        if measures := [each for own in members for each in own.measures_by(fema356.NAME)]:
            worst = governing(measures)
            zone = fema356.ZONES[worst.zone][story.language]
            rows.append(
                [story.member(element), *_against_limits(worst), zone, story.clause(worst.clause)]
            )
    if not rows:
        return
    story.section(say("By the limits of FEMA 356", "FEMA 356 sınırlarına göre"), 140)
    story.text(
        say(
            "{}: each member's worst hinge, for comparison only. The rotations are not raised for plain bars, and the limits are multiplied by the knowledge factor. The tables are from secondary sources, and a wall's LS is unverified.",
            "{}: her elemanın en elverişsiz mafsalı, yalnız karşılaştırma için. Dönmeler nervürsüz donatı için artırılmamış, sınırlar bilgi düzeyi katsayısıyla çarpılmıştır. Tablolar ikincil kaynaklardan alınmıştır; perdelerin LS sınırı doğrulanmamıştır.",
        ).format(story.method(rating))
    )
    head = story.heads(
        "Member|Plastic rotation|IO / LS / CP|Zone|Source",
        "Eleman|Plastik dönme|IO / LS / CP|Bölge|Kaynak",
    )
    story.table(head, rows, "Lrrll")

"""The chapters on the soil and on the foundation."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from bimseismic.designing.foundations import rules
from bimseismic.designing.foundations.meshes import LAYER_NAMES
from bimseismic.designing.foundations.results import DesignedFooting, FoundationDesign
from bimseismic.model.check import Check
from bimseismic.model.units import N_PER_KN
from bimseismic.writers import foundation_words as words
from bimseismic.writers import notation
from bimseismic.writers.booklet import numbers, records, style
from bimseismic.writers.booklet.foundation_figures import contour_plan
from bimseismic.writers.booklet.numbers import fixed
from bimseismic.writers.booklet.plots import side_by_side
from bimseismic.writers.booklet.story import STATUSES, Story
from bimseismic.writers.booklet.table import Row, Symbol

_PUNCHING = (rules.PUNCHING.id, rules.END_PUNCHING.id)


def soil_parameters(story: Story) -> None:
    say, site, design = story.say, story.settings.site, story.designed.design.foundation
    story.chapter(say("Soil Parameters", "Zemin Parametreleri"))
    story.text(
        say(
            "These values are those of the project file, or its defaults. The engineer must compare them with the site's soil report, and attach it.",
            "Bu değerler proje dosyasından veya varsayılanlarından alınmıştır. Parselin zemin ve temel etüdü raporuyla karşılaştırılmalı, rapor eke konmalıdır.",
        )
    )
    water = say("not given", "verilmedi") if site.water_depth is None else f"{site.water_depth:g} m"
    classes = " / ".join(filter(None, (site.soil, site.soil_2007))) or "–"
    rows: list[Sequence[str]] = [[say("Local soil class", "Yerel zemin sınıfı"), "", classes, ""]]
    rows += [
        [s.title[story.language], Symbol(s.symbol), numbers.quantity(s, 6), story.clause(s.clause)]
        for s in design.soil
    ]
    rows.append([say("Depth of the ground water", "Yeraltı suyu derinliği"), "", water, ""])
    story.table(
        story.heads("Quantity|Symbol|Value|Clause", "Büyüklük|Simge|Değer|Madde"), rows, "Llrl"
    )
    if not design.footings:
        story.bullets(check.note for check in design.checks if check.note)


def foundation_chapter(story: Story, checks: Sequence[Check]) -> None:
    say, design = story.say, story.designed.design.foundation
    if not design.footings:
        return
    story.chapter(say("Foundation", "Temel Hesapları"))
    story.section(say("Method", "Hesap yöntemi"))
    story.bullets(design.assumptions)
    by_member = records.grouped(checks, lambda check: check.member or "")
    story.section(say("Footings and soil pressure", "Temeller ve taban basıncı"), room=150)
    _footings(story, design, by_member)
    designed = [own for own in design.footings.values() if own.layers]
    if designed:
        _pressure_figure(story, designed)
        story.section(say("Moments and bars", "Momentler ve donatı"), room=260)
        _moment_figures(story, designed)
        _bars(story, designed)
    _beams(story, design, by_member)
    story.section(
        say("The checks, each with its worst case", "Kontroller ve en elverişsiz durumları")
    )
    by_rule = records.by_rule(records.made(checks))
    records.rule_table(story, by_rule)
    story.section(say("Each check worked once", "Ayrıntılı hesap"), room=200)
    records.work_through(story, map(records.worst, by_rule), named=True)
    _punching(story, [check for check in checks if check.id in _PUNCHING])


def _ratios(checks: Sequence[Check], *groups: Sequence[str]) -> list[str]:
    made = records.made(checks)
    return [
        numbers.ratio(max((c.ratio or 0.0 for c in made if c.id in ids), default=None))
        for ids in groups
    ]


def _row(story: Story, cells: Sequence[str], checks: Sequence[Check]) -> Row:
    status = records.status_of(checks)
    return Row([*cells, STATUSES[status][story.language]], status)


def _footings(story: Story, design: FoundationDesign, by_member: dict[str, list[Check]]) -> None:
    story.text(
        story.say(
            "Pressures are the largest at any point, in kN/m², with the footing's own weight. The later columns are ratios of demand to strength; footings that are tied together slide as one.",
            "Basınçlar, temel ağırlığı dâhil, herhangi bir noktadaki en büyük değerlerdir (kN/m²). Sonraki sütunlar etki / dayanım oranlarıdır; birbirine bağlı temeller birlikte kayar.",
        ),
        style.SMALL,
    )
    head = story.heads(
        "Footing|Type|Plan (cm)|h (cm)|q static|q seismic|Least contact|Bearing|Sliding|Overturning|Punching|Shear|Bending|Result",
        "Temel|Tür|Plan (cm)|h (cm)|q statik|q depremli|En az temas|Taşıma gücü|Kayma|Devrilme|Zımbalama|Kesme|Eğilme|Sonuç",
    )
    shown = [[rule.id] for rule in (rules.BEARING, rules.SLIDING, rules.OVERTURNING)]
    shown += [list(_PUNCHING), [rules.SHEAR.id], [rules.BENDING.id]]
    rows = []
    for name, own in design.footings.items():
        soil = [
            fixed(own.static_pressure, 0),
            fixed(own.seismic_pressure, 0),
            fixed(own.least_contact, 2),
        ]
        cells = [name, words.KINDS[own.footing.kind][story.language], words.plan_size(own)]
        cells += [notation.cm(own.footing.thickness), *(soil if own.layers else ["–"] * 3)]
        rows.append(_row(story, [*cells, *_ratios(by_member[name], *shown)], by_member[name]))
    story.table(head, rows, "lll" + "r" * 10 + "l")


def _pressure_figure(story: Story, designed: Sequence[DesignedFooting]) -> None:
    feet = [member.footprint for member in story.building.feet]
    layers = [(own, own.contours.pressure) for own in designed]
    story.figure(
        contour_plan(layers, feet, "q (kN/m²)", style.TEXT_WIDTH, 290),
        story.say(
            "Soil pressure: the envelope of all combinations",
            "Taban basıncı: bütün yük birleşimlerinin zarfı",
        ),
    )


def _moment_figures(story: Story, designed: Sequence[DesignedFooting]) -> None:
    """A lone pad's moments are those at its column's faces, and have no contours."""
    plates = [own for own in designed if own.footing.kind != "pad" or len(own.feet) > 1]
    feet = [story.building.members[name].footprint for own in plates for name in own.feet]
    captions = (
        story.say("Design moments of the bottom bars", "Alt donatının tasarım momentleri"),
        story.say("Design moments of the top bars", "Üst donatının tasarım momentleri"),
    )
    more = story.say(
        ": envelopes, with twisting after Wood and Armer, averaged across the bars",
        ": Wood-Armer yöntemiyle burulma katılmış, donatıya dik şeritte ortalanmış zarflar",
    )
    for first, caption in zip((0, 2), captions, strict=True) if plates else ():
        plans = [
            contour_plan(
                [(own, own.contours.moments[layer]) for own in plates],
                feet,
                f"{LAYER_NAMES[layer][story.language]} (kNm/m)",
                style.TEXT_WIDTH / 2,
                250,
            )
            for layer in (first, first + 1)
        ]
        story.figure(side_by_side(*plans), caption + more)


def _bars(story: Story, designed: Sequence[DesignedFooting]) -> None:
    head = story.heads(
        "Footing|Layer|Largest moment (kNm/m)|d (cm)|Base mesh|Its area (mm²/m)|Extra bars (patches)",
        "Temel|Donatı sırası|En büyük moment (kNm/m)|d (cm)|Ana donatı|Alanı (mm²/m)|İlave donatı (bölge sayısı)",
    )
    rows = []
    for own in designed:
        for layer, name, moments in zip(
            own.layers, LAYER_NAMES, own.contours.moments, strict=False
        ):
            sizes = [patch.diameter for patch in layer.patches]
            extras = ", ".join(
                f"{words.spaced(layer.base._replace(diameter=d))} ({sizes.count(d)})"
                for d in sorted(set(sizes))
            )
            d = notation.cm(own.footing.thickness - layer.inset / 1000)
            cells = [own.footing.name, name[story.language], fixed(float(np.nanmax(moments)), 0), d]
            rows.append(
                [*cells, words.spaced(layer.base), fixed(layer.base.area, 0), extras or "–"]
            )
    story.table(head, rows, "llrrlrL")


def _beams(story: Story, design: FoundationDesign, by_member: dict[str, list[Check]]) -> None:
    if not design.beams:
        return
    story.section(story.say("Ribs and tie beams", "Temel kirişleri ve bağ kirişleri"), room=120)
    head = story.heads(
        "Beam|Size|Top|Bottom|Web|Stirrups|Axial force|Bending|Shear|Result",
        "Kiriş|Kesit|Üst|Alt|Gövde|Etriye|Eksenel kuvvet|Eğilme|Kesme|Sonuç",
    )
    shown = ([rules.TIE_FORCE.id], [rules.BEAM_BENDING.id], [rules.BEAM_SHEAR.id])
    rows = []
    for name, own in design.beams.items():
        bars = [f"{count}Ø{d}" if count else "–" for count, d in (own.top, own.bottom, own.web)]
        cells = [name, words.beam_size(own.beam), *bars, words.spaced(own.stirrups)]
        rows.append(_row(story, [*cells, *_ratios(own.checks, *shown)], by_member[name]))
    story.table(head, rows, "llllllrrrl")


def _punching(story: Story, checks: Sequence[Check]) -> None:
    if not checks:
        return
    story.section(story.say("Every punching perimeter", "Bütün zımbalama çevreleri"), room=120)
    story.text(
        story.say(
            "A place in brackets is the end or corner of a wall, in m in the building's axes.",
            "Ayraç içindeki konum, perde ucunun veya köşesinin bina eksenlerindeki yeridir (m).",
        ),
        style.SMALL,
    )
    head: list[str] = [*story.heads("Footing|Round|Combination", "Temel|Yer|Birleşim")]
    head += map(Symbol, ("u_p (cm)", "d (cm)", "V_pd (kN)", "tau_pd (MPa)", "f_ctd (MPa)"))
    head += story.heads("Ratio|Result", "Oran|Sonuç")
    rows = []
    for check in checks:
        if check.demand and check.capacity:
            values = check.demand.values
            cells = [check.member or "", story.location(check), check.combination]
            cells += [fixed(values["u_p"] / 10, 0), fixed(values["d"] / 10, 1)]
            cells += [fixed(values["V_pd"] / N_PER_KN, 0), fixed(check.demand.result, 2)]
            cells += [fixed(check.capacity.result, 2), numbers.ratio(check.ratio)]
            rows.append(_row(story, cells, [check]))
    story.table(head, rows, "lLLrrrrrrl")

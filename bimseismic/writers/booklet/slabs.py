"""The chapter on slabs: each kind of check worked once, and then floor by floor."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from bimseismic.designing.results import Mesh
from bimseismic.designing.slabs.results import FloorBars, PanelBars
from bimseismic.model.check import Check
from bimseismic.model.text import Text
from bimseismic.model.units import presented
from bimseismic.writers import notation
from bimseismic.writers.booklet import numbers, records, style
from bimseismic.writers.booklet.numbers import fixed
from bimseismic.writers.booklet.slab_figures import moment_figure
from bimseismic.writers.booklet.story import STATUSES, Story
from bimseismic.writers.booklet.table import Row

KINDS = {
    "two_way": Text("two-way", "çift doğr."),
    "one_way": Text("one-way", "tek doğr."),
    "cantilever": Text("cantilever", "konsol"),
    "flat": Text("flat", "kirişsiz"),
    "joist": Text("joist", "dişli"),
}
_MOST_FIGURES = 3
_RATIOS = (
    ("slab.bending_bottom", "slab.bending_top", "slab.rib_bending"),
    ("slab.shear", "slab.rib_shear"),
    ("slab.deflection", "slab.live_deflection", "slab.deflection_depth"),
    ("slab.in_plane_tension", "slab.in_plane_compression", "slab.in_plane_shear"),
)
ByMember = dict[str | None, list[Check]]


def slab_chapter(story: Story, checks: Sequence[Check]) -> None:
    slabs, say = story.designed.design.slabs, story.say
    if not slabs or not slabs.floors:
        return
    story.chapter(say("Slabs", "Döşeme Hesapları"))
    story.text(
        say(
            "Each floor is solved as one elastic plate, with every bay's live load present or absent. The design moments are Wood and Armer's, at the faces of the supports. Storeys with the same slabs and loads share one design.",
            "Her kat döşemesi, gözlerin hareketli yükleri en elverişsiz biçimde düzenlenerek tek bir elastik plak olarak sonlu elemanlarla çözülmüştür. Tasarım momentleri, mesnet yüzlerindeki Wood-Armer momentleridir. Döşemeleri ve yükleri aynı olan katlar birlikte tasarlanmıştır.",
        )
    )
    if records.made(checks):
        _rules(story, checks)
    by_member = records.grouped(checks, lambda check: check.member)
    pictured = sorted(slabs.floors, key=lambda floor: (-len(floor.storeys), -floor.storeys[-1]))
    shapes = list({id(floor.floor): floor for floor in reversed(pictured)}.values())
    pictured = [floor for floor in pictured if floor in shapes][:_MOST_FIGURES]
    for floor in slabs.floors:
        story.section(say("Slabs of: ", "Döşemeler: ") + _storeys(story, floor), room=200)
        _moment_table(story, floor, floor is slabs.floors[0])
        _bar_table(story, floor, by_member)
        _punching_table(story, floor, by_member)
        if floor in pictured:
            titles = story.heads(
                "Bottom, Mx (at most {peak:.1f})|Bottom, My (at most {peak:.1f})|Top, Mx (at most {peak:.1f})|Top, My (at most {peak:.1f})",
                "Alt, Mx (en çok {peak:.1f})|Alt, My (en çok {peak:.1f})|Üst, Mx (en çok {peak:.1f})|Üst, My (en çok {peak:.1f})",
            )
            caption = say(
                "Envelopes of the design moments in kNm/m ({})",
                "Tasarım momenti zarfları, kNm/m ({})",
            )
            story.figure(moment_figure(floor, titles), caption.format(_storeys(story, floor)))
    _transfer_table(story, [check for check in checks if check.id == "slab.wall_transfer"])


def _rules(story: Story, checks: Sequence[Check]) -> None:
    say = story.say
    rules = records.by_rule(checks)
    story.section(
        say("The checks, each with its worst case", "Kontroller ve en elverişsiz durumları")
    )
    records.rule_table(story, rules)
    story.section(
        say("Each check worked at its worst", "Her kontrolün en elverişsiz yerdeki hesabı"),
        room=200,
    )
    records.work_through(
        story, (records.worst(made) for rule in rules if (made := records.made(rule))), named=True
    )


def _storeys(story: Story, floor: FloorBars) -> str:
    first, last = floor.storeys[0], floor.storeys[-1]
    if len(floor.storeys) > 2 and last - first + 1 == len(floor.storeys):
        return f"{story.storey(first)} – {story.storey(last)}"
    return ", ".join(map(story.storey, floor.storeys))


def _names(floor: FloorBars, bars: PanelBars) -> list[str]:
    return [names[bars.panel.index] for names in floor.names]


def _span(names: Sequence[str]) -> str:
    return ", ".join(names) if len(names) < 3 else f"{names[0]} … {names[-1]}"


def _moment_table(story: Story, floor: FloorBars, explained: bool) -> None:
    if explained:
        story.text(
            story.say(
                "Spans are clear. Moments are in kNm/m, or in kNm for one rib; + is in the span and − at a support. In brackets are those of the TS 500 coefficients for a rectangular panel under its uniform load pd alone, without walls, parapets or the neighbours' moments. The bars are for the plate's moments.",
                "Açıklıklar serbest açıklıktır. Momentler kNm/m, dişli döşemede bir diş için kNm'dir; + açıklığı, − mesnedi gösterir. Ayraç içindekiler, dikdörtgen döşemede yalnız düzgün yayılı pd yükü için TS 500 katsayılarıyla bulunan momentlerdir; duvar, parapet ve komşu döşeme momentlerini içermez. Donatı, plak çözümünün momentlerine göre seçilmiştir.",
            ),
            style.SMALL,
        )
    head = story.heads(
        "Slab|Type|h (cm)|lx × ly (m)|pd (kN/m²)|Mx +|My +|Mx −|My −",
        "Döşeme|Tür|h (cm)|lx × ly (m)|pd (kN/m²)|Mx +|My +|Mx −|My −",
    )
    rows = []
    for bars in floor.panels:
        panel, by_table = bars.panel, bars.coefficients or (None,) * 4
        moments = [
            fixed(own, 1) + (f" ({fixed(other, 1)})" if other else "")
            for own, other in zip((*bars.sagging, *bars.hogging), by_table, strict=True)
        ]
        if bars.ribs:
            moments[1::2] = ["–", "–"]
        sizes = [
            notation.cm(panel.depth),
            " × ".join(fixed(side, 2) for side in panel.clear),
            fixed(bars.load, 2),
        ]
        rows.append(
            [_span(_names(floor, bars)), KINDS[panel.kind][story.language], *sizes, *moments]
        )
    story.table(head, rows, "Llrrrrrrr")


def _pair(meshes: Iterable[Mesh | None] | None) -> str:
    return "; ".join(notation.mesh(mesh) if mesh else "–" for mesh in meshes or (None,))


def _outcome(story: Story, checks: Sequence[Check]) -> tuple[list[str], str]:
    status = records.status_of(checks)
    words = (
        story.say("Incomplete", "Eksik")
        if status == "not_checked"
        else STATUSES[status][story.language]
    )
    return [words], status


def _largest(checks: Iterable[Check], ids: Sequence[str]) -> str:
    return numbers.ratio(
        max((c.ratio for c in checks if c.id in ids and c.ratio is not None), default=None)
    )


def _bar_table(story: Story, floor: FloorBars, by_member: ByMember) -> None:
    meshed = any(bars.top or bars.ribs for bars in floor.panels)
    head = story.heads(
        "Slab|Bottom x; y|Over supports x; y|Top mesh x; y|Bending|Shear|Deflection|In-plane|Result",
        "Döşeme|Alt x; y|Mesnet üstü x; y|Üst ağ x; y|Eğilme|Kesme|Sehim|Düzlem içi|Sonuç",
    )
    rows = []
    for bars in floor.panels:
        names = _names(floor, bars)
        checks = [check for name in names for check in by_member.get(name, ())]
        cells = [_pair(bars.bottom), _pair(bars.supports), _pair(bars.top)]
        if ribs := bars.ribs:
            cells = [
                f"{notation.bar_groups(ribs.bottom)}, {notation.mesh(ribs.stirrups)}",
                notation.bar_groups(ribs.top),
                _pair(bars.bottom),
            ]
        words, status = _outcome(story, checks)
        rows.append(
            Row(
                [
                    ", ".join(names),
                    *cells[: 2 + meshed],
                    *(_largest(checks, ids) for ids in _RATIOS),
                    *words,
                ],
                status,
            )
        )
    story.table(head if meshed else head[:3] + head[4:], rows, "Lll" + "l" * meshed + "rrrrl")


def _punching_table(story: Story, floor: FloorBars, by_member: ByMember) -> None:
    building = story.building
    by_storey = [
        [c.name for c in building.columns if c.storey == storey]
        + [w.name for w in building.walls if w.storey == storey]
        for storey in floor.storeys
    ]
    head = story.heads(
        "Punching at|x, y (m)|up (m)|Vd (kN)|Mx, My (kNm)|τpd (MPa)|Ties|Punching|Moment|Result",
        "Zımbalama yeri|x, y (m)|up (m)|Vd (kN)|Mx, My (kNm)|τpd (MPa)|Çiroz|Zımbalama|Moment|Sonuç",
    )
    rows = []
    for own in floor.heads:
        names = [members[own.member] for members in by_storey]
        checks = [
            c for name in names for c in by_member.get(name, ()) if c.id != "slab.wall_transfer"
        ]
        words, status = _outcome(story, checks)
        cells = [
            _span(names), ", ".join(fixed(v, 1) for v in own.at), fixed(own.perimeter.length, 2), fixed(own.force, 0),
            ", ".join(fixed(abs(m), 0) for m in own.moments) if any(own.moments) else "–", fixed(own.stress, 2), _pair([own.ties]),
            _largest(checks, ("slab.punching", "slab.punching_outer")), _largest(checks, ("slab.moment_transfer",)),
        ]  # fmt: skip
        rows.append(Row([*cells, *words], status))
    story.table(head, rows, "Lrrrrrlrrl")


def _transfer_table(story: Story, checks: Sequence[Check]) -> None:
    """A row for each wall in plan, at the storey where it comes nearest to failing."""
    if not checks:
        return
    members = story.building.members
    story.section(
        story.say("Transfer from the floors to the walls", "Döşemeden perdelere yük aktarımı"),
        room=150,
    )
    story.text(
        story.say(
            "Each wall is given at the storey with its largest force, and at any storey that fails. Asb is the steel across the joint that bending leaves over, with any dowels; Asa is the collector steel at each of n ends.",
            "Her perde, aktarılan kuvvetin en büyük olduğu katta ve koşulu sağlamadığı katlarda verilmiştir. Asb, birleşimi kesen ve eğilmeden arta kalan donatı ile bağlantı donatısının toplamı; Asa, n ucun her birindeki aktarma donatısıdır.",
        ),
        style.SMALL,
    )
    rows = []
    for stack in records.grouped(
        checks, lambda check: members[check.member or ""].footprint.bounds
    ).values():
        largest = max(stack, key=lambda check: check.demand.result if check.demand else 0.0)
        for check in stack:
            if check.demand and check.capacity and (check is largest or check.status == "fail"):
                values = check.capacity.values
                cells = [
                    check.member or "", story.storey(members[check.member or ""].storey), fixed(presented(check.demand.result, "N")[0], 0),
                    fixed(values["A_sb"], 0), f"{values['n']:.0f} × {values['A_sa']:.0f}" if values["n"] else "–",
                    fixed(presented(check.capacity.result, "N")[0], 0), numbers.ratio(check.ratio), STATUSES[check.status][story.language],
                ]  # fmt: skip
                rows.append(Row(cells, check.status))
    head = story.heads(
        "Wall|Storey|D·ΔV (kN)|Asb (mm²)|n × Asa (mm²)|Vr (kN)|Ratio|Result",
        "Perde|Kat|D·ΔV (kN)|Asb (mm²)|n × Asa (mm²)|Vr (kN)|Oran|Sonuç",
    )
    story.table(head, rows, "lLrrrrrl")

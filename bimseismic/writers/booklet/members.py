"""The chapters on members: the rules, one member worked in full, and a row for every member."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bimseismic.model.building import Beam, Column, Wall
from bimseismic.model.check import Check
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M
from bimseismic.writers import notation
from bimseismic.writers.booklet import numbers, records, style, walls
from bimseismic.writers.booklet.figures import section_figure
from bimseismic.writers.booklet.numbers import fixed
from bimseismic.writers.booklet.plots import Series, plot, side_by_side
from bimseismic.writers.booklet.story import STATUSES, Story
from bimseismic.writers.booklet.table import Row
from bimseismic.writers.wall_sections import whole_section

_RATIO_COLUMNS = 3


@dataclass(frozen=True)
class Kind:
    title: Text
    heads: Text  # of the columns that `cells` fills, separated by bars
    cells: Callable[[Story, str], list[str] | None]  # None for a member without bars
    member_type: type[Beam | Column | Wall] | None = None  # all of these get a row


def _beam_cells(story: Story, name: str) -> list[str] | None:
    bars = story.designed.design.beams.get(name)
    if bars is None:
        return None
    top, bottom = (
        notation.bar_groups(through)
        + f" ({'; '.join(notation.bar_groups(g) or '–' for g in extra)})"
        * any(g.count for g in extra)
        for through, extra in ((bars.top, bars.top_extra), (bars.bottom, bars.bottom_extra))
    )
    legs = f" ({bars.stirrups.legs})" * (bars.stirrups.legs > 2)
    return [top, bottom, notation.bar_groups(bars.web) or "–", notation.hoops(bars.stirrups) + legs]


def _column_cells(story: Story, name: str) -> list[str] | None:
    bars = story.designed.design.columns.get(name)
    if bars is None:
        return None
    forces, ties = (
        bars.governing,
        f"{notation.hoops(bars.ties)} ({bars.ties.legs[0]}×{bars.ties.legs[1]})",
    )
    return [
        notation.placed_bars(bars.bars),
        ties,
        *(fixed(f, 0) for f in (forces.n, forces.mx, forces.my)),
    ]


def _wall_cells(story: Story, name: str) -> list[str] | None:
    bars = story.designed.design.walls.get(name)
    if bars is None:
        return None
    ends = [zone for zone in bars.zones if zone.kind in ("end", "carried")]
    zone = f"{notation.cm(bars.end_zone / MM_PER_M)}: " * bool(bars.end_zone)
    zone += "; ".join(dict.fromkeys(notation.bar_groups(each.bars) for each in ends))
    zone += f" {notation.hoops(ends[0].ties)}" if ends and ends[0].ties else ""
    web = [notation.mesh(bars.vertical), notation.mesh(bars.horizontal)]
    forces = (max(map(abs, bars.design_moments)), bars.design_shear)
    return [zone or "–", *web, *(fixed(force, 0) for force in forces)]


KINDS = {
    "beam": Kind(
        Text("Beams", "Kiriş Hesapları"),
        Text(
            "Top (extra: start; end)|Bottom (extra: start; end)|Web|Hoops",
            "Üst (ilave: sol; sağ)|Alt (ilave: sol; sağ)|Gövde|Etriye",
        ),
        _beam_cells,
        Beam,
    ),
    "column": Kind(
        Text("Columns", "Kolon Hesapları"),
        Text(
            "Bars|Hoops (legs)|N (kN)|Mx (kNm)|My (kNm)",
            "Donatı|Etriye (kol)|N (kN)|Mx (kNm)|My (kNm)",
        ),
        _column_cells,
        Column,
    ),
    "joint": Kind(
        Text("Strong Column and Joints", "Güçlü Kolon ve Birleşim Bölgesi Kontrolleri"),
        Text("", ""),
        lambda story, name: [],
    ),
    "wall": Kind(
        Text("Walls", "Perde Hesapları"),
        Text(
            "End zone: bars, hoops|Vertical|Horizontal|M (kNm)|V (kN)",
            "Uç bölgesi: donatı, etriye|Düşey|Yatay|M (kNm)|V (kN)",
        ),
        _wall_cells,
        Wall,
    ),
}


def member_chapter(story: Story, kind: Kind, checks: Sequence[Check]) -> None:
    say = story.say
    by_member = records.grouped((c for c in checks if c.member), lambda check: check.member or "")
    names = [
        n
        for n, m in story.building.members.items()
        if type(m) is kind.member_type or n in by_member
    ]
    names += [name for name in by_member if name not in story.building.members]
    if not names and not checks:
        return
    story.chapter(kind.title[story.language])
    rules = records.by_rule(checks)
    if rules:
        story.section(
            say("The checks, each with its worst case", "Kontroller ve en elverişsiz durumları")
        )
        records.rule_table(story, rules)
    if general := records.made(check for check in checks if not check.member):
        records.check_table(story, general)
    if worked := _most_utilised(checks):
        _worked_member(story, kind, worked, by_member[worked])
        shown = {check.id for check in records.made(by_member[worked])}
        if rest := records.by_rule(c for c in records.made(checks) if c.id not in shown):
            story.section(
                say("The other checks, each at its worst", "Diğer kontrollerin hesabı"), room=200
            )
            records.work_through(story, map(records.worst, rest), named=True)
    if kind.member_type is Wall:
        walls.envelopes(story)
        if (leg := walls.joined_sections(story)) and leg != worked:
            _member_figure(story, leg)
        walls.basement_walls(story)
    if names:
        story.section(say("All members", "Bütün elemanlar"), room=150)
        _member_table(story, kind, names, by_member, rules)
        _strength_table(story, names, by_member, rules)


def _is_strength(check: Check) -> bool:
    """Rules of size and spacing often stand at exactly 1, and say little about utilisation."""
    return check.demand is not None and bool(check.combination or check.demand.unit in _FORCES)


_FORCES = ("N", "Nmm", "kN", "kNm")


def _most_utilised(checks: Sequence[Check]) -> str | None:
    made = [check for check in records.made(checks) if check.member]
    forces = [check for check in made if check.demand and check.demand.unit in _FORCES]
    candidates = [c for c in made if c.status == "fail"] or forces or made
    return records.worst(candidates).member if candidates else None


def _worked_member(story: Story, kind: Kind, name: str, checks: Sequence[Check]) -> None:
    say, member = story.say, story.building.members.get(name)
    story.section(say(f"Worked in full: {name}", f"Ayrıntılı hesap: {name}"), room=280)
    cells = kind.cells(story, name)
    if member is not None:
        head = [*story.heads("Member|Storey|Size", "Eleman|Kat|Kesit")]
        head += kind.heads[story.language].split("|") if cells else []
        row = [name, story.storey(member.storey), notation.size(member), *(cells or [])]
        story.table(head, [row], "l" * len(head))
    if kind.member_type is not None:
        _member_figure(story, name)
    records.work_through(story, checks)


def _member_figure(story: Story, name: str) -> None:
    cage, say = story.designed.cage, story.say
    spans = (span for line in cage.beam_lines for span in line.spans if span.beam == name)
    cuts = [view for span in spans for _, view in sorted(span.sections, key=lambda cut: cut[0])]
    views = [cage.sections[name]] if name in cage.sections else cuts[:3]
    design = story.designed.design
    column = design.columns.get(name) or design.walls.get(name)
    if wall := design.walls.get(name):
        views, name = [whole_section(story.designed, name).view], " + ".join(wall.section)
    caption = say(f"{name}: section (cm)", f"{name}: kesit (cm)")
    if len(views) > 1:
        caption = say(
            f"{name}: sections from start to end (cm)", f"{name}: soldan sağa kesitler (cm)"
        )
    width = style.TEXT_WIDTH * ((0.55 if wall else 0.4) if column else 1 / max(len(views), 1))
    drawings = [section_figure(view, width, 165) for view in views]
    if column and column.interaction:
        forces = column.governing
        demand = ((forces.mx**2 + forces.my**2) ** 0.5, forces.n)
        series = [
            Series(say("Design strength", "Taşıma gücü"), column.interaction),
            Series(
                say("Governing forces", "Belirleyici kuvvetler"), [demand], style.RED, dots=True
            ),
        ]
        drawings.append(plot(series, ["M (kNm)", "N (kN)"], style.TEXT_WIDTH - width, 200))
        caption += say(
            f", and its interaction curve in the governing moment's plane ({forces.combination})",
            f" ve belirleyici düzlemdeki karşılıklı etki diyagramı ({forces.combination})",
        )
    if drawings:
        story.figure(side_by_side(*drawings), caption)


def _member_table(
    story: Story,
    kind: Kind,
    names: Sequence[str],
    by_member: dict[str, list[Check]],
    rules: Sequence[Sequence[Check]],
) -> None:
    say, language = story.say, story.language
    numbered = {rule[0].id: index for index, rule in enumerate(rules, 1)}
    own_heads = [head for head in kind.heads[language].split("|") if head]
    shown = _shown_rules(rules, _RATIO_COLUMNS if own_heads else 8)
    story.text(
        say(
            "A numbered column gives the member's largest ratio in the check of that number. "
            "The largest of all its ratios follows, with its check's number in brackets. "
            "The result covers the checks made member by member.",
            "Numaralı sütunlar, elemanın o numaralı kontroldeki en büyük oranıdır. Ardından bütün "
            "oranlarının en büyüğü ve ayraç içinde kontrolün numarası gelir. Sonuç, eleman bazında "
            "yapılan kontrolleri kapsar.",
        ),
        style.SMALL,
    )
    head = [*story.heads("Member|Size", "Eleman|Kesit"), *own_heads]
    head += [
        *(f"({numbered[id]})" for id in shown),
        *story.heads("Largest|Result", "En büyük|Sonuç"),
    ]
    rows = []
    for name in names:
        checks, member = by_member.get(name, []), story.building.members.get(name)
        made, status = records.made(checks), records.status_of(checks)
        cells = kind.cells(story, name)
        if cells is None:
            cells = [notation.NOT_DESIGNED[language], *[""] * (len(own_heads) - 1)]
            status = "fail" if status == "fail" else "not_checked"
        for id in shown:
            cells.append(
                numbers.ratio(max((c.ratio or 0.0 for c in made if c.id == id), default=None))
            )
        worst = records.worst(made) if made else None
        cells.append(f"{numbers.ratio(worst.ratio)} ({numbered[worst.id]})" if worst else "–")
        result = (
            say("Incomplete", "Eksik") if status == "not_checked" else STATUSES[status][language]
        )
        rows.append(Row([name, notation.size(member) if member else "", *cells, result], status))
    own = "".join("r" if "(kN" in title else "l" for title in own_heads)
    story.table(head, rows, "ll" + own + "r" * (len(shown) + 1) + "l")


def _strength_table(
    story: Story,
    names: Sequence[str],
    by_member: dict[str, list[Check]],
    rules: Sequence[Sequence[Check]],
) -> None:
    """The figures behind the ratios that matter most."""
    shown = _shown_rules(rules, _RATIO_COLUMNS)
    if not shown:
        return
    story.section(story.say("Demands and strengths", "Tasarım etkileri ve dayanımlar"), room=150)
    titles = {
        rule[0].id: f"({n}) {rule[0].title[story.language]}" for n, rule in enumerate(rules, 1)
    }
    head = [story.say("Member", "Eleman")]
    for id in shown:
        head += [titles[id] + story.say(": demand", ": talep"), story.say("Limit", "Sınır")]
    rows = []
    for name in names:
        made = [check for check in records.made(by_member.get(name, [])) if check.id in shown]
        if made:
            worst = {rule[0].id: records.worst(rule) for rule in records.by_rule(made)}
            sides = [numbers.sides(worst[id]) if id in worst else ("–", "–") for id in shown]
            rows.append(
                Row([name, *(side for pair in sides for side in pair)], records.status_of(made))
            )
    story.table(head, rows, "l" + "rr" * len(shown))


def _shown_rules(rules: Sequence[Sequence[Check]], most: int) -> list[str]:
    """Rules of strength first, and of those the ones that are used the most."""

    def rank(rule: Sequence[Check]) -> tuple[bool, bool, float]:
        check = records.worst(rule)
        force = check.demand is not None and check.demand.unit in _FORCES
        return (force, _is_strength(check), sum(min(c.ratio or 0.0, 2.0) for c in rule))

    made = [checks for rule in rules if (checks := [c for c in records.made(rule) if c.member])]
    chosen = {rule[0].id for rule in sorted(made, key=rank, reverse=True)[:most]}
    return [rule[0].id for rule in made if rule[0].id in chosen]


def other_checks(story: Story, checks: Sequence[Check]) -> None:
    """Records of any kind that has no chapter of its own."""
    if not checks:
        return
    story.chapter(story.say("Other Checks", "Diğer Kontroller"))
    records.check_table(story, checks)
    records.work_through(story, map(records.worst, records.by_rule(checks)), named=True)

"""What `inspect` prints: what became a member or a load, what was skipped, and what was assumed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from rich import text as rich_text
from rich.console import Console
from rich.table import Table

from bimseismic.framing.generated import GENERATED
from bimseismic.model.building import Beam, Building, Column, Slab, Wall
from bimseismic.model.project import Project
from bimseismic.model.survey import Shape
from bimseismic.model.text import Language, Text, listed

_SECTIONS = 6  # the most that are named for one kind of member
_KINDS = {
    "columns": Text("Columns", "Kolon"),
    "walls": Text("Walls", "Perde"),
    "beams": Text("Beams", "Kiriş"),
    "slabs": Text("Slabs", "Döşeme"),
}
_SHAPES = {
    "wall": Text("walls", "duvar"),
    "stair": Text("stairs", "merdiven"),
    "roof": Text("roofs", "çatı"),
    "slab": Text("slabs", "döşeme"),
    "beam": Text("beams", "kiriş"),
    "column": Text("columns", "kolon"),
}
_OTHERS = Text("other elements", "diğer eleman")
_STOREY = (Text("Storey", "Kat"), Text("Height, m", "Yükseklik, m"))
_MEMBERS = Text("Members", "Taşıyıcı elemanlar")
_BLOCK = Text("Members of block {number}", "{number}. bloğun taşıyıcı elemanları")
_MADE = Text("; {count} are generated", "; {count} tanesi üretilmiştir")
_LOADS = Text("Load only", "Yalnızca yük olarak alınanlar")
_SKIPPED = Text("Skipped (results.json lists each)", "Atlananlar (tamamı results.json içinde)")
_ASSUMED = Text("Assumptions", "Kabuller")


def print_listing(project: Project, console: Console, language: Language) -> None:
    def section(title: Text, lines: Iterable[str]) -> None:
        if lines := list(lines):
            console.print(_plain(title[language], "bold"))
            for line in lines:
                console.print(_plain(f"- {line}"), soft_wrap=True)
            console.print()

    for number, building in enumerate(project.buildings, 1):
        title = _BLOCK.format(number=number) if len(project.buildings) > 1 else _MEMBERS
        section(title, _sections(building, language))
        console.print(_storeys(building, language))
        console.print()
    survey = project.survey
    shapes = {s.source_id: s for s in (*survey.unclassified, *survey.shapes)} if survey else {}
    reports = [building.report for building in project.buildings]
    loads = dict.fromkeys(name for report in reports for name in report.as_load)
    section(_LOADS, _loads(list(loads), shapes, language))
    reasons: dict[Text, list[str]] = {}
    for entry in dict.fromkeys(entry for report in reports for entry in report.skipped):
        reasons.setdefault(entry.reason, []).append(entry.source_id)
    section(
        _SKIPPED,
        (
            f"{len(ids)} × {reason[language]} ({listed((_called(i, shapes) for i in ids), 4)})"
            for reason, ids in sorted(reasons.items(), key=lambda item: -len(item[1]))
        ),
    )
    assumed = dict.fromkeys(what for report in reports for what in report.assumptions)
    urgent_first = sorted(assumed, key=lambda t: "WARNING" not in t.en and "GENERATED" not in t.en)
    section(_ASSUMED, (what[language] for what in urgent_first))


def _plain(words: str, style: str = "") -> rich_text.Text:
    """Users' names are neither markup nor terminal codes."""
    return rich_text.Text("".join(c if c.isprintable() else " " for c in words), style)


def _called(source_id: str, shapes: dict[str, Shape]) -> str:
    name = shapes[source_id].name[:40] if source_id in shapes else ""
    return f"{name} [{source_id}]" if name else source_id


def _size(member: Column | Wall | Beam | Slab) -> str:
    if isinstance(member, Column):
        sides = sorted(member.section.size)
        if member.section.shape == "circle":
            return f"Ø{100 * sides[0]:.3g}"
    else:
        sides = [member.width, member.depth] if isinstance(member, Beam) else [member.thickness]
    return "/".join(f"{100 * side:.3g}" for side in sides)


def _sections(building: Building, language: Language) -> Iterator[str]:
    for kind, title in _KINDS.items():
        members = getattr(building, kind)
        sizes = Counter(map(_size, members)).most_common()
        made = sum(any(i.startswith(GENERATED) for i in m.source_ids) for m in members)
        if members:
            shown = listed((f"{count} × {size} cm" for size, count in sizes), _SECTIONS)
            note = _MADE.format(count=made)[language] if made else ""
            yield f"{title[language]}: {len(members)} ({shown}){note}"


def _storeys(building: Building, language: Language) -> Table:
    """Equal storeys in a row share a line."""
    counts = [Counter(member.storey for member in getattr(building, kind)) for kind in _KINDS]
    rows: list[tuple[list[str], list[str]]] = []
    for index, storey in enumerate(building.storeys):
        cells = [f"{storey.height:.2f}", *(str(count[index]) for count in counts)]
        if not rows or rows[-1][1] != cells:
            rows.append(([], cells))
        rows[-1][0].append(storey.name)
    table = Table(_STOREY[0][language], box=None)
    for heading in (_STOREY[1], *_KINDS.values()):
        table.add_column(heading[language], justify="right")
    for names, cells in rows:
        table.add_row(_plain(" – ".join(dict.fromkeys((names[0], names[-1])))), *cells)
    return table


def _loads(ids: Sequence[str], shapes: dict[str, Shape], language: Language) -> Iterator[str]:
    kinds: dict[Text, list[str]] = {}
    for name in ids:
        shape = shapes.get(name)
        kind = _SHAPES.get(shape.kind, _OTHERS) if shape else _OTHERS
        kinds.setdefault(kind, []).append((shape and (shape.drawing_layer or shape.name)) or name)
    for kind, names in kinds.items():
        common = (name[:40] for name, _ in Counter(names).most_common())
        yield f"{len(names)} {kind[language]} ({listed(common, 4)})"

"""A picture of each storey: what the source drew, under the structure that was made of it."""

from __future__ import annotations

import io
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path as Outline
from shapely import Polygon

from bimseismic.framing.generated import GENERATED
from bimseismic.framing.placing import placed
from bimseismic.model.building import Beam, Building, Column, Wall
from bimseismic.model.project import Project
from bimseismic.model.survey import Shape
from bimseismic.model.text import Language, Text
from bimseismic.writers.lettering import printable

_WIDTH, _DOTS = 14.0, 110  # inches, and dots to the inch
_MOST_NAMES = 150  # more would hide the plan


class _Style(NamedTuple):
    title: Text
    fill: str
    edge: str
    hatch: str | None = None


# In the order in which they are drawn.
_STYLES = {
    "slab": _Style(Text("Slab", "Döşeme"), "#e9edf1", "#aab4be"),
    "balcony": _Style(Text("Balcony", "Balkon"), "#dcefe0", "#aab4be"),
    "made slab": _Style(Text("Generated slab", "Üretilen döşeme"), "#f4eaf6", "#aab4be"),
    "beam": _Style(Text("Beam", "Kiriş"), "#8fc1e8", "none"),
    "made beam": _Style(Text("Generated beam", "Üretilen kiriş"), "#d5a0dd", "none"),
    "load": _Style(Text("Load only", "Yalnızca yük"), "#e69f0066", "#b87a00"),
    "wall": _Style(Text("Shear wall", "Perde"), "#009e73", "none"),
    "column": _Style(Text("Column", "Kolon"), "#24527a", "none"),
    "skipped": _Style(Text("Skipped", "Atlanan"), "none", "#d62728", "xx"),
    "source": _Style(Text("Outline in the source", "Kaynaktaki çizim"), "none", "#000000"),
}
_AXIS = Text("Analysis axis", "Hesap ekseni")
_JOINT = Text("Joint", "Düğüm")
_TITLE = Text(
    "{project}: {storey}, with the floor at {level:+.2f} m",
    "{project}: {storey}, tavan kotu {level:+.2f} m",
)
_AXES = Text("The building's own axes, in m", "Bina eksenleri, m")


def write_overlays(project: Project, folder: Path) -> list[Path]:
    building, language = project.building, project.settings.project.language
    sources = _sources(project)
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    for index, storey in enumerate(building.storeys):
        title = _TITLE.format(project=project.name, storey=storey.name, level=storey.elevation)
        picture = _picture(building, index, sources[index], title[language], language)
        written.append(folder / f"storey-{index:02}.png")
        written[-1].write_bytes(picture)
    return written


def _sources(project: Project) -> list[dict[str, list[Polygon]]]:
    """For each storey, the outlines of the shapes in or near this block, by what became of them."""
    building = project.building
    found: list[dict[str, list[Polygon]]] = [
        {"source": [], "load": [], "skipped": []} for _ in building.storeys
    ]
    if project.survey is None:
        return found
    members = {i for member in building.members.values() for i in member.source_ids}
    loads, skipped = set(building.report.as_load), {s.source_id for s in building.report.skipped}
    footprints = [member.footprint for member in building.members.values()]
    around = shapely.box(*shapely.total_bounds(footprints)).buffer(5.0)
    for shape in (*project.survey.shapes, *project.survey.unclassified):
        name = shape.source_id
        fate = "source" if name in members else "load" if name in loads else "skipped"
        if name.startswith(GENERATED) or (fate == "skipped" and name not in skipped):
            continue
        outline = placed(shape, building.placement).footprint
        for storey in _storeys_of(shape, building) if around.intersects(outline) else ():
            found[storey][fate].append(outline)
    return found


def _storeys_of(shape: Shape, building: Building) -> list[int]:
    """A floor goes with the storey below it, and so does whatever stands on the roof."""
    base = building.placement.origin[2]
    heads = [base + storey.elevation for storey in building.storeys]
    feet = [base, *heads[:-1]]
    within = [
        i
        for i, (foot, head) in enumerate(zip(feet, heads, strict=True))
        if min(shape.top, head) - max(shape.bottom, foot) > 0.8
    ]
    return within or [min(sum(head + 0.5 < shape.top for head in heads), len(heads) - 1)]


def _structure(building: Building, storey: int) -> dict[str, list[Polygon]]:
    found: dict[str, list[Polygon]] = {}
    for member in building.members.values():
        if member.storey == storey:
            kind = type(member).__name__.casefold()
            if any(name.startswith(GENERATED) for name in member.source_ids):
                kind = f"made {kind}"
            elif getattr(member, "balcony", False):
                kind = "balcony"
            found.setdefault(kind, []).append(member.footprint)
    return found


def _outlines(shapes: Iterable[Polygon]) -> list[Outline]:
    return [
        Outline.make_compound_path(
            *(Outline(shapely.get_coordinates(ring), closed=True) for ring in shapely.get_rings(s))
        )
        for s in shapely.orient_polygons(list(shapes))
        if not s.is_empty
    ]


def _picture(
    building: Building,
    storey: int,
    sources: dict[str, list[Polygon]],
    title: str,
    language: Language,
) -> bytes:
    footprints = [member.footprint for member in building.members.values()]
    left, low, right, high = shapely.total_bounds(footprints) + np.array([-2, -2, 2, 2])
    height = float(np.clip(0.92 * _WIDTH * (high - low) / (right - left), 3.0, 12.0)) + 1.6
    figure = Figure(figsize=(_WIDTH, height), dpi=_DOTS)
    axes = figure.add_axes((0.05, 1.15 / height, 0.92, 1 - 1.6 / height))
    shapes = _structure(building, storey) | sources
    keys: list[Patch | Line2D] = []
    for kind, style in _STYLES.items():
        if shapes.get(kind):
            look = {"facecolor": style.fill, "edgecolor": style.edge, "hatch": style.hatch}
            axes.add_collection(
                PathCollection(_outlines(shapes[kind]), linewidth=0.5, **look), autolim=False
            )
            keys.append(Patch(label=style.title[language], **look))  # type: ignore[arg-type]
    keys += _draw_frame(axes, building, storey, language)
    for line in building.grid:
        axes.plot(*zip(line.start, line.end, strict=True), "-.", color="#999999", linewidth=0.4)
        x, y = min(line.start, line.end, key=sum)
        inside = (float(np.clip(x, left + 0.5, right)), float(np.clip(y, low + 0.5, high)))
        _write(axes, inside, line.name, 9, "#666666")
    uprights: tuple[Column | Wall, ...] = (*building.columns, *building.walls)
    named = [member for member in uprights if member.storey == storey]
    for member in named if len(named) <= _MOST_NAMES else ():
        _write(axes, member.footprint.bounds[2:], member.name, 7, "#222222")
    axes.set(xlim=(left, right), ylim=(low, high), aspect="equal", xlabel=_AXES[language])
    figure.suptitle(printable(title)[:150], y=1 - 0.12 / height, parse_math=False)
    figure.legend(handles=keys, loc="lower center", ncols=6, frameon=False, fontsize=9)
    picture = io.BytesIO()
    FigureCanvasAgg(figure).print_png(picture, pil_kwargs={"compress_level": 2})
    return picture.getvalue()


def _draw_frame(axes: Axes, building: Building, storey: int, language: Language) -> list[Line2D]:
    """The members' axes, and the joints through which alone they meet."""
    bars: tuple[Beam | Wall, ...] = (*building.beams, *building.walls)
    lines = [(bar.start, bar.end) for bar in bars if bar.storey == storey]
    lines += [
        (at, building.joints[end.joint].at)
        for beam in building.beams
        if beam.storey == storey
        for at, end in zip((beam.start, beam.end), beam.ends, strict=True)
    ]
    axes.add_collection(LineCollection(lines, colors="#0b3c8c", linewidths=0.6), autolim=False)
    points = np.array([j.at for j in building.joints if j.level == storey + 1]).reshape(-1, 2)
    (dots,) = axes.plot(
        *points.T,
        "o",
        markersize=3.5,
        color="white",
        markeredgecolor="black",
        label=_JOINT[language],
    )
    return [Line2D([], [], color="#0b3c8c", linewidth=0.6, label=_AXIS[language]), dots]


def _write(axes: Axes, at: tuple[float, float], words: str, size: float, colour: str) -> None:
    shown = printable(words)[:30]
    axes.text(*at, shown, size=size, color=colour, va="bottom", parse_math=False, clip_on=True)

"""One small building, typed and drawn in the ways that offices draw."""

import math
from dataclasses import dataclass
from itertools import pairwise, product
from random import Random

import ezdxf

from bimseismic.model.geometry import Segment, turned

XS, YS = (0.0, 5.0, 9.5, 14.0), (0.0, 4.0, 9.0)
HEIGHTS = [3.2, 3.0]
COLUMN, BEAM, SLAB = (0.4, 0.6), (0.25, 0.5), 0.14
WALL = Segment((5.0, 0.0), (9.5, 0.0))
COLUMNS = [at for at in product(XS, YS) if at not in (WALL.start, WALL.end)]
BEAMS = [Segment((a, y), (b, y)) for y in YS for a, b in pairwise(XS)]
BEAMS += [Segment((x, a), (x, b)) for x in XS for a, b in pairwise(YS)]
BEAMS.remove(WALL)
BODY = Segment((4.875, 0.0), (9.625, 0.0))  # the wall, to the outer faces of the cross beams
UNITS = {"m": 1.0, "cm": 100.0, "mm": 1000.0}
TURKISH = ("KM Kolon", "KM Perde", "KM Kiriş")
ENGLISH = ("plan$0$S-COLS", "S-WALL", "S-BEAM")


def box(x, y, a, b):
    return [(x + i * a / 2, y + j * b / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def typed():
    def ends(line):
        return f"start = {list(line.start)}, end = {list(line.end)}"

    columns = ", ".join(f"{{ at = {list(at)}, size = {list(COLUMN)} }}" for at in COLUMNS)
    beams = ", ".join(f"{{ {ends(beam)}, size = {list(BEAM)} }}" for beam in BEAMS)
    outline = [list(corner) for corner in box(7, 4.5, 14.25, 9.25)]
    storey = (
        f"columns = [{columns}]\nbeams = [{beams}]\nwalls = [{{ {ends(BODY)}, thickness = 0.25 }}]\n"
        f"slabs = [{{ outline = {outline}, thickness = {SLAB} }}]\n"
    )
    return "".join(f"[[storeys]]\nheight = {height}\n{storey}" for height in HEIGHTS)


@dataclass
class Style:
    columns: str = "polyline"  # lines, hatch, block
    beams: str = "faces"  # outline, centre, none
    unit: str = "cm"
    layers: tuple = TURKISH
    labels: bool = True
    grid: bool = False
    shift: tuple = (0.0, 0.0)
    angle: float = 0.0
    jitter: float = 0.0
    seed: int = 0


class Pen:
    """Takes metres."""

    def __init__(self, style=None, document=None):
        self.style = style or Style()
        self.document = document or ezdxf.new("R2010", units=1)
        self.space = self.document.modelspace()
        self.random = Random(self.style.seed)

    def at(self, point):
        style, (x, y) = self.style, turned(point, self.style.angle)
        return tuple(
            (value + shift + self.random.uniform(-1, 1) * style.jitter) * UNITS[style.unit]
            for value, shift in zip((x, y), style.shift, strict=True)
        )

    def line(self, layer, start, end):
        self.space.add_line(self.at(start), self.at(end), dxfattribs={"layer": layer})

    def outline(self, layer, points, how="polyline"):
        if how == "lines":
            for pair in pairwise([*points, points[0]]):
                self.line(layer, *pair)
        elif how == "hatch":
            hatch = self.space.add_hatch(dxfattribs={"layer": layer})
            hatch.paths.add_polyline_path([self.at(point) for point in points])
        else:
            self.space.add_lwpolyline(map(self.at, points), close=True, dxfattribs={"layer": layer})

    def text(self, words, at, angle=0.0, layer="YAZI"):
        place = {"insert": self.at(at), "layer": layer}
        height = 0.12 * UNITS[self.style.unit]
        self.space.add_text(
            words, height=height, rotation=angle + self.style.angle, dxfattribs=place
        )

    def column(self, number, at):
        style = self.style
        if style.columns == "block":  # mirrored and scaled, two blocks deep, on layer 0
            if "OUTER" not in self.document.blocks:
                self.document.blocks.new("UNIT").add_lwpolyline(box(1, 0, 1, 1), close=True)
                self.document.blocks.new("OUTER").add_blockref("UNIT", (1, 0), {"xscale": -1})
            x, y = (side * UNITS[style.unit] for side in COLUMN)
            place = {"layer": style.layers[0], "xscale": x, "yscale": y, "rotation": style.angle}
            self.space.add_blockref("OUTER", self.at(at), place)
        else:
            self.outline(style.layers[0], box(*at, *COLUMN), style.columns)
        if style.labels:
            self.text(f"S1{number:02} (40/60)", (at[0] + 0.25, at[1] + 0.35))

    def beam(self, number, line):
        style, along_y = self.style, line.start[0] == line.end[0]
        first, last = (0.125 if end in (WALL.start, WALL.end) else COLUMN[along_y] / 2 for end in (line.start, line.end))  # fmt: skip
        a, b, c, d = line.strip(BEAM[0], first, line.length - last)
        if style.beams == "centre":
            self.line(style.layers[2], line.start, line.end)
        elif style.beams == "outline":
            self.outline(style.layers[2], [a, b, c, d])
        else:
            self.line(style.layers[2], a, b)
            self.line(style.layers[2], c, d)
        if style.labels:
            self.text(f"K1{number:02} 25/50", line.point(line.length / 2 - 0.5, 0.2), line.angle)

    def building(self):
        style = self.style
        jobs = [(self.column, *pair) for pair in enumerate(COLUMNS, 1)]
        jobs += [(self.beam, *pair) for pair in enumerate(BEAMS, 1) if style.beams != "none"]
        jobs.append((self.outline, style.layers[1], BODY.strip(0.25, 0, BODY.length), "lines"))
        for x, y in product(pairwise(XS), pairwise(YS)) if style.labels else ():
            jobs.append((self.text, "d=14", (sum(x) / 2, sum(y) / 2)))
        if style.grid:
            lines = [(str(i), (x, -2), (x, 11)) for i, x in enumerate(XS, 1)]
            for name, start, end in lines + [
                (n, (-2, y), (16, y)) for n, y in zip("ABC", YS, strict=True)
            ]:
                jobs += [(self.line, "AKS", start, end), (self.text, name, start)]
        self.random.shuffle(jobs)
        for job, *arguments in jobs:
            job(*arguments)
        return self

    def save(self, path, **options):
        self.document.saveas(path, **options)
        return path


def members(building):
    """Sizes and lengths, which no move or turn changes."""
    return {
        "columns": sorted((c.storey, *sorted(c.section.size)) for c in building.columns),
        "walls": sorted((w.storey, w.thickness, w.length) for w in building.walls),
        "beams": sorted((b.storey, b.width, b.depth, b.clear_span) for b in building.beams),
        "slabs": sorted(
            (s.storey, s.thickness, math.sqrt(s.footprint.area)) for s in building.slabs
        ),
    }

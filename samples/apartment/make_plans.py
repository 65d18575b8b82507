"""Writes apartment-plans.dxf: the same block of flats as a Turkish office's formwork plans.

They are in cm, side by side, in code page 1254, and the header is left at its default of mm.
Run `python make_plans.py` after changing make_sample.py; the same constants give the same bytes.
"""

from __future__ import annotations

import sys
from itertools import pairwise, product
from pathlib import Path

import ezdxf
import make_sample as block
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import Modelspace
from ifc_writer import Box

Point = tuple[float, float]

OUTER, INNER = "DUVAR GAZBETON", "DUVAR YATAY DELİKLİ TUĞLA"
LAYERS = {"AKS": 8, "AKS BALONU": 7, "KOLON": 1, "PERDE": 6, "TARAMA": 9, "KİRİŞ": 4, "DÖŞEME": 3,
          "BOŞLUK": 8, "MERDİVEN": 5,
          OUTER: 30, INNER: 40, "YAZI": 7, "ÖLÇÜ": 8}  # fmt: skip
PLANS = (
    ("BODRUM KAT TAVANI KALIP PLANI", block.BASEMENT),
    ("ZEMİN KAT TAVANI KALIP PLANI", 0),
    ("1.-3. KAT TAVANI KALIP PLANI", 1),
    ("4.-6. KAT TAVANI KALIP PLANI", block.STEP_DOWN),
    ("7. KAT TAVANI KALIP PLANI", block.STOREYS - 1),
)
PITCH = 36.0  # m from one plan to the next
OVERRUN = 3.0  # of the grid lines


def size(*sides: float) -> str:
    return "/".join(str(round(100 * side)) for side in sides)


def middle(box: Box) -> Point:
    return sum(box.x) / 2, sum(box.y) / 2


class Plan:
    """Takes metres, and draws centimetres."""

    def __init__(self, space: Modelspace, place: int, storey: int) -> None:
        self.space, self.shift, self.storey = space, place * PITCH, storey
        self.code = {block.BASEMENT: "B", 0: "Z"}.get(storey, str(storey))

    def cm(self, point: Point) -> Point:
        return round(100 * (point[0] + self.shift), 2), round(100 * point[1], 2)

    def line(self, layer: str, start: Point, end: Point) -> None:
        self.space.add_line(self.cm(start), self.cm(end), dxfattribs={"layer": layer})

    def outline(self, layer: str, box: Box, hatched: bool = False) -> None:
        points = [self.cm((box.x[i], box.y[j])) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))]
        self.space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer})
        if hatched:
            self.space.add_hatch(256, {"layer": "TARAMA"}).paths.add_polyline_path(points)

    def text(self, words: str, at: Point, angle: float = 0, height: float = 14) -> None:
        text = self.space.add_text(words, height=height, rotation=angle)
        text.dxf.layer = "YAZI"
        text.set_placement(self.cm(at), align=TextEntityAlignment.MIDDLE_CENTER)

    def grid(self) -> None:
        for along, lines, far in ((1, block.GRID_X, block.DEPTH), (0, block.GRID_Y, block.WIDTH)):
            step = 1 if along else -1
            for name, at in lines.items():
                self.line("AKS", (at, -OVERRUN)[::step], (at, far + OVERRUN)[::step])
                for end in (-OVERRUN - 0.3, far + OVERRUN + 0.3):
                    place = self.cm((at, end)[::step])
                    bubble = self.space.add_blockref("BALON", place, {"layer": "AKS BALONU"})
                    label = bubble.add_attrib("AD", name, dxfattribs={"height": 25})
                    label.set_placement(place, align=TextEntityAlignment.MIDDLE_CENTER)
            for pair in pairwise(lines.values()):
                first, second = (self.cm((at, 0.5 - OVERRUN)[::step]) for at in pair)
                self.space.add_linear_dim(
                    first, first, second, angle=0 if along else 90, dxfattribs={"layer": "ÖLÇÜ"}
                ).render()

    def frame(self) -> dict[str, tuple[float, float]]:
        """Returns each beam's reach between faces."""
        supports = block.lift_core()
        for wall in supports.values():
            self.outline("PERDE", wall, hatched=True)
        for number, bay in enumerate(block.SHEAR_WALLS, 1):
            wall = supports[bay[:2]] = supports[bay[3:]] = block.shear_wall(bay)
            self.outline("PERDE", wall, hatched=True)
            along, (x, y) = block.direction(bay), middle(wall)
            sides = size(block.WALL, wall[along][1] - wall[along][0])
            at = (x - 0.35, y) if along else (x, y + 0.35)
            self.text(f"P{self.code}{number:02} ({sides})", at, 90 * along)
        for number, node in enumerate([n for n in block.NODES if n not in supports], 1):
            box = supports[node] = block.column(node, self.storey)
            self.outline("KOLON", box, hatched=True)
            sides = size(box.x[1] - box.x[0], box.y[1] - box.y[0])
            self.text(f"S{self.code}{number:02}", (box.x[1] + 0.4, box.y[1] + 0.35))
            self.text(f"({sides})", (box.x[1] + 0.4, box.y[1] + 0.13))
        clear = {}
        for number, bay in enumerate([b for b in block.BAYS if b not in block.SHEAR_WALLS], 1):
            along = block.direction(bay)
            step = -1 if along else 1
            reach = (supports[bay[:2]][along][1], supports[bay[3:]][along][0])
            line = block.at(bay[:2])[1 - along]
            if block.is_basement_wall(bay, self.storey):
                self.outline("PERDE", block.bar(along, reach, line, block.WALL, (0, 0)), True)
                continue
            clear[bay] = reach
            for face in (line - block.FACE, line + block.FACE):
                self.line("KİRİŞ", (reach[0], face)[::step], (reach[1], face)[::step])
            at = (sum(reach) / 2, line + 0.32 * step)[::step]
            self.text(f"K{self.code}{number:02} {size(*block.BEAM)}", at, 90 * along)
        return clear

    def floor(self) -> None:
        is_roof = self.storey == block.STOREYS - 1
        bays = product(pairwise(block.GRID_Y.values()), pairwise(block.GRID_X.values()))
        panels = []
        for y, x in bays:
            if is_roof or (x[0], y[0]) != block.at(block.STAIR_BAY[0]):
                panels.append((0.65 * x[0] + 0.35 * x[1], 0.65 * y[0] + 0.35 * y[1]))
                continue
            (left, right), (front, back) = ((a + block.FACE, b - block.FACE) for a, b in (x, y))
            self.line("BOŞLUK", (left, front), (right, back))
            self.line("BOŞLUK", (left, back), (right, front))
            self.outline("MERDİVEN", Box((left, right), (front, back), (0, 0)))
            for tread in range(1, 9):
                self.line("MERDİVEN", (left, front + 0.28 * tread), (right, front + 0.28 * tread))
        if is_roof:
            panels.append(middle(block.lift_well()))
        else:
            (left, right), (front, back), _ = block.lift_well()
            self.line("BOŞLUK", (left, front), (right, back))
            self.line("BOŞLUK", (left, back), (right, front))
        for bay in () if is_roof or self.storey == block.BASEMENT else block.BALCONY_BAYS:
            self.outline("DÖŞEME", block.balcony(bay))
            panels.append(middle(block.balcony(bay)))
        for number, (x, y) in enumerate(panels, 1):
            self.text(f"D{self.code}{number:02}", (x, y + 0.12))
            self.text(f"d={size(block.SLAB)}", (x, y - 0.12))

    def infill(self, clear: dict[str, tuple[float, float]]) -> None:
        """The masonry without its plaster, broken at doors and windows."""
        for bay, (first, last) in clear.items():
            side, along = block.facade_side(bay), block.direction(bay)
            if side or bay in block.ROOM_WALLS:
                width = (block.OUTER if side else block.INNER)[1][1]
                line = block.at(bay[:2])[1 - along] + side * (width / 2 + 0.02 - block.FACE)
                half, centre = 0.8 if side else 0.45, (first + last) / 2
                parts = [(first, centre - half), (centre + half, last)]
                for reach in parts:
                    self.outline(
                        OUTER if side else INNER, block.bar(along, reach, line, width, (0, 0))
                    )
        for corners in block.PARTITIONS:
            (left, front), (right, back) = map(block.at, corners)
            reach = (front + block.FACE, back - block.FACE)
            self.outline(INNER, block.bar(1, reach, (left + right) / 2, block.INNER[1][1], (0, 0)))


def write(path: Path) -> None:
    ezdxf.options.write_fixed_meta_data_for_testing = True  # no dates or random ids
    document = ezdxf.new("R2004", units=4)
    document.encoding = "cp1254"
    for name, colour in LAYERS.items():
        document.layers.add(name, color=colour)
    style = document.dimstyles.get("Standard").dxf
    style.dimtxt, style.dimtsz, style.dimdec, style.dimgap = 14, 6, 0, 4
    document.blocks.new("BALON").add_circle((0, 0), 30)
    for place, (title, storey) in enumerate(PLANS):
        plan = Plan(document.modelspace(), place, storey)
        plan.grid()
        plan.infill(plan.frame())
        plan.floor()
        plan.text(f"{title}  ÖL:1/50", (block.WIDTH / 2, -OVERRUN - 1.5), height=35)
        plan.text("Beton: C30/37  Donatı: B420C", (block.WIDTH / 2, -OVERRUN - 2.2), height=20)
    # Registered in a fixed order, since saving would add them in that of a set.
    for kind in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(kind)
    document.saveas(path)


if __name__ == "__main__":
    here = Path(__file__).with_name("apartment-plans.dxf")
    write(Path(sys.argv[1]) if len(sys.argv) > 1 else here)

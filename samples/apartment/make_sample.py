"""Writes apartment.ifc: a block of flats as an architect would export it. Sizes are in m.

Run `python make_sample.py` after changing a constant; the same constants give the same bytes.
"""

from __future__ import annotations

import sys
from itertools import pairwise, product
from pathlib import Path

from ifc_writer import Box, IfcWriter

STOREYS = 8  # above the ground
BASEMENT = -1
HEIGHT = 3.0
GRID_X = {"1": 0.0, "2": 4.2, "3": 9.7, "4": 13.5, "5": 19.0, "6": 23.2}
GRID_Y = {"A": 0.0, "B": 4.8, "C": 8.6, "D": 12.6, "E": 17.2}
BEAM = (0.30, 0.60)  # width, depth; the outer face of the edge beams is the facade
SLAB = 0.15
WALL = 0.30
STEP_DOWN = 4  # the first storey with the smaller columns
INNER_COLUMN = ((0.60, 0.60), (0.55, 0.55))  # along x and y: below the step, above it
EDGE_COLUMN = ((0.75, 0.50), (0.75, 0.45))  # along and across the facade
# Each shear wall fills one bay, and takes the place of the columns at its ends.
SHEAR_WALLS = ("A1-A2", "A5-A6", "E1-E2", "E5-E6", "B1-C1", "B6-C6", "C3-D3", "C4-D4")
STAIR_BAY = ("C3", "D4")
LIFT_BAY = ("A3", "B4")  # its core is a U at the back of the bay, open to the hall
LIFT_DEPTH = 2.0
BALCONY = (4.2, 1.5)  # along the facade, and out from it
BALCONY_BAYS = ("A2-A3", "A4-A5", "E2-E3", "E4-E5")

# Infill under these inner beams, each with a door; then partitions that stand on the slab.
ROOM_WALLS = ("A2-B2", "A3-B3", "A4-B4", "A5-B5", "B1-B2", "B5-B6", "B3-B4", "B3-C3", "B4-C4",
              "C1-C2", "C2-C3", "C4-C5", "C5-C6", "D1-D2", "D5-D6", "D3-D4", "D2-E2", "D3-E3",
              "D4-E4", "D5-E5")  # fmt: skip
PARTITIONS = (("C2", "D3"), ("C4", "D5"))  # across the middle of these bays
OUTER = (("Sıva", 0.02), ("Gazbeton", 0.20), ("Sıva", 0.02))
INNER = (("Sıva", 0.02), ("Yatay delikli tuğla", 0.085), ("Sıva", 0.02))
PARAPET = 1.0
CONCRETE = "Betonarme C30/37"

FACE = BEAM[0] / 2
WIDTH, DEPTH = max(GRID_X.values()), max(GRID_Y.values())
NODES = [row + line for row, line in product(GRID_Y, GRID_X)]
BAYS = [f"{row}{a}-{row}{b}" for row in GRID_Y for a, b in pairwise(GRID_X)]
BAYS += [f"{a}{line}-{b}{line}" for line in GRID_X for a, b in pairwise(GRID_Y)]


def at(node: str) -> tuple[float, float]:
    return GRID_X[node[1]], GRID_Y[node[0]]


def inwards(value: float, size: float) -> int:
    """1 on the first grid line, -1 on the last and 0 between."""
    return (value == 0) - (value == size)


def direction(bay: str) -> int:
    """0 along x and 1 along y."""
    return 0 if bay[0] == bay[3] else 1


def facade_side(bay: str) -> int:
    across = 1 - direction(bay)
    return inwards(at(bay[:2])[across], (WIDTH, DEPTH)[across])


def bar(along: int, reach: tuple[float, float], line: float, width: float, z: tuple) -> Box:
    across = (line - width / 2, line + width / 2)
    return Box(*((reach, across) if along == 0 else (across, reach)), z)


def column(node: str, storey: int) -> Box:
    x, y = at(node)
    side_x, side_y = inwards(x, WIDTH), inwards(y, DEPTH)
    size = (EDGE_COLUMN if side_x or side_y else INNER_COLUMN)[storey >= STEP_DOWN]
    size_x, size_y = size[::-1] if side_x else size
    x, y = x + side_x * (size_x / 2 - FACE), y + side_y * (size_y / 2 - FACE)
    return bar(0, (x - size_x / 2, x + size_x / 2), y, size_y, (0.0, HEIGHT))


def shear_wall(bay: str) -> Box:
    along, start, end = direction(bay), at(bay[:2]), at(bay[3:])
    line = start[1 - along] + facade_side(bay) * (WALL / 2 - FACE)
    return bar(along, (start[along] - FACE, end[along] + FACE), line, WALL, (0.0, HEIGHT))


def lift_core() -> dict[str, Box]:
    """Its two legs, by the node at their tips, and the wall between them."""
    (left, _), (right, back) = map(at, LIFT_BAY)
    reach, heights = (back - LIFT_DEPTH - FACE, back + FACE), (0.0, HEIGHT)
    return {
        "B3": bar(1, reach, left, WALL, heights),
        "B4": bar(1, reach, right, WALL, heights),
        "arka": bar(0, (left + FACE, right - FACE), back - LIFT_DEPTH, WALL, heights),
    }


def lift_well() -> Box:
    (left, _), (right, back) = map(at, LIFT_BAY)
    reach = (back - LIFT_DEPTH + FACE, back - FACE)
    return Box((left + FACE, right - FACE), reach, (HEIGHT - SLAB, HEIGHT))


def is_basement_wall(bay: str, storey: int) -> bool:
    return storey == BASEMENT and bool(facade_side(bay))


def add_frame(ifc: IfcWriter, storey: int) -> dict[str, tuple[float, float]]:
    """Columns, walls and beams. Returns each beam's reach between faces."""
    supports = lift_core()
    for name, body in supports.items():
        ifc.wall(f"Asansör perdesi {name}", body, ((CONCRETE, WALL),), bearing=True)
    for bay in SHEAR_WALLS:
        supports[bay[:2]] = supports[bay[3:]] = shear_wall(bay)
        ifc.wall(f"Perde {bay}", shear_wall(bay), ((CONCRETE, WALL),), bearing=True)
    for node in NODES:
        if node not in supports:
            supports[node] = column(node, storey)
            ifc.member("IfcColumn", f"Kolon {node}", supports[node], CONCRETE)
    clear = {}
    for bay in BAYS:
        if bay not in SHEAR_WALLS:
            along = direction(bay)
            reach = (supports[bay[:2]][along][1], supports[bay[3:]][along][0])
            line = at(bay[:2])[1 - along]
            if is_basement_wall(bay, storey):
                body = bar(along, reach, line, WALL, (0.0, HEIGHT))
                ifc.wall(f"Bodrum perdesi {bay}", body, ((CONCRETE, WALL),), bearing=True)
                continue
            clear[bay] = reach
            body = bar(along, reach, line, BEAM[0], (HEIGHT - BEAM[1], HEIGHT))
            ifc.member("IfcBeam", f"Kiriş {bay}", body, CONCRETE)
    return clear


def balcony(bay: str) -> Box:
    (first, y), (last, _) = at(bay[:2]), at(bay[3:])
    middle, out = (first + last) / 2, -facade_side(bay)
    near, far = y + out * FACE, y + out * (FACE + BALCONY[1])
    reach = (middle - BALCONY[0] / 2, middle + BALCONY[0] / 2)
    return Box(reach, (min(near, far), max(near, far)), (HEIGHT - SLAB, HEIGHT))


def add_floor(ifc: IfcWriter, storey: int) -> None:
    body = Box((-FACE, WIDTH + FACE), (-FACE, DEPTH + FACE), (HEIGHT - SLAB, HEIGHT))
    slab = ifc.member("IfcSlab", "Döşeme", body, CONCRETE)
    if storey == STOREYS - 1:
        return
    ifc.opening(slab, "Asansör boşluğu", lift_well())
    (left, front), (right, back) = map(at, STAIR_BAY)
    well = Box((left + WALL / 2, right - WALL / 2), (front + FACE, back - FACE), body.z)
    ifc.opening(slab, "Merdiven boşluğu", well)
    ifc.stair("Merdiven", well._replace(z=(0.0, HEIGHT)), CONCRETE)
    for bay in () if storey == BASEMENT else BALCONY_BAYS:
        ifc.member("IfcSlab", f"Balkon {bay}", balcony(bay), CONCRETE)


def thickness(layers: tuple) -> float:
    return sum(thickness for _, thickness in layers)


def add_infill(ifc: IfcWriter, storey: int, clear: dict[str, tuple[float, float]]) -> None:
    for bay, reach in clear.items():
        side, along = facade_side(bay), direction(bay)
        if not side and bay not in ROOM_WALLS:
            continue
        layers = OUTER if side else INNER
        line = at(bay[:2])[1 - along] + side * (thickness(layers) / 2 - FACE)
        body = bar(along, reach, line, thickness(layers), (0.0, HEIGHT - BEAM[1]))
        wall = ifc.wall(f"{'Dış' if side else 'İç'} duvar {bay}", body, layers, bearing=False)
        if not side:
            name, width, heights = "Kapı", 0.9, (0.0, 2.1)
        elif (storey and bay in BALCONY_BAYS) or (not storey and bay == "E3-E4"):
            name, width, heights = "Dış kapı", 1.8, (0.0, 2.2)
        else:
            name, width, heights = "Pencere", 1.6, (0.9, 2.2)
        middle = sum(reach) / 2
        hole = bar(along, (middle - width / 2, middle + width / 2), line, 0.5, heights)
        ifc.opening(wall, f"{name} {bay}", hole)
    for corners in PARTITIONS:
        (left, front), (right, back) = map(at, corners)
        heights = (0.0, HEIGHT - SLAB)
        body = bar(1, (front + FACE, back - FACE), (left + right) / 2, thickness(INNER), heights)
        ifc.wall(f"Bölme duvarı {corners[0]}", body, INNER, bearing=False)


def add_parapets(ifc: IfcWriter, name: str, around: Box, layers: tuple, open_y: int | None) -> None:
    """Round the edge of the box, but for its side `open_y`: 0 the front, 1 the back."""
    size, heights = thickness(layers), (0.0, PARAPET)
    front, back = around.y
    for end, inward in ((0, 1), (1, -1)):
        if end != open_y:
            body = bar(0, around.x, around.y[end] + inward * size / 2, size, heights)
            ifc.wall(f"{name} x{end}", body, layers, bearing=False)
        reach = (front + size * (open_y != 0), back - size * (open_y != 1))
        body = bar(1, reach, around.x[end] + inward * size / 2, size, heights)
        ifc.wall(f"{name} y{end}", body, layers, bearing=False)


def write(path: Path) -> None:
    ifc = IfcWriter("Örnek Apartmanı")
    for storey in range(BASEMENT, STOREYS):
        name = {BASEMENT: "Bodrum Kat", 0: "Zemin Kat"}.get(storey, f"{storey}. Kat")
        ifc.begin_storey(name, storey * HEIGHT)
        if not storey:
            ifc.grid(GRID_X, GRID_Y, overrun=FACE + BALCONY[1] + 0.85)
        add_infill(ifc, storey, add_frame(ifc, storey))
        add_floor(ifc, storey)
        for bay in BALCONY_BAYS if storey > 0 else ():
            open_y = 1 if facade_side(bay) > 0 else 0
            add_parapets(ifc, f"Balkon parapeti {bay}", balcony(bay), INNER, open_y)
    ifc.begin_storey("Çatı", STOREYS * HEIGHT)
    roof = Box((-FACE, WIDTH + FACE), (-FACE, DEPTH + FACE), (0.0, 0.0))
    add_parapets(ifc, "Çatı parapeti", roof, OUTER, None)
    ifc.save(path)


if __name__ == "__main__":
    write(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).with_name("apartment.ifc"))

"""Writes tube.toml: the framed tube of M. O. Aydın (MSc thesis, Istanbul Technical University).

Sizes, loads and the site are the thesis's. Its plans are lost, so the grid and the beams are
inferred from its spans and counts, and the core's layout is assumed.
"""

from __future__ import annotations

import json
import sys
from itertools import pairwise
from pathlib import Path

WIDTH, DEPTH = 37.0, 22.5
XS = [0.0, *(3.5 + 2.5 * i for i in range(13)), WIDTH]
YS = [2.5 * i for i in range(10)]
CORNERS = [[0.0, 0.0], [WIDTH, 0.0], [WIDTH, DEPTH], [0.0, DEPTH]]
EDGES = list(pairwise([*CORNERS, CORNERS[0]]))
MAIN_LINES = (6, 11, 16, 21, 26, 31)
WINGS = ((0, 7.5), (15, DEPTH))
CORE = [([x, y], [x + 5, y]) for x in (11, 21) for y in (7.5, 15)]
CORE += [([x, 7.5], [x, 15]) for x in (8.5, 28.5)] + [([x, 8], [x, 14.5]) for x in (13.5, 23.5)]
INFILL = (748.5 + 562.5) / (WIDTH * DEPTH)  # kN/m², spread over an office floor
# Thickness, dead load with the slab, and live load.
BASEMENT, OFFICE, ROOF = (0.14, 4.95, 5.0), (0.12, 4.15 + INFILL, 3.5), (0.12, 4.64, 2.0)
# Name, count, height, small column, large column's side, core wall, floor.
GROUPS = (
    *((f"{n}. Bodrum", 1, 4.0, [0.5, 0.75], 0.75, 0.35, BASEMENT) for n in (4, 3, 2, 1)),
    ("", 4, 3.0, [0.5, 0.75], 0.75, 0.35, OFFICE),
    ("", 6, 3.0, [0.3, 0.7], 0.7, 0.3, OFFICE),
    ("", 5, 3.0, [0.3, 0.5], 0.5, 0.25, OFFICE),
    ("", 1, 3.0, [0.3, 0.5], 0.5, 0.25, ROOF),
)
HEAD = """\
# A framed tube of 20 storeys, four of them basements, after M. O. Aydın (MSc thesis, Istanbul
# Technical University). make_sample.py writes this file.
# As typed it fails checks, chiefly of the soil's bearing, the basement walls and the floors' planes.
# Design it with: bimseismic design tube.toml -o out
# and under today's code with: --set project.code=TBDY-2018
format = 1

[project]
name = "Örnek Tüp Bina"
code = "ABYYHY-1998"

[site]
zone = 1
soil_2007 = "Z2"
bearing_resistance = 300   # 1.5 times the thesis's allowable stress
subgrade_modulus = 40000
ss = 1.0                   # these five are not the thesis's; they serve TBDY 2018
s1 = 0.28
ss_dd3 = 0.40
s1_dd3 = 0.11
soil = "ZC"

[building]
use = "office"

[materials]
concrete = "C25"
steel = "S420"

[foundation]
thickness = 1.5

[[overrides]]              # the central panel
kind = "slab"
region = [[16, 7.5], [21, 15]]
thickness = 0.14
"""


def beams() -> list[dict]:
    slender = [([x + 2.5, a], [x + 2.5, b]) for x in (1, *MAIN_LINES) for a, b in WINGS]
    slender += [([a, y], [b, y]) for y in (10, 12.5) for a, b in ((0, 6), (31, WIDTH))]
    slender += [([x, 7.5], [x, 15]) for x in (6, 31)] + EDGES
    stout = [([x, a], [x, b]) for x in MAIN_LINES for a, b in WINGS]
    stout += [([0, y], [WIDTH, y]) for y in (7.5, 15)]
    stout += [([x, 7.5], [x, 15]) for x in MAIN_LINES[1:-1]]
    sized = (([0.4, 0.5], slender), ([0.6, 0.6], stout))
    return [{"start": a, "end": b, "size": size} for size, own in sized for a, b in own]


def columns(small: list[float], large: float) -> list[dict]:
    sizes = {(x, y): small for x in (0.0, WIDTH) for y in YS}
    sizes |= {(x, y): small[::-1] for x in XS for y in (0.0, DEPTH)}
    sizes |= {(x, y): small for x in (6, 31) for y in (10, 12.5)}
    sizes |= {(x, y): [large, large] for x in MAIN_LINES for y in (7.5, 15)}
    return [{"at": at, "size": size} for at, size in sizes.items()]


def array(key: str, entries: list[dict]) -> str:
    pairs = (", ".join(f"{k} = {json.dumps(v)}" for k, v in entry.items()) for entry in entries)
    return f"{key} = [\n" + "".join(f"  {{ {line} }},\n" for line in pairs) + "]\n"


def write(path: Path) -> None:
    text = HEAD
    for name, count, height, small, large, core, floor in GROUPS:
        thickness, dead, live = floor
        lines = CORE + EDGES * (floor is BASEMENT)
        slab = {"outline": CORNERS, "thickness": thickness, "live": live}
        text += "\n[[storeys]]\n" + f'name = "{name}"\n' * bool(name)
        text += f"height = {height}\nrepeat = {count}\n"
        text += array("columns", columns(small, large)) + array("beams", beams())
        text += array("walls", [{"start": a, "end": b, "thickness": core} for a, b in lines])
        text += array("slabs", [slab | {"finishes": round(dead - 25 * thickness, 3)}])
    path.write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    write(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).with_name("tube.toml"))

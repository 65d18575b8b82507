"""Layers, named as the 2026 digital-submission regulation asks, with their pens."""

from __future__ import annotations

from typing import NamedTuple


class Layer(NamedTuple):
    name: str
    pen: float  # mm on paper
    colour: int = 7  # AutoCAD's index; 7 is black on paper
    dash_dot: bool = False

    @property
    def hatching(self) -> Layer:
        return Layer(f"{self.name}-T", 0.09, self.colour)


GRID = Layer("ST-BETO-AKS", 0.09, 8, dash_dot=True)
BUBBLE = Layer("ST-BETO-AKSADI", 0.20)
COLUMN = Layer("ST-BETO-KOLON", 0.40)
WALL = Layer("ST-BETO-PERDE", 0.40)
BEAM = Layer("ST-BETO-KIRIS", 0.30)
SLAB = Layer("ST-BETO-DOSEME", 0.20)
FOOTING = Layer("ST-BETO-TEMEL", 0.40)
BLINDING = Layer("ST-BETO-GROBETON", 0.15, 8)
OPENING = Layer("ST-BETO-BOSLUK", 0.15, 8)
CUT = Layer("ST-BETO-KESIT", 0.40)
CUT_LINE = Layer("ST-BETO-KESITHATTI", 0.20, dash_dot=True)
BAR = Layer("ST-BETO-DONATI", 0.53, 174)
HOOP = Layer("ST-BETO-ETRIYE", 0.30, 96)
MESH = Layer("ST-BETO-GOVDE", 0.13, 96)
MARK = Layer("ST-BETO-POZ", 0.15)
DIMENSION = Layer("ST-BETO-OLCU", 0.15)
LEVEL = Layer("ST-BETO-KOT", 0.15)
TEXT = Layer("ST-BETO-YAZI", 0.15)
SCHEDULE = Layer("ST-BETO-METRAJ", 0.15)
FRAME = Layer("ST-GENL-CERCEVE", 0.70)
PAPER = Layer("ST-GENL-PAFTA", 0.09, 8)
TITLE_BLOCK = Layer("ST-GENL-ANTET", 0.25)
WARNING = Layer("ST-GENL-UYARI", 0.50, 1)

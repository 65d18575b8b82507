"""Typical details of the frame. They are drawn in mm on paper, at about 1/20."""

from __future__ import annotations

from collections.abc import Iterable

from bimseismic.model.geometry import Point
from bimseismic.writers.drawings import layers, symbols
from bimseismic.writers.drawings.canvas import LARGE, NORMAL, Figure
from bimseismic.writers.drawings.context import Context

SCALE = 20.0


def details(context: Context) -> list[Figure]:
    return [_end_joint(context), _carried_beam(context)] if context.building.beams else []


def _note(figure: Figure, words: str, at: Point, target: Point) -> None:
    box = figure.text(words, at, NORMAL)
    figure.line([(box.left - 1, box.centre[1]), target], layers.TEXT)
    figure.circle(target, 0.5, layers.TEXT, filled=True)


def _hoops(figure: Figure, xs: Iterable[float], low: float, high: float) -> None:
    for x in xs:
        figure.line([(x, low), (x, high)], layers.HOOP)


def _titled(figure: Figure, words: str) -> Figure:
    box, heading = figure.box, symbols.heading(words, "", LARGE, 170)
    figure.place(heading, (box.left, box.top + 3 - heading.box.bottom))
    return figure


def _end_joint(context: Context) -> Figure:
    figure, say = Figure(), context.say
    figure.line([(0, 35), (0, -65)], layers.CUT)
    figure.line([(25, 35), (25, 0), (125, 0)], layers.CUT)
    figure.line([(25, -65), (25, -30), (125, -30)], layers.CUT)
    for x in (2.2, 22.8):
        figure.line([(x, 35), (x, -65)], layers.BAR)
    for y in range(-62, 35, 5):
        figure.line([(1.3, y), (23.7, y)], layers.HOOP)
    figure.line([(3.6, -24), (3.6, -2.2), (125, -2.2)], layers.BAR)
    figure.line([(5.2, -10), (5.2, -27.8), (125, -27.8)], layers.BAR)
    _hoops(figure, [*(27.5 + 5 * i for i in range(13)), 97.5, 107.5, 117.5], -28.7, -1.3)
    figure.line(
        [(25, -33), (25, -39), (25, -37), (87.5, -37), (87.5, -33), (87.5, -39)], layers.DIMENSION
    )
    figure.text(say("end zone: 2h", "sarılma bölgesi: 2h"), (56, -36), NORMAL, "centre")
    _note(
        figure,
        say("Column hoops go on through the joint", "Kolon etriyeleri birleşimde devam eder"),
        (40, 24),
        (19, -7),
    )
    _note(figure, "min a = 0.4 Lb;  min b = 12Ø;  min a + b = Lb", (40, 16), (13, -2.2))
    _note(
        figure,
        say("First hoop at most 5 cm from the face", "İlk etriye kolon yüzünden en çok 5 cm"),
        (40, 8),
        (27.5, -4),
    )
    _note(
        figure,
        say("Bars bend inside the far column bars", "Kanca, kolonun arka donatısının içinde kalır"),
        (40, -50),
        (3.6, -20),
    )
    return _titled(figure, say("BEAM INTO AN END COLUMN", "KİRİŞİN KENAR KOLONA KENETLENMESİ"))


def _carried_beam(context: Context) -> Figure:
    figure, say = Figure(), context.say
    for y, layer in ((0, layers.CUT), (-2.2, layers.BAR), (-27.8, layers.BAR), (-30, layers.CUT)):
        figure.line([(0, y), (120, y)], layer)
    figure.line([(53, 0), (53, -24), (67, -24), (67, 0)], layers.BEAM)
    for x in (56, 60, 64):
        for y in (-4, -21.5):
            figure.circle((x, y), 0.6, layers.BAR, filled=True)
    _hoops(figure, [8, 18, 28, 38, 43, 48, 52, 68, 72, 77, 82, 92, 102, 112], -28.7, -1.3)
    _note(
        figure,
        say(
            "Closer hoops hang the load, over h/2 each side",
            "Askı etriyeleri: iki yanda h/2 boyunca",
        ),
        (60, 9),
        (48, -6),
    )
    _note(
        figure,
        say("Its bottom bars lie on the carrier's", "Saplanan kirişin alt donatısı üstte kalır"),
        (70, -40),
        (60, -21.5),
    )
    return _titled(figure, say("BEAM ON A BEAM", "KİRİŞE SAPLANAN KİRİŞ"))

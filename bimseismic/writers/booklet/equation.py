"""A step on the page: symbol = formula = formula with its numbers = result."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from reportlab.platypus import Flowable

from bimseismic.model.check import Step
from bimseismic.model.text import Language
from bimseismic.model.units import presented
from bimseismic.writers.booklet import numbers
from bimseismic.writers.booklet.formula import Formula, Setting, row, symbol, words
from bimseismic.writers.booklet.style import GREY, INK, TEXT_WIDTH
from bimseismic.writers.lettering import BOLD, REGULAR, em_width, printable, wrapped

_SIZE, _CAPTION = 8.8, 7.8
_INDENT, _LEADING = 14.0, 10.6
_SHORT_COLUMN = 235.0  # where a value without a formula stands, beside its caption


class Equation(Flowable):
    def __init__(self, step: Step, language: Language) -> None:
        super().__init__()
        self.clause = printable(numbers.clause(step.clause, language))
        room = TEXT_WIDTH - em_width(self.clause) * _CAPTION - 10
        self.lines = _lines(step)
        self.beside = len(self.lines) == 1 and _SHORT_COLUMN + self.lines[0].width * _SIZE < room
        self.beside = self.beside and not step.formula
        room = _SHORT_COLUMN - 8 if self.beside else max(room, TEXT_WIDTH / 3)
        self.caption = wrapped(step.title[language], lambda w: em_width(w) * _CAPTION <= room)
        self.width, self.height = TEXT_WIDTH, len(self.caption) * _LEADING + 5
        if not self.beside:
            self.height += sum((line.above + line.below) * _SIZE + 2 for line in self.lines)

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        return self.width, self.height

    def draw(self) -> None:
        canvas, y = self.canv, self.height - _LEADING + 1
        canvas.setFillColor(GREY)
        canvas.setFont(REGULAR, _CAPTION)
        canvas.drawRightString(self.width, y, self.clause)
        for index, line in enumerate(self.caption):
            canvas.drawString(0, y - index * _LEADING, line)
        canvas.setFillColor(INK)
        canvas.setStrokeColor(INK)
        canvas.setLineWidth(0.45)
        if self.beside:
            self._draw(self.lines[0].moved(_SHORT_COLUMN, y, _SIZE))
            return
        y -= (len(self.caption) - 1) * _LEADING + 2
        for setting in self.lines:
            y -= setting.above * _SIZE + 2
            self._draw(setting.moved(_INDENT, y, _SIZE))
            y -= setting.below * _SIZE

    def _draw(self, setting: Setting) -> None:
        text = self.canv.beginText()
        for glyphs in setting.glyphs:
            text.setFont(glyphs.font, glyphs.size)
            text.setTextTransform(1, 0, 0, glyphs.stretch, glyphs.x, glyphs.y)
            text.textOut(glyphs.words)
        self.canv.drawText(text)
        for rule in setting.rules:
            self.canv.lines([(*a, *b) for a, b in pairwise(rule)])


def _lines(step: Step) -> list[Setting]:
    """It breaks before an equals sign where it can, and shrinks only what cannot be broken."""
    sides: list[Sequence[Setting]] = []
    if step.formula:
        formula = Formula(step)
        sides.append(formula.in_symbols())
        if step.values and step.formula.strip("{}") not in step.values:
            sides.append(formula.in_numbers())
        if presented(step.result, step.unit)[1] != step.unit:
            sides.append([words(f"{numbers.number(step.result)} {step.unit}")])
    sides.append([words(printable(numbers.quantity(step)), BOLD)])
    room, head = (TEXT_WIDTH - _INDENT) / _SIZE, symbol(step.symbol)
    indent = Setting(min(head.width, 6.0), 0, 0)
    lines = [[head]]
    for side in sides:
        pieces = [words(" = "), *side] if step.symbol or side is not sides[0] else list(side)
        if len(lines[-1]) > 1 and sum(p.width for p in (*lines[-1], *pieces)) > room:
            lines.append([indent])
        for piece in pieces:
            if len(lines[-1]) > 2 and sum(p.width for p in lines[-1]) + piece.width > room:
                lines.append([indent, Setting(2.0, 0, 0)])
            lines[-1].append(piece)
    return [line.moved(0, 0, min(1.0, room / line.width)) for line in map(row, lines)]

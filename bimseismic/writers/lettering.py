"""The typeface of sheets and pages: what it can print, and how wide."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache
from importlib.metadata import distribution
from itertools import groupby

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from bimseismic.model.text import Language

REGULAR, BOLD, ITALIC = "DejaVuSans", "DejaVuSans-Bold", "DejaVuSans-Oblique"
CAPITAL_HEIGHT = 0.729  # of the font size


@cache
def load_fonts() -> frozenset[str]:
    """Register the fonts that matplotlib ships, and return the letters that text may use."""
    folder = distribution("matplotlib").locate_file("matplotlib/mpl-data/fonts/ttf")
    fonts = [TTFont(name, str(folder / f"{name}.ttf")) for name in (REGULAR, BOLD, ITALIC)]
    for font in fonts:
        pdfmetrics.registerFont(font)
    pdfmetrics.registerFontFamily(REGULAR, normal=REGULAR, bold=BOLD, italic=ITALIC)
    in_both = set(fonts[0].face.charToGlyph) & set(fonts[1].face.charToGlyph)
    return frozenset(letter for letter in map(chr, in_both) if letter.isprintable())


def _one_line(words: str) -> str:
    return " ".join(unicodedata.normalize("NFC", words).split())


def can_print(words: str) -> bool:
    return load_fonts().issuperset(_one_line(words))


@lru_cache(maxsize=8192)
def printable(words: str) -> str:
    """One line, with the letters that the font lacks spelt as code points: [U+5C42]."""
    runs = groupby(_one_line(words), load_fonts().__contains__)
    return "".join(
        "".join(run) if known else "[" + " ".join(f"U+{ord(c):04X}" for c in run) + "]"
        for known, run in runs
    )


@lru_cache(maxsize=16384)
def em_width(words: str, font: str = REGULAR) -> float:
    """The width at a font size of 1."""
    load_fonts()
    return pdfmetrics.stringWidth(words, font, 1.0)


def capitals(words: str, language: Language) -> str:
    return (words.replace("i", "İ") if language == "tr" else words).upper()


def wrapped(words: str, fits: Callable[[str], bool]) -> list[str]:
    """Printable lines that each fit. A word too long for any line is cut, never dropped."""
    words = printable(words)
    if fits(words):
        return [words]
    lines = [""]
    for word in words.split(" "):
        longer = f"{lines[-1]} {word}".lstrip()
        if fits(longer):
            lines[-1] = longer
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            if lines[-1] and not fits(lines[-1] + letter):
                lines.append("")
            lines[-1] += letter
    return lines

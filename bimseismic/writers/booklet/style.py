"""The booklet's page, colours and paragraph styles, in points."""

from __future__ import annotations

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle

from bimseismic.writers.lettering import BOLD, REGULAR, load_fonts

PAGE_WIDTH, PAGE_HEIGHT = A4
LEFT, RIGHT, TOP, BOTTOM = 62.0, 42.0, 64.0, 54.0
TEXT_WIDTH = PAGE_WIDTH - LEFT - RIGHT
TEXT_HEIGHT = PAGE_HEIGHT - TOP - BOTTOM

INK = HexColor("#111111")
GREY = HexColor("#555b63")
RULE = HexColor("#b9c0c9")
WASH = HexColor("#e9eef4")
BLUE = HexColor("#1c3d63")
RED = HexColor("#b3141c")
RED_WASH = HexColor("#fceaea")
AMBER = HexColor("#8a5a00")
AMBER_WASH = HexColor("#fff5dc")
GREEN = HexColor("#1b6b3a")
GREEN_WASH = HexColor("#e7f4ea")

load_fonts()  # paragraphs look their font's family up as soon as they are made
BODY = ParagraphStyle(
    "body", fontName=REGULAR, fontSize=9.0, leading=12.8, textColor=INK, spaceAfter=5
)
SMALL = ParagraphStyle("small", BODY, fontSize=7.8, leading=10.6, spaceAfter=3)
CAPTION = ParagraphStyle("caption", SMALL, textColor=GREY, alignment=1, spaceAfter=8)
BULLET = ParagraphStyle(
    "bullet", BODY, leftIndent=12, spaceAfter=2.5, bulletFontName=REGULAR, bulletFontSize=8
)
CHAPTER = ParagraphStyle(
    "chapter",
    BODY,
    fontName=BOLD,
    fontSize=13,
    leading=17,
    textColor=BLUE,
    spaceBefore=16,
    spaceAfter=7,
)
SECTION = ParagraphStyle(
    "section", CHAPTER, fontSize=10.5, leading=14, spaceBefore=10, spaceAfter=4
)
RULE_TITLE = ParagraphStyle(
    "rule", SECTION, fontSize=9.0, leading=12, textColor=INK, spaceBefore=10, spaceAfter=3
)

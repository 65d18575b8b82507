"""The first sheet: notes, lengths, typical details, the legend and the list of sheets."""

from __future__ import annotations

from collections.abc import Sequence

from bimseismic.codes.ts500.anchorage import anchorage, lap_length
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.designing.context import mm
from bimseismic.model.text import Text
from bimseismic.writers import notation
from bimseismic.writers.drawings import layers, symbols, typical_details
from bimseismic.writers.drawings.canvas import LARGE, NORMAL, Figure
from bimseismic.writers.drawings.context import Context, Subject, View
from bimseismic.writers.drawings.placer import Box
from bimseismic.writers.drawings.table import table

_NOTES_WIDTH = 175.0
_LIST_ROWS = 48
_NOTES = (
    Text(
        "The structure is designed to {edition}, TS 500 and TS 498.",
        "Taşıyıcı sistem {edition}, TS 500 ve TS 498'e göre tasarlanmıştır.",
    ),
    Text(
        "Concrete: {concrete}, ready-mixed and vibrated. Reinforcement: {steel}. Exposure class: {exposure}.",
        "Beton: {concrete}; hazır beton kullanılacak ve vibratörle yerleştirilecektir. Donatı: {steel}. Çevresel etki sınıfı: {exposure}.",
    ),
    Text(
        "Clear cover to the outermost bar is {cover} cm, and 5 cm against the soil. Hold it with spacers.",
        "En dıştaki donatıdan ölçülen net beton örtüsü {cover} cm, zeminle temas eden yüzlerde 5 cm'dir; pas payı elemanlarıyla sağlanacaktır.",
    ),
    Text(
        "All hoops and cross-ties have 135° hooks at both ends. Put the hooks of successive hoops in different corners.",
        "Bütün etriye ve çirozların iki ucu da 135° kancalıdır. Ardışık etriyelerin kancaları farklı köşelere getirilecektir.",
    ),
    Text(
        "Lap bars only where the drawings show it. No beam bar is lapped in a joint or an end zone.",
        "Donatı yalnız çizimlerde gösterilen yerlerde eklenecektir. Birleşim ve sarılma bölgelerinde kiriş donatısı eklenmez.",
    ),
    Text(
        "The columns' hoops go on through the joints. Where beams cross, the bars of the beam along x lie outside.",
        "Kolon etriyeleri birleşim bölgesinde devam eder. Kirişlerin kesiştiği yerde x doğrultusundaki kirişin donatısı dışta kalır.",
    ),
    Text(
        "Where a beam narrows or steps aside, crank its bars within the support at no more than 1 in 6. A beam wider than its support is cast on to the support's far face.",
        "Kirişin daraldığı veya kaydığı yerde donatı, mesnet içinde en çok 1/6 eğimle kıvrılır. Mesnedinden geniş kiriş, mesnedin arka yüzüne kadar dökülür.",
    ),
    Text(
        "Roughen construction joints to 5 mm and clean them before the next pour.",
        "İş derzleri 5 mm derinliğinde pürüzlendirilecek ve sonraki dökümden önce temizlenecektir.",
    ),
    Text(
        "Cut no hole or chase that the drawings do not show, and weld no bar.",
        "Çizimlerde olmayan boşluk ve kanal açılmayacak, donatıya kaynak yapılmayacaktır.",
    ),
    Text(
        "Infill runs from floor to soffit as in the architect's model. A part-height wall added against a column makes it a short column, which must be designed again.",
        "Dolgu duvarlar mimari modeldeki gibi örülecektir. Kolona bitişik olarak sonradan eklenen yarım duvar kısa kolon oluşturur; bu durumda hesap yenilenmelidir.",
    ),
    Text(
        "The booklet lists every assumption, and what this project does not cover.",
        "Bütün kabuller ve bu projenin kapsamı dışında kalan konular hesap raporunda sıralanmıştır.",
    ),
)


def general_notes(context: Context, sheet_list: Sequence[Sequence[str]]) -> Subject:
    say = context.say
    head = say("Sheet|Title|Scale", "Pafta|Pafta adı|Ölçek").split("|")
    lists = [
        table(
            say("LIST OF SHEETS", "PAFTA LİSTESİ"),
            head,
            sheet_list[first : first + _LIST_ROWS],
            135,
        )
        for first in range(0, len(sheet_list), _LIST_ROWS)
    ]
    figures = [
        *lists,
        _notes(context),
        *typical_details.details(context),
        _lengths(context),
        _legend(context),
    ]
    title = say("GENERAL NOTES AND TYPICAL DETAILS", "GENEL NOTLAR VE TİP DETAYLAR")
    notes = [
        say(
            "Typical details show the principle; the other sheets govern.",
            "Tip detaylar ilkeyi gösterir; diğer paftalar esastır.",
        )
    ]
    slug, scales = say("general-notes", "genel-notlar"), (typical_details.SCALE,)
    return Subject(slug, None, title, scales, [View(f) for f in figures], notes, reinforced=True)


def _notes(context: Context) -> Figure:
    figure, materials, y = Figure(), context.settings.materials, -2.0
    figure.text(context.say("GENERAL NOTES", "GENEL NOTLAR"), (0, 2.2), LARGE, bold=True)
    for number, note in enumerate(_NOTES, 1):
        words = note.format(
            edition=context.designed.analysis.basis.edition, concrete=materials.concrete_class.name,
            steel=materials.steel, exposure=materials.exposure, cover=notation.cm(materials.cover),
        )  # fmt: skip
        figure.paragraph(f"{number}.", (2, y), 8)
        y = figure.paragraph(words[context.language], (9, y), _NOTES_WIDTH - 11) - 1.2
    figure.rectangle(Box(0, y, _NOTES_WIDTH, 0), layers.TEXT)
    return figure


def _lengths(context: Context) -> Figure:
    materials, say = context.settings.materials, context.say
    strengths = Strengths.of(materials.concrete_class.f_ck, materials.steel_grade.f_yk)
    rows = []
    for diameter in sorted({bar.diameter for bar in context.designed.cage.bars}):
        l_b = [
            anchorage(diameter, strengths, top=top, cover=mm(materials.cover)).result
            for top in (False, True)
        ]
        lengths = (*l_b, *(lap_length(r=1.0, l_b=each) for each in l_b), 12 * diameter)
        rows.append([f"Ø{diameter}", *(f"{-(-length // 10):.0f}" for length in lengths)])
    head = say(
        "Bar|Anchorage Lb|Lb, top bar|Lap|Lap, top bar|90° hook",
        "Çap|Kenetlenme Lb|Lb, üst donatı|Bindirme|Bindirme, üst donatı|90° kanca",
    )
    title = say("ANCHORAGE AND LAP LENGTHS", "KENETLENME VE BİNDİRME BOYLARI")
    return table(f"{title} (cm; TS 500, {materials.concrete_class.name})", head.split("|"), rows)


def _legend(context: Context) -> Figure:
    figure, say = Figure(), context.say
    figure.text(say("LEGEND", "GÖSTERİM"), (0, 2.2), LARGE, bold=True)
    words = (
        say("Cut concrete: column or wall", "Kesilen beton: kolon veya perde"),
        say("Opening", "Boşluk"),
        say("Grid line", "Aks"),
        say("Level of the top of concrete", "Beton üst kotu"),
        say(
            "Mark, count, diameter (mm), spacing and cut length (cm)",
            "Poz, adet, çap (mm), aralık ve kesim boyu (cm)",
        ),
        say("Column, beam, wall, slab, stair", "Kolon, kiriş, perde, döşeme, merdiven"),
    )
    ys = [-8.0 - 10 * row for row in range(len(words))]
    cut, hole = (Box(4, y - 2, 28, y + 4) for y in ys[:2])
    figure.rectangle(cut, layers.COLUMN)
    figure.hatch([cut.corners], layers.COLUMN)
    figure.rectangle(hole, layers.SLAB)
    for first in (0, 1):
        figure.line(hole.corners[first::2], layers.OPENING)
    figure.line([(4, ys[2] + 1), (40, ys[2] + 1)], layers.GRID)
    figure.place(symbols.level_mark(3.0), (6, ys[3] - 2))
    figure.place(symbols.call_out(5, "23Ø10/20 L=480"), (4, ys[4]))
    figure.text("S, K, P, D, M", (4, ys[5]))
    for line, y in zip(words, ys, strict=True):
        figure.text(line, (48, y), NORMAL)
    figure.rectangle(Box(0, ys[-1] - 5, _NOTES_WIDTH, 0), layers.TEXT)
    return figure

"""One DXF file: its layers, its unit and the plans in it."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from pathlib import Path

from bimseismic.model.errors import InputError, working_on
from bimseismic.model.source import FoundDrawing, Source, Unit, Window
from bimseismic.model.text import Text, joined, listed

from .drawings import drawings_in
from .flatten import flattened
from .layers import layer_roles, short
from .opening import opened
from .outlines import Account
from .plan import Plan, read_plan, supports_in
from .units import METRES, drawing_unit

_RECODED = Text(
    "Text was read as Turkish (code page 1254), although the file's header says otherwise.",
    "Dosya başlığı başka türlü belirtse de yazılar Türkçe (1254 kod sayfası) okunmuştur.",
)
_NOTHING = Text(
    "No concrete columns or walls were found{where}. The layers are: {layers}.{references}",
    "Betonarme kolon veya perde bulunamadı{where}. Katmanlar: {layers}.{references}",
)
_IN_WINDOW = Text(" in the window", " (verilen pencerede)")
_NAME_LAYERS = Text(
    'If this is the floor plan of a concrete building, name their layers: source.layers.columns = ["..."] and source.layers.walls.',
    'Bu betonarme bir binanın kat planıysa katmanları belirtin: source.layers.columns = ["..."] ve source.layers.walls.',
)
_REFERENCES = Text(
    " External references are not in the file and were not read; bind them (XREF, Bind): {names}.",
    " Dış referanslar dosyada yok ve okunmadı; bunları bağlayın (XREF, Bind): {names}.",
)
_ADD_ON = Text(
    "A structural layer holds objects that are not plain lines: {objects}.",
    "Taşıyıcı bir katmanda düz çizgi olmayan nesneler var: {objects}.",
)
_EXPLODE = Text(
    "Export with plain entities (EXPORTTOAUTOCAD or EXPLODE), or put the layer in source.layers.ignore.",
    "Düz nesnelerle dışa aktarın (EXPORTTOAUTOCAD veya EXPLODE) ya da katmanı source.layers.ignore içine yazın.",
)
_UNREAD = Text(
    "Objects of add-ons, solids and frozen blocks were not read.",
    "Eklenti nesneleri, katılar ve dondurulmuş bloklar okunmamıştır.",
)
_SEVERAL = Text(
    "The file holds {count} separate drawings:\n{drawings}\n",
    "Dosyada {count} ayrı çizim var:\n{drawings}\n",
)
_DRAWING = Text(
    "  window = {window}  # {columns} columns, {walls} walls {title}",
    "  window = {window}  # {columns} kolon, {walls} perde {title}",
)
_CHOOSE = Text(
    "Put one of these lines under [source], or one under a [[source.plans]] for each storey.",
    "Bu satırlardan birini [source] altına ya da her kat için bir [[source.plans]] altına yazın.",
)
_NO_ROLE = Text(
    "A layer with no role in the structure; its words may serve as labels.",
    "Taşıyıcı sistemde görevi olmayan katman; yazıları etiket olarak okunmuş olabilir.",
)
_STRAY = Text(
    "A section that lies apart from the plan, as in a legend, was left out.",
    "Lejanttaki gibi plandan ayrı duran kesit model dışı bırakılmıştır.",
)


class DrawingFile:
    def __init__(self, path: Path, source: Source) -> None:
        self.path, self._source = path, source
        document, self.notes = opened(path)
        with working_on(path):
            sheet = flattened(document)
        self._header = int(document.header.get("$INSUNITS", 0))
        self.roles = layer_roles(sheet, source.layers)
        self.layers = {s.layer for s in sheet.strokes} | {layer for layer, _ in sheet.unread}
        words = [each for each in sheet.words if each.layer not in self.roles.muted]
        self.sheet = replace(sheet, words=words)
        self.notes += [_RECODED] if sheet.recoded else []

    def unit(self, window: Window | None) -> tuple[Unit, Text]:
        sheet = self.sheet.part(window) if window else self.sheet
        sections = self.roles.strokes(sheet, "columns", "walls")
        return drawing_unit(sheet, sections, self._header, self._source.units)

    def drawings(self, unit: Unit) -> list[FoundDrawing]:
        sheet = self.sheet.scaled(METRES[unit])
        supports = supports_in(sheet, self.roles, Account())
        if not supports:
            raise self._nothing(None)
        return drawings_in(sheet, self.roles, supports, METRES[unit])

    def plan(self, window: Window | None, account: Account) -> tuple[Plan, Unit]:
        self._account_for_unread(account)
        unit, why = self.unit(window)
        for note in (why, *self.notes, *self.roles.notes):
            account.note(note)
        if window is None:
            window = self._only_drawing(unit)
            kept = set(self.sheet.part(window).strokes)
            for stroke in self.roles.strokes(self.sheet, "columns", "walls"):
                if stroke not in kept:
                    account.skipped[stroke.id] = _STRAY
                    account.note(_STRAY, stroke.id)
        sheet = self.sheet.part(window).scaled(METRES[unit])
        if not self.roles.strokes(sheet, "columns", "walls"):
            raise self._nothing(window)
        for layer, count in Counter(stroke.layer for stroke in sheet.strokes).items():
            if layer not in self.roles.of:
                account.skipped[f"{layer} ({count})"] = _NO_ROLE
        return read_plan(sheet, self.roles, self._source, account), unit

    def _only_drawing(self, unit: Unit) -> Window:
        found = self.drawings(unit)
        if len(found) == 1:
            return found[0].window
        lines = (_DRAWING.format(**vars(each) | {"window": list(each.window)}) for each in found)
        raise InputError(_SEVERAL.format(count=len(found), drawings=joined(lines, "\n")), _CHOOSE)

    def _account_for_unread(self, account: Account) -> None:
        structural = []
        for (layer, kind), count in sorted(self.sheet.unread.items()):
            what = f"{layer}: {count} {kind}"
            if self.roles.of.get(layer) in ("columns", "walls", "beams") and kind != "INSERT":
                structural.append(what)
            account.note(_UNREAD, what)
            account.skipped[what] = _UNREAD
        if structural:
            raise InputError(_ADD_ON.format(objects=listed(structural)), _EXPLODE)
        if self.sheet.references:
            said = _REFERENCES.format(names=listed(sorted(self.sheet.references)))
            account.note(Text(said.en.strip(), said.tr.strip()))

    def _nothing(self, window: Window | None) -> InputError:
        names = listed(sorted(self.sheet.references))
        layers = [short(name) + " (off)" * (name in self.sheet.hidden) for name in self.layers]
        cause = _NOTHING.format(
            where=_IN_WINDOW if window else "",
            layers=listed(sorted(layers), 40) or "-",
            references=_REFERENCES.format(names=names) if names else "",
        )
        return InputError(cause, _NAME_LAYERS)

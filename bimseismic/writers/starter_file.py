"""The commented project file that `init` writes. What the engineer must give is commented out."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import tomlkit

from bimseismic.model.settings import FORMAT, Settings
from bimseismic.model.source import Detected, SourceLayers
from bimseismic.model.text import Language, Text, joined, listed, same

_COLUMN = 34  # where comments begin
_OVERRIDES = Text(
    "To overrule elements by id, name, type, layer, storey or region, add tables like this one:",
    "Elemanları kimlik, ad, tip, katman, kat veya bölgeye göre değiştirmek için böyle tablolar ekleyin:",
)
_EXAMPLE = ("[[overrides]]", 'name = "S101"', "size = [0.4, 0.7]")


@dataclass(frozen=True)
class Findings:
    name: str
    storeys: tuple[tuple[str, float], ...] = ()  # name and height
    concrete: str = ""
    drawing: Detected | None = None
    obstacle: Text | None = None


@dataclass(frozen=True)
class _Key:
    name: str
    value: object
    note: Text | None = None
    is_set: bool = False  # otherwise it is an example, commented out


_Table = tuple[str, Sequence[_Key | Text]]


def starter_text(settings: Settings, findings: Findings, language: Language) -> str:
    """Values that the user has set in `settings` replace what was found."""
    given = settings.model_dump(mode="json", exclude_unset=True)
    head = Text(
        "Lines that begin with # are not read. Units: m, kN, kN/m², MPa.",
        "Başında # olan satırlar okunmaz. Birimler: m, kN, kN/m², MPa.",
    )
    lines = [_comment(head[language]), f"format = {FORMAT}"]
    if findings.obstacle:
        stuck = Text("The model cannot be used yet: {why}", "Model henüz kullanılamıyor: {why}")
        lines += ["", _comment(stuck.format(why=findings.obstacle)[language])]
    source = given.pop("source")
    given |= {"source": source, "source.layers": source.pop("layers", {})}
    given.pop("format", None)
    for name, entries in _tables(settings, findings):
        lines += ["", f"[{name}]", *_lines(entries, given.pop(name, {}), language)]
    lines += ["", *map(_comment, (_OVERRIDES[language], *_EXAMPLE))]
    rest = {name: table for name, table in given.items() if table}
    return "\n".join([*lines, "", tomlkit.dumps(rest)]).rstrip() + "\n"


def _lines(
    entries: Sequence[_Key | Text], given: Mapping[str, object], language: Language
) -> Iterator[str]:
    left = dict(given)
    for entry in entries:
        if isinstance(entry, Text):
            yield _comment(entry[language])
            continue
        is_set = entry.is_set or entry.name in left
        line = f"{'' if is_set else '# '}{entry.name} = {_value(left.pop(entry.name, entry.value))}"
        yield f"{line:{_COLUMN}} {_comment(entry.note[language])}" if entry.note else line
    yield from (f"{name} = {_value(value)}" for name, value in left.items())


def _comment(words: str) -> str:
    return "# " + "".join(letter if letter.isprintable() else " " for letter in words)


def _value(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{k} = {_value(v)}" for k, v in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_value, value)) + "]"
    return "" if value is None else json.dumps(value, ensure_ascii=False).replace("\x7f", " ")


def _tables(settings: Settings, findings: Findings) -> Iterator[_Table]:
    block = ("owner", "province", "district", "neighbourhood", "block", "parcel", "engineer")
    yield "project", [
        _Key("name", findings.name, is_set=True),
        _Key("code", settings.project.code, is_set=True),
        _Key("language", "tr", Text('of the booklet and drawings: "tr" or "en"', 'rapor ve çizimlerin dili: "tr" veya "en"'), True),
        Text("The title block:", "Antet bilgileri:"),
        *(_Key(name, "") for name in block),
    ]  # fmt: skip
    source: list[_Key | Text] = [_Key("file", "", is_set=True)]
    if findings.storeys:
        storeys = joined(same(f"{name} {height:g} m") for name, height in findings.storeys)
        source.append(Text("Storeys found: {s}", "Bulunan katlar: {s}").format(s=storeys))
    yield "source", [*source, *(_plan_keys(findings.drawing) if findings.drawing else ())]
    if findings.drawing:
        yield "source.layers", list(_layer_keys(findings.drawing))
    yield "site", [
        Text("TO FILL IN: the hazard has no default. Look the site up at https://tdth.afad.gov.tr", "DOLDURUN: deprem tehlikesinin varsayılanı yoktur. Değerler: https://tdth.afad.gov.tr"),
        _Key("ss", None, Text("Ss of level DD-2", "DD-2 düzeyi için Ss")),
        _Key("s1", None, Text("S1 of level DD-2", "DD-2 düzeyi için S1")),
        _Key("ss_dd3", None, Text("Ss of level DD-3, for the drift check", "öteleme kontrolü için DD-3 düzeyinde Ss")),
        _Key("s1_dd3", None, Text("S1 of level DD-3", "DD-3 düzeyi için S1")),
        _Key("soil", None, Text('"ZA" to "ZE", from the soil report', 'zemin etüt raporundan, "ZA" ile "ZE" arası')),
        _Key("snow", settings.site.snow, Text("on the ground", "zemin kar yükü")),
    ]  # fmt: skip
    default = Text("the default, listed as an assumption", "varsayılan; kabuller arasında yazılır")
    yield "building", [
        _Key("use", settings.building.use, Text("or office, hotel, shop, assembly, school, hospital, parking, storage", "veya office, hotel, shop, assembly, school, hospital, parking, storage")),
        _Key("ductility", settings.building.ductility, default),
    ]  # fmt: skip
    named = Text("as the model names it", "modelde belirtildiği gibi")
    concrete = findings.concrete or settings.materials.concrete
    yield "materials", [
        _Key("concrete", concrete, named if findings.concrete else default, bool(findings.concrete)),
        _Key("steel", settings.materials.steel, default),
    ]  # fmt: skip
    yield "loads", [
        _Key("finishes", settings.loads.finishes, Text("screed, covering and plaster", "şap, kaplama ve sıva")),
        _Key("live", 2.0, Text("otherwise from the use", "verilmezse kullanım amacına göre")),
    ]  # fmt: skip


def _plan_keys(found: Detected) -> Iterator[_Key | Text]:
    heights = Text("TO FILL IN, from the bottom up, as in [3.2, 3.0, 3.0]", "DOLDURUN; alttan üste, örneğin [3.2, 3.0, 3.0]")  # fmt: skip
    yield _Key("storey_heights", None, heights)
    choices = Text('"m", "cm" or "mm"', '"m", "cm" veya "mm"')
    yield _Key("units", found.units, found.units_reason or choices, found.units is not None)
    yield _Key(
        "beam_size", (0.3, 0.6), Text("where the plan gives none", "planda yazılmayanlar için")
    )
    yield _Key("slab_thickness", 0.15)
    if len(found.drawings) > 1:
        yield Text(
            "TO CHOOSE: the file holds several drawings. Take the # from one window for a typical plan,",
            "SEÇİN: dosyada birden çok çizim var. Tip kat planı için bir window satırındaki # işaretini silin",
        )
        yield Text(
            "or list a plan for each storey: plans = [{ window = [...], repeat = 1 }, ...]",
            "ya da her kat için bir plan yazın: plans = [{ window = [...], repeat = 1 }, ...]",
        )
    counts = Text(
        "{columns} columns, {walls} walls {title}", "{columns} kolon, {walls} perde {title}"
    )
    for drawing in found.drawings:
        yield _Key("window", drawing.window, counts.format(**vars(drawing)))


def _layer_keys(found: Detected) -> Iterator[_Key | Text]:
    yield Text(
        "Recognised by name. To change a role, take away its # and list its layers; * is a wildcard.",
        "Adlarından tanınmıştır. Değiştirmek için baştaki # işaretini silip katmanları yazın; * jokerdir.",
    )
    for role in SourceLayers.model_fields:
        yield _Key(role, found.roles.get(role, ()))
    if found.unused_layers:
        unused = Text("Not used: {layers}", "Kullanılmayanlar: {layers}")
        yield unused.format(layers=listed(found.unused_layers, 60))

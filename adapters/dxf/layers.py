"""The role of each layer: the engineer's word, or else what its name suggests."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from difflib import get_close_matches

from bimseismic.model.errors import InputError
from bimseismic.model.source import SourceLayers
from bimseismic.model.text import Text, fold, listed

from .flatten import Sheet, Stroke

ROLES = {
    "columns": Text("columns", "kolon"),
    "walls": Text("shear walls", "perde"),
    "beams": Text("beams", "kiriş"),
    "slabs": Text("slab edges", "döşeme kenarı"),
    "openings": Text("floor openings", "döşeme boşluğu"),
    "stairs": Text("stairs", "merdiven"),
    "infill": Text("infill walls", "dolgu duvar"),
    "grid": Text("grid", "aks"),
}

_NOT_MEMBERS = re.compile(
    r"\b(izi?|kesi[kt]\w*|temel\w*|radye|donati\w*|demir\w*|etriye\w*|detay\w*|marka\w*|yazi\w*"
    r"|adi|isim\w*|ismi|no|olcu\w*|kot\w*|poz|aplikasyon\w*|acilim\w*|siva\w*|kaplama\w*|tefris\w*"
    r"|tesisat\w*|mobilya\w*|elektrik|mekanik|yagmur|pis|temiz|cephe|giydirme|gorunus\w*|celik|ahsap"
    r"|labels?|\w*text|txt|tags?|iden|anno|notes?|dims?\d*|num|rebar|rein\w*|stem|foot\w*|fndn"
    r"|found\w*|sect\w*|det[al]\w*|elev\w*|hdln|hidden|ghost|circle|bubble|balon\w*|curt\w*|lgp"
    r"|furn\w*|steel|timber|mbnd|hral|fini?sh|door\w*)\b|^(e|p|mk|el|ic) |筋|标注|文字"
)
_FILL = re.compile(r"\b(tarama\w*|hatch\w*|patt|t$)|填充")
_NAMES = (
    ("openings", r"\b(bosl[uü][kg]\w*|saft\w*|shafts?|holes?|voids?|(slab|flor|floor) open\w*)\b|洞"),
    ("stairs", r"\b(merdiven\w*|merd|strs|stairs?)\b|楼梯"),
    ("grid", r"\b(aks|akss|akslar\w*|ax|axis|axes|grids?|dote)\b|轴线"),
    ("columns", r"\b(kolon\w*|koln?|kln|cols?|colu|colmn|colum\w*|pillars?|tasi)\b|柱"),
    ("walls", r"\b(perde\w*|prd|shear ?walls?|(s|rc|conc\w*|core|struct\w*) walls?|specwa"
              r"|(beton\w*|tasiyici) duvar\w*)\b|砼墙|剪力墙"),
    ("beams", r"\b(kiris\w*|kr|krs|be|beams?|girders?|specbe)\b|梁"),
    ("slabs", r"\b(doseme\w*|dosm?|dsm|slabs?|balkon\w*|balcon\w*)\b"),
    ("infill", r"\b(duvar\w*|duva|dvr|walls?|tugla|gazbeton|partitions?|masonry)\b|墙"),
)  # fmt: skip
_DOUBTFUL = re.compile(r"\b(rc|beton\w*|conc\w*|struct\w*|statik|ba)\b")
_JOINERY = re.compile(r"\b(doors?|windows?|kapi\w*|pencere\w*|dograma\w*)\b")

_ROLE = Text("Layers read as {role}: {layers}.", "{role} olarak okunan katmanlar: {layers}.")
_CONCRETE_WALLS = Text(
    "The drawing has beams and no doors, so it is a structural sheet and its walls ({layers}) are concrete. If they are masonry, name them in source.layers.infill.",
    "Çizimde kiriş var, kapı yok; bu yüzden kalıp planı sayılmış, duvarları ({layers}) perde alınmıştır. Dolgu duvarsa source.layers.infill içine yazın.",
)
_NOT_USED = Text(
    "These layers may be structure but were not used: {layers}. Name them in source.layers to use them.",
    "Şu katmanlar taşıyıcı olabilir, ancak kullanılmamıştır: {layers}. Kullanmak için source.layers içine yazın.",
)
_HIDDEN = Text(
    "These layers look structural but are off or frozen, and were not used: {layers}.",
    "Şu katmanlar taşıyıcı görünüyor, ancak kapalı veya dondurulmuş olduğundan kullanılmamıştır: {layers}.",
)


@dataclass(frozen=True)
class Roles:
    of: dict[str, str]  # by layer
    unused: tuple[str, ...]
    muted: frozenset[str]  # layers whose words are not read either
    notes: tuple[Text, ...]

    def layers(self, role: str) -> tuple[str, ...]:
        return tuple(sorted(layer for layer, own in self.of.items() if own == role))

    def strokes(self, sheet: Sheet, *roles: str) -> list[Stroke]:
        return [s for s in sheet.strokes if self.of.get(s.layer) in roles and s.kind != "leader"]


def short(layer: str) -> str:
    """Without the prefix of a bound reference."""
    return re.split(r"\$\d+\$|\|", layer)[-1]


def _words(layer: str) -> str:
    return " ".join(re.findall(r"[^\W\d_]+", fold(short(layer))))


def suggested(layer: str) -> str | None:
    words = _words(layer)
    if _NOT_MEMBERS.search(words):
        return None
    role = next((role for role, pattern in _NAMES if re.search(pattern, words)), None)
    return None if _FILL.search(words) and role not in ("columns", "walls") else role


def _matches(pattern: str, layer: str) -> bool:
    expression = ".*".join(map(re.escape, fold(pattern).strip().split("*")))
    return any(re.fullmatch(expression, fold(name).strip()) for name in (layer, short(layer)))


def layer_roles(sheet: Sheet, given: SourceLayers) -> Roles:
    drawn = Counter(stroke.layer for stroke in sheet.strokes)
    every = sorted({*drawn, *(layer for layer, _ in sheet.unread), *(w.layer for w in sheet.words)})
    named = {role: patterns for role, patterns in given if patterns is not None}
    of: dict[str, str] = {}
    for role, patterns in named.items():
        of |= {layer: role for layer in every if any(_matches(p, layer) for p in patterns)}
    free = [layer for layer in every if layer not in of]
    guesses = {layer: own for layer in free if (own := suggested(layer)) and own not in named}
    hidden = [layer for layer in guesses if layer in sheet.hidden]
    guesses = {layer: role for layer, role in guesses.items() if layer not in hidden}
    notes = [_HIDDEN.format(layers=listed(hidden, 12))] if hidden else []
    plain = [layer for layer in guesses if _words(layer) in ("wall", "walls")]
    has_beams = any((guesses | of).get(layer) == "beams" for layer in drawn)
    others = re.compile("perde|shear|kapi|pencere")
    architectural = any(_JOINERY.search(w) or others.search(w) for w in map(_words, drawn))
    if plain and has_beams and not architectural and "walls" not in named:
        guesses |= dict.fromkeys(plain, "walls")
        notes.append(_CONCRETE_WALLS.format(layers=listed(plain)))
    muted = {layer for layer, role in of.items() if role == "ignore"} | (sheet.hidden - set(of))
    muted |= {layer for layer in every if _JOINERY.search(_words(layer))}  # D02 is a door there
    unread = {layer for layer, _ in sheet.unread}
    of = {k: v for k, v in (guesses | of).items() if v != "ignore" and (k in drawn or k in unread)}
    unused = tuple(layer for layer in sorted(drawn) if layer not in of)
    doubtful = [
        layer
        for layer in unused
        if layer not in muted
        and not _NOT_MEMBERS.search(words := _words(layer))
        and not _FILL.search(words)
        and (_DOUBTFUL.search(words) or suggested(layer) in ("columns", "walls", "beams"))
    ]
    if doubtful:
        notes.append(_NOT_USED.format(layers=listed(doubtful, 12)))
    for role, title in ROLES.items():
        if layers := sorted(layer for layer in of if of[layer] == role):
            notes.append(_ROLE.format(role=title, layers=listed(layers, 12)))
    return Roles(of, unused, frozenset(muted), tuple(notes))


def check_named(given: SourceLayers, layers: set[str]) -> None:
    """A misspelt layer would otherwise lose its members in silence."""
    for role, patterns in given:
        for pattern in patterns or ():
            if role != "ignore" and not any(_matches(pattern, layer) for layer in layers):
                near = get_close_matches(pattern, sorted(map(short, layers)), n=5, cutoff=0)
                raise InputError(
                    Text(
                        "Nothing is drawn on a layer {name}.", "{name} katmanında çizim yok."
                    ).format(name=repr(pattern)),
                    Text("The nearest names are: {near}.", "En yakın adlar: {near}.").format(
                        near=", ".join(near)
                    ),
                    f"source.layers.{role}",
                )

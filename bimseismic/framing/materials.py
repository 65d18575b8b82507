"""What a material's name means, in the languages that models arrive in, and what it weighs."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from bimseismic.model.text import Text, fold

Family = Literal["concrete", "masonry", "steel", "timber", "finish", "unknown"]


@dataclass(frozen=True)
class Material:
    family: Family
    unit_weight: float  # kN/m³
    name: Text


def _kind(family: Family, weight: float, en: str, tr: str, words: str) -> tuple[str, Material]:
    return fold(words), Material(family, weight, Text(en, tr))


CONCRETE = Material("concrete", 25.0, Text("reinforced concrete", "betonarme"))
UNKNOWN = Material("unknown", 14.5, Text("vertically perforated brick", "düşey delikli tuğla"))

# The first match wins, so names that only contain "concrete" or "steel" come before those.
# Weights are those that TS 498 takes from TS ISO 9194; insulation, boards and glass are usual values.
_KINDS = (
    _kind("masonry", 7, "aerated concrete", "gazbeton",
          r"gaz ?beton|ytong|aerated|autoclaved|\baac\b|porenbeton|cellulaire|celular|加气"),
    _kind("masonry", 10, "horizontally perforated brick", "yatay delikli tuğla",
          r"yatay delikli|horizontally perforated"),
    _kind("masonry", 18, "solid brick or block", "dolu tuğla veya blok",
          r"dolu tuğla|harman|solid brick|vollziegel|kalksand|briket|masonry unit|\bcmu\b|parpaing"
          r"|(concrete|beton) ?(block|blok|stein)|(bloque|bloco|bloc) de|砌块|ブロック"),
    _kind("masonry", 14.5, "vertically perforated brick", "düşey delikli tuğla",
          r"tuğla|bims|yığma|kagir|brick|masonry|mauerwerk|ziegel|backstein|brique|ladrillo|tijolo"
          r"|hafif beton|lightweight concrete|leichtbeton"
          r"|alvenaria|mamposter|matton|砖|кирпич"),
    _kind("finish", 22, "screed or tile", "şap veya karo",
          r"\bşap\b|tesviye|screed|estrich|seramik|karo\b|kiremit|ceramic|\btiles?\b|fliese|瓦"),
    _kind("concrete", 25, "reinforced concrete", "betonarme",
          r"beton|concret|hormigon|calcestruzzo|混凝土|砼|コンクリート|콘크리트|бетон|\bstb\b"
          r"|\brcc?\b|\bperde(si)?\b|shear ?wall"),
    _kind("finish", 1, "insulation", "yalıtım",
          r"yalıtım|yünü|\b[ex]ps\b|insulation|dammung|isola|aisla|wool|隔热|保温|\bair\b|hava|luft"),
    _kind("finish", 12, "gypsum", "alçı", r"alçı|gyps|gips|plasterboard|drywall|yeso|石膏"),
    _kind("finish", 20, "plaster", "sıva", r"sıva|harç|plaster|render|mortar|putz|enduit|砂浆"),
    _kind("finish", 27, "stone", "doğal taş", r"mermer|granit|\btaş\b|marble|stone|naturstein"),
    _kind("finish", 25, "glass", "cam", r"\bcam\b|glass|glazing|玻璃"),
    _kind("finish", 12, "paint or membrane", "boya veya örtü",
          r"boya|membran|bitum|paint|damp.?proof|asphalt|沥青"),
    _kind("steel", 78.5, "steel", "çelik",
          r"çelik|steel|stahl|acier|acero|\baco\b|metal|alumin|钢|сталь|\bs ?(235|275|355)"
          r"|\b(ipe|he[abm]) ?\d"),
    _kind("timber", 6, "timber", "ahşap",
          r"ahşap|kereste|parke|timber|wood|lumber|glulam|holz|\bbois\b|madera|madeira|parquet"
          r"|\b(clt|bsh)\b|\bgl ?\d\d|木"),
)  # fmt: skip
_CLASS = re.compile(r"\b(c|bs) ?[1-9]\d\b")
_PRECAST = re.compile(fold(r"pre.?cast|prefabri|ön ?üretim|fertig|pre.?moldad|预制"))


@lru_cache(maxsize=1024)
def material(name: str) -> Material:
    found = mentioned(name)
    return CONCRETE if found == UNKNOWN and _CLASS.search(fold(name)) else found


@lru_cache(maxsize=1024)
def mentioned(name: str) -> Material:
    """In an element's name, where C30 is more likely a column's mark than a concrete class."""
    words = fold(name).replace("_", " ")
    return next((kind for pattern, kind in _KINDS if re.search(pattern, words)), UNKNOWN)


def is_precast(name: str) -> bool:
    return bool(_PRECAST.search(fold(name)))

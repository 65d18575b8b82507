"""What the words on a plan say: `S101 (40/60)`, `K101 25/50`, `L3(2) 240x550`, `d=15`."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely

from bimseismic.model.text import fold

from .flatten import Words

_NUMBER = r"\d+(?:[.,]\d+)?"
_NAME = re.compile(r"^([a-z]{1,4})-?\d{1,5}(?:[-.]\d{1,3})?[a-z]?(?![\d/x×*])")
_SIZE = re.compile(rf"(?<![\d.,/øφϕ∅@])({_NUMBER}) ?[/x×*] ?({_NUMBER})(?![\d.,/øφϕ∅@])")
_THICKNESS = re.compile(rf"(?:\b(?:d|h|hf|t|e) ?[=:] ?({_NUMBER})|^({_NUMBER}) ?cm$)")
_BARS = re.compile(r"[øφϕ∅@] ?\d+ ?[/@]|\d[øφϕ∅]")
_KINDS = (
    ("beam", r"k[bzc]?|kk|w?kl|xl|ll?k?|b|gb"),
    ("column", r"s[bzc]?|c|col"),
    ("wall", r"p[bzc]?|w|sw"),
    ("slab", r"dd?[bzc]?|bd[bz]?"),
)


@dataclass(frozen=True)
class Label:
    words: Words
    name: str = ""
    kind: str = ""  # as its letter says
    size: tuple[float, float] | None = None  # m
    thickness: float | None = None


def _metres(*numbers: str, most_cm: float) -> list[float]:
    """Sizes are in cm, unless they are too large or too small for that."""
    values = [float(number.replace(",", ".")) for number in numbers]
    factor = 1.0 if min(values) < 2 else 0.01 if min(values) < most_cm else 0.001
    return [round(value * factor, 4) for value in values]


def parsed(words: Words) -> Label | None:
    text = fold(words.text)
    label = Label(words)
    if match := _NAME.match(text):
        kind = next((kind for kind, letters in _KINDS if re.fullmatch(letters, match[1])), "")
        if not kind or re.match(r"c\d\d/\d\d", text):
            return None
        label = replace(label, name=match[0].upper(), kind=kind)
        text = text[match.end() :].strip()
    elif _BARS.search(text) or len(text) > 16:
        return None
    if (match := _SIZE.search(text)) and (label.name or not re.search("[a-z]{1}", text[:1])):
        first, second = _metres(match[1], match[2], most_cm=120)
        if 0.1 <= min(first, second) <= 2 and max(first, second) < 30:
            label = replace(label, size=(first, second))
    elif match := _THICKNESS.search(text):
        (thickness,) = _metres(match[1] or match[2], most_cm=70)
        if not label.name and thickness > 0.2 and re.match(r"h\W+\d{3}", match[0]):
            return None  # h=280 is a ceiling's height in cm
        if 0.07 <= thickness <= 0.7:
            label = replace(label, thickness=thickness, kind=label.kind or "slab")
    return label if label.name or label.size or label.thickness else None


def labels_in(words: Sequence[Words]) -> list[Label]:
    """A size that is written apart joins the name next to it."""
    found = [label for label in map(parsed, words) if label]
    names = [k for k in found if k.name and not k.size and not k.thickness and k.kind != "slab"]
    sizes = [label for label in found if not label.name and label.size]
    tree = shapely.STRtree([shapely.Point(label.words.at) for label in names])
    pairs = [
        (math.dist(size.words.at, names[i].words.at), int(i), j)
        for j, size in enumerate(sizes)
        for i in tree.query(
            shapely.Point(size.words.at), predicate="dwithin", distance=8 * size.words.height
        )
        if abs(math.sin(math.radians(size.words.angle - names[i].words.angle))) < 0.1
    ]
    changed: dict[int, Label | None] = {}
    for _, i, j in sorted(pairs):
        if id(names[i]) not in changed and id(sizes[j]) not in changed:
            changed[id(names[i])] = replace(names[i], size=sizes[j].size)
            changed[id(sizes[j])] = None
    return [kept for label in found if (kept := changed.get(id(label), label))]

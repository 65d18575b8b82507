"""Which elements and members an override chooses, and the refusal of one that cannot work."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import shapely
from shapely import Polygon

from bimseismic.model.building import Storey
from bimseismic.model.errors import InputError
from bimseismic.model.overrides import Override
from bimseismic.model.survey import Shape
from bimseismic.model.text import Text, fold

_CHOOSING = ("id", "name", "type", "layer", "material", "kind", "storey", "region")
_ON_ELEMENTS = ("use", "on_ground")
SECTIONS = ("size", "diameter", "thickness")
_ON_MEMBERS = (
    *SECTIONS,
    "concrete",
    "free_height",
    "finishes",
    "live",
    "joists",
    "area_load",
    "line_load",
    "stair",
)


@dataclass(eq=False)
class Rule:
    """An override, with whether it has found anything yet."""

    says: Override
    number: int
    found: bool = False

    def given(self, keys: Iterable[str]) -> list[str]:
        return [key for key in keys if getattr(self.says, key) not in (None, ())]

    @property
    def place(self) -> str:
        return f"overrides[{self.number}]"

    @property
    def on_elements(self) -> bool:
        return bool(self.given(_ON_ELEMENTS))

    @property
    def on_members(self) -> bool:
        return bool(self.given(_ON_MEMBERS))

    @cached_property
    def region(self) -> Polygon | None:
        points = self.says.region
        if points is None:
            return None
        return shapely.box(*points[0], *points[1]) if len(points) == 2 else Polygon(points)

    def chooses_storey(self, storey: Storey) -> bool:
        return matches(self.says.storey, (storey.name, storey.code))

    def chooses_source(self, shapes: Sequence[Shape], ids: Sequence[str], name: str = "") -> bool:
        """By the words of the elements that it is made from; `name` is the member's own."""
        says = self.says
        names = (name, *(n for shape in shapes for n in (shape.own_name, shape.name)))
        return (
            (not says.id or any(i in says.id for i in ids))
            and matches(says.name, names)
            and matches(says.type, (t for shape in shapes for t in shape.types))
            and matches(says.layer, (shape.drawing_layer for shape in shapes))
            and matches(says.material, (k.material for shape in shapes for k in shape.layers))
        )

    def chooses_place(self, footprint: Polygon) -> bool:
        """Half of it lies in the region, or half of the region in it."""
        if self.region is None:
            return True
        shared = self.region.intersection(footprint).area
        return shared >= 0.5 * min(footprint.area, self.region.area) - 1e-9

    def fault(self, cause: Text, remedy: Text) -> InputError:
        return InputError(cause, remedy, self.place)


def matches(patterns: Sequence[str], words: Iterable[str]) -> bool:
    """True where no pattern is given. Case and accents do not matter; * and ? are wildcards."""
    if not patterns:
        return True
    return any(_pattern(p).fullmatch(fold(w).strip()) for w in words if w for p in patterns)


@lru_cache(maxsize=256)
def _pattern(pattern: str) -> re.Pattern[str]:
    escaped = re.escape(re.sub(r"\*+", "*", fold(pattern).strip()))
    return re.compile(escaped.replace(r"\*", ".*").replace(r"\?", "."), re.DOTALL)


def checked_rules(overrides: Sequence[Override], imported: bool) -> list[Rule]:
    rules = [Rule(override, number) for number, override in enumerate(overrides, 1)]
    for rule in rules:
        _check(rule, imported)
    return rules


def check_found(rules: Sequence[Rule]) -> None:
    """A rule that a new revision of the model has left behind must not lapse in silence."""
    for rule in rules:
        if not rule.found:
            keys = rule.given(_CHOOSING)
            shown = ", ".join(f"{key} = {_shown(getattr(rule.says, key))}" for key in keys)
            raise rule.fault(
                Text(
                    "This override finds nothing that it can apply to ({keys}).",
                    "Bu düzeltmenin uygulanabileceği hiçbir eleman bulunamadı ({keys}).",
                ).format(keys=shown),
                Text(
                    "The model may have changed. Correct the override or remove it; a pattern must "
                    'match a whole name, as in name = "*perde*".',
                    "Model değişmiş olabilir. Düzeltmeyi güncelleyin veya silin; kalıp adın "
                    'tamamına uymalıdır, örneğin name = "*perde*".',
                ),
            )


def _shown(value: tuple[object, ...]) -> str:
    return str(list(value)) if len(value) > 1 else repr(value[0])


def _check(rule: Rule, imported: bool) -> None:
    says = rule.says
    if not rule.on_elements and not rule.on_members:
        raise rule.fault(
            Text("This override changes nothing.", "Bu düzeltme hiçbir şeyi değiştirmiyor."),
            Text("Add one of: {keys}.", "Şunlardan birini ekleyin: {keys}.").format(
                keys=", ".join((*_ON_ELEMENTS, *_ON_MEMBERS))
            ),
        )
    if not rule.given(_CHOOSING) and not says.line:
        raise rule.fault(
            Text("This override chooses nothing.", "Bu düzeltme hiçbir eleman seçmiyor."),
            Text("Add one of: {keys}.", "Şunlardan birini ekleyin: {keys}.").format(
                keys=", ".join(_CHOOSING)
            ),
        )
    if rule.region is not None and not (rule.region.is_valid and rule.region.area > 0):
        raise rule.fault(
            Text(
                "The region crosses itself or has no area.", "Bölge kendini kesiyor veya alanı yok."
            ),
            Text(
                "Give two opposite corners, or all corners in order round the edge.",
                "Karşılıklı iki köşeyi ya da bütün köşeleri çevre boyunca sırayla verin.",
            ),
        )
    if rule.on_elements and not imported:
        raise rule.fault(
            Text(
                "use and on_ground overrule the elements of a model, and this structure is typed.",
                "use ve on_ground model elemanları içindir; bu taşıyıcı sistem elle yazılmış.",
            ),
            Text("Edit the member in [[storeys]].", "Elemanı [[storeys]] içinde düzenleyin."),
        )
    _check_together(rule)


def _check_together(rule: Rule) -> None:
    says = rule.says
    clash = rule.given(SECTIONS) if len(rule.given(SECTIONS)) > 1 else []
    if says.use in ("infill", "ignore"):
        others = rule.given((*_ON_MEMBERS, "on_ground"))
        clash = ["use", *others] if others else []
    elif says.stair:
        others = rule.given((*_CHOOSING, *_ON_ELEMENTS, *_ON_MEMBERS, "line"))
        others = [key for key in others if key not in ("storey", "stair")]
        clash = ["stair", *others] if others else []
    elif says.line:
        others = rule.given((*_CHOOSING, *_ON_ELEMENTS, *_ON_MEMBERS))
        others = [key for key in others if key not in ("storey", "line_load")]
        clash = ["line", *others] if others else []
    if clash:
        raise rule.fault(
            Text(
                "These keys cannot be given together: {keys}.",
                "Şu anahtarlar birlikte verilemez: {keys}.",
            ).format(keys=", ".join(clash)),
            Text("Make separate overrides of them.", "Bunları ayrı düzeltmeler olarak yazın."),
        )

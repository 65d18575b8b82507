"""The engineer's word on what each source element is, applied before anything is framed."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from bimseismic.framing.choosing import Rule
from bimseismic.framing.clusters import clusters
from bimseismic.framing.draft import DraftStorey, Ledger
from bimseismic.framing.generated import completed
from bimseismic.framing.ground import ground_level, without_paving
from bimseismic.framing.horizontals import deepened
from bimseismic.framing.levels import ON_GROUND, ONE_FLOOR, find_levels, storey_names
from bimseismic.framing.names import named_storeys
from bimseismic.framing.sorting import sort_shapes
from bimseismic.framing.unclassified import as_weight, classified
from bimseismic.model.building import Storey
from bimseismic.model.settings import Settings
from bimseismic.model.survey import Shape, Survey
from bimseismic.model.text import Text

Band = tuple[Storey, float, float]

_IGNORED = Text(
    "Left out, with its weight, by {place} of the project file.",
    "Proje dosyasındaki {place} ile ağırlığıyla birlikte model dışı bırakılmıştır.",
)
_OVERRULED = Text(
    "{place} of the project file sets {what}.", "Proje dosyasındaki {place} ile {what} alınmıştır."
)


def stated_by(rule: Rule, keys: Sequence[str]) -> Text:
    def shown(value: object) -> str:
        return str(list(value) if isinstance(value, tuple) else value).replace("True", "true")

    what = ", ".join(f"{key} = {shown(getattr(rule.says, key))}" for key in rule.given(keys))
    return _OVERRULED.format(place=rule.place, what=what)


def overruled(survey: Survey, rules: Sequence[Rule], spared: Sequence[Shape] = ()) -> Survey:
    """Of several rules that choose one element, the last wins. `spared` shapes stay as they are."""
    rules = [rule for rule in rules if rule.on_elements]
    if not rules:
        return survey
    bands: dict[str, list[Band]] = {}
    if any(rule.says.storey for rule in rules):
        bands = _bands(overruled(survey, [rule for rule in rules if not rule.says.storey], spared))
    ledger = Ledger()
    shapes: list[Shape] = []
    unclassified: list[Shape] = []
    done, loose = set(spared), set(survey.unclassified)
    for shape in (*survey.shapes, *survey.unclassified):
        own = [] if shape in done else [r for r in rules if _chooses(r, shape, shape in loose)]
        parts = [(shape, own)]
        if any(rule.says.storey for rule in own):
            parts = _by_storey(shape, own, bands.get(shape.source_id, bands[""]))
        for part, chosen in parts:
            if changed := _changed(part, chosen, shape in loose, ledger):
                (unclassified if shape in loose and not changed.role else shapes).append(changed)
    return replace(
        survey,
        shapes=tuple(shapes),
        unclassified=tuple(unclassified),
        skipped=survey.skipped + ledger.skipped(set()),
        assumptions=survey.assumptions + ledger.assumptions(),
    )


def _chooses(rule: Rule, shape: Shape, is_unclassified: bool) -> bool:
    kinds = rule.says.kind
    return (
        (not kinds or (shape.kind in kinds and not is_unclassified))
        and rule.chooses_source([shape], [shape.source_id])
        and rule.chooses_place(shape.footprint)
    )


def _changed(
    shape: Shape, rules: Sequence[Rule], is_unclassified: bool, ledger: Ledger
) -> Shape | None:
    use, ignoring = None, ""
    for rule in rules:
        if rule.says.use is None and shape.kind not in ("column", "wall"):
            continue
        rule.found = True
        ledger.assume(stated_by(rule, ("use", "on_ground")), shape.source_id)
        if rule.says.use:
            use, ignoring = rule.says.use, rule.place
        if rule.says.on_ground is not None:
            shape = replace(shape, on_ground=rule.says.on_ground)
    if use == "ignore":
        ledger.skip([shape.source_id], _IGNORED.format(place=ignoring))
        return None
    if use == "infill":
        return as_weight(shape) if is_unclassified else replace(shape, role="weight")
    return shape if use is None else replace(shape, kind=use, role="structure")


def _bands(survey: Survey) -> dict[str, list[Band]]:
    """By source id, the storeys of its block with their heights; under "", the largest block's."""
    ledger = Ledger()
    found = sort_shapes(completed(classified(survey), Settings()).shapes, ledger)
    found.slabs = without_paving(found, ground_level(found, survey.levels), ledger)
    found.beams = deepened(found.beams, found.slabs, ledger)
    bands: dict[str, list[Band]] = {}
    for block in clusters(found, ledger):
        levels = find_levels(block, ledger)
        drafts = [DraftStorey(name, 0.0) for name in storey_names(levels, survey.levels)]
        heights = pairwise([-math.inf, *levels.heights[1:-1], math.inf])
        own = [(storey, *ends) for storey, ends in zip(named_storeys(drafts), heights, strict=True)]
        bands.setdefault("", own)
        bands.update({s.source_id: own for shapes in vars(block).values() for s in shapes})
    return bands


def _by_storey(
    shape: Shape, rules: Sequence[Rule], bands: Sequence[Band]
) -> list[tuple[Shape, list[Rule]]]:
    """A column or wall is cut at the floors where the rules that choose it change."""

    def chosen(storey: Storey) -> list[Rule]:
        return [rule for rule in rules if rule.chooses_storey(storey)]

    if shape.kind not in ("column", "wall"):
        return [(shape, next(chosen(s) for s, _, head in bands if shape.top <= head + ON_GROUND))]
    inside = [
        band for band in bands if min(shape.top, band[2]) - max(shape.bottom, band[1]) > ONE_FLOOR
    ] or [next(band for band in bands if (shape.bottom + shape.top) / 2 <= band[2])]
    parts = [(shape, chosen(inside[0][0]))]
    for storey, foot, _ in inside[1:]:
        lower, own = parts[-1]
        if chosen(storey) != own:
            parts[-1:] = [
                (replace(lower, top=foot), own),
                (replace(lower, bottom=foot), chosen(storey)),
            ]
    return parts

"""The records of an assessment: the worst case of each rule."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from bimseismic.assessment.brittle import Brittleness
from bimseismic.assessment.damage import YIELDED, is_crushed
from bimseismic.assessment.pushing import Pusher
from bimseismic.assessment.results import Case, Rating
from bimseismic.model.check import Check, given
from bimseismic.model.text import Text, same

_LIMIT = Text("Limit", "Sınır")
CRUSHED = Text(
    "Crushed section, its strain taken as 1", "Ezilmiş kesit, birim şekildeğiştirmesi 1 alındı"
)
_LEVEL = Text(
    "Performance level (1 is the best, 4 is collapse)", "Performans düzeyi (1 en iyi, 4 göçme)"
)


def _simple(id: str, title: Text, clause: str, found: float, limit: float, unit: str = "") -> Check:
    return Check(
        id, title, clause, None, given(title, "x", found, unit), given(_LIMIT, "x_lim", limit, unit)
    )


def _worst_of_each(checks: Iterable[Check]) -> list[Check]:
    found: dict[object, Check] = {}
    for check in checks:
        key = (check.id, check.member, None if check.member else check.location)
        if key not in found or (check.ratio or 0.0) > (found[key].ratio or 0.0):
            found[key] = check
    return list(found.values())


def rating_checks(ratings: Sequence[Rating], brittleness: Brittleness) -> list[Check]:
    rules, found = brittleness.dynamics.model.rules, []
    for rating in ratings:
        quake, titles = rating.quake, rules.level_titles
        note = Text(
            "Found: {found}. Required: {required}.", "Bulunan: {found}. Hedef: {required}."
        ).format(found=titles[rating.level], required=titles[quake.required])
        level = _simple(
            "building.performance",
            _LEVEL,
            rules.clauses["target"],
            rating.level + 1,
            quake.required + 1,
        )
        found.append(replace(level, combination=quake.name, note=note))
    by_case = (
        replace(check, combination=f"{rating.quake.name} {case.name}")
        for rating in ratings
        for case in rating.cases
        for check in (
            *_case_checks(case, rating.quake.required),
            *brittleness.basement_checks(case.response, rating.quake),
        )
    )
    return [*found, *_worst_of_each(by_case)]


def _case_checks(case: Case, required: int) -> Iterator[Check]:
    rules = case.model.rules
    if case.pushed and case.pushed.modes:
        mode = min(case.pushed.modes, key=lambda each: each.reached)
        demand = mode.steps[-1]
        reach = (
            max(case.pushed.curve[-1, 0] / case.pushed.modes[0].displacement, 1.0)
            if case.stands
            else mode.reached
        )
        yield Check(
            "building.displacement",
            Text(
                "The building stands at the target displacement",
                "Bina hedef yerdeğiştirmede ayakta",
            ),
            rules.clauses["demand"],
            None,
            demand,
            given(Text("Reached by the push", "İtmede ulaşılan"), "d", reach * demand.result, "m"),
            steps=mode.steps[:-1],
        )
    for storey, damage in zip(case.model.building.storeys, case.storeys, strict=True):
        for each in case.model.basis.levels.criteria(damage, required):
            title = each.title.format(zone=rules.zone_titles[each.zone])
            check = _simple(
                f"storey.{rules.levels[required].lower()}_{each.id}",
                title,
                case.model.basis.levels.clauses[required],
                100 * each.share,
                100 * each.limit,
                "%",
            )
            yield replace(check, location=same(storey.name))
    for element, own in case.members.items():
        yield from own.strengths
        if own.sections and not element.is_secondary:
            measure = max((s.measure for s in own.sections), key=lambda each: each.usage)
            yield Check(
                f"{element.kind}.damage",
                Text("Damage against the collapse limit", "Göçme sınırına göre hasar"),
                measure.clause,
                element.members[0].name,
                given(measure.title, measure.symbol, measure.demand),
                given(_LIMIT, f"{measure.symbol}_lim", measure.limits[-1]),
                location=CRUSHED if is_crushed(measure) else measure.title,
                steps=measure.steps,
            )


def gravity_checks(pusher: Pusher, method: str) -> Iterator[Check]:
    """A building that cannot carry its weight fails by any method."""
    model = pusher.model
    clause = model.rules.clauses["gravity"]
    title = Text("Share of the vertical loads that is carried", "Düşey yüklerin taşınabilen oranı")
    yield _simple("building.gravity", title, clause, 100.0, 100 * pusher.carried, "%")
    if model.basis.knowledge is None:
        title = Text(
            "Hinges under vertical loads alone", "Yalnız düşey yükler altında oluşan mafsallar"
        )
        hinges = int((np.abs(pusher.start.plastic).max(axis=1) > YIELDED).sum())
        if method != "linear":
            yield _simple("building.gravity_hinges", title, clause, hinges, 0)
        title = Text(
            "Checks that the analysis and the members' design fail",
            "Analizde ve eleman tasarımında sağlanmayan kontroller",
        )
        cure = Text("`bimseismic design` lists them.", "`bimseismic design` bunları listeler.")
        failures = model.basis.design_failures
        yield replace(
            _simple("building.design", title, clause, failures, 0), note=cure if failures else None
        )


def elastic_check(difference: float, clause: str) -> Check:
    title = Text(
        "Modal pushover without hinges, against the modal method",
        "Mafsalsız modal itmenin mod birleştirme yönteminden farkı",
    )
    return _simple("building.elastic_limit", title, clause, round(100 * difference, 6), 0.01, "%")

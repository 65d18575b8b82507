"""Spells the codes' families of combinations out into factors on the load cases."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import product

import numpy as np

from bimseismic.analysis.bar_loads import PATTERNS
from bimseismic.analysis.forces import MX, MY, VX, VY, Combination, Combinations, N, T
from bimseismic.analysis.weights import CASES
from bimseismic.codes.edition import Decisions, Edition, LoadFactors
from bimseismic.codes.static_combinations import GRAVITY, WITH_EARTH, WITH_TEMPERATURE, WITH_WIND
from bimseismic.mechanics.arrays import Floats

WIND_CASES = ("WX", "WY")
EARTH, TEMPERATURE, LOCAL_VERTICAL = "H", "T", "EZL"
CRACKED_CASES = tuple(f"{case}e" for case in CASES)  # the gravity loads on the seismic stiffness
_SIGNS = {"+": 1.0, "-": -1.0}

_Factors = dict[str, Floats | float]
_Row = tuple[Combination, _Factors, _Factors]
Earthquakes = Sequence[
    tuple[Sequence[str], Sequence[str]]
]  # for each model: the cases along x and y


def combine(
    edition: Edition, decisions: Decisions, cases: tuple[str, ...], earthquakes: Earthquakes
) -> Combinations:
    rows = list(_without_earthquake(cases))
    spell = _signed if decisions.method == "equivalent" else _unsigned
    share = decisions.orthogonal_share
    for family, direction, model in product(edition.seismic_combinations(), (0, 1), earthquakes):
        static: _Factors = dict(
            zip(CRACKED_CASES, (family.dead, family.live, family.snow), strict=True)
        )
        static |= {EARTH: family.earth, LOCAL_VERTICAL: family.vertical}
        others = model[1 - direction] if share else [""]
        spelt = [
            each
            for main, other in product(model[direction], others)
            for each in spell(main, other, share)
        ]
        rows += [
            (Combination(_named(family, cases) + name, direction), static, factors)
            for name, factors in spelt
        ]
    tables = np.zeros((2, len(rows), len(cases), 6))
    for (index, row), part in product(enumerate(rows), (0, 1)):
        for case, factor in row[1:][part].items():
            if case in cases:
                tables[part, index, cases.index(case)] = factor
    return Combinations(cases, tuple(row[0] for row in rows), tables[0], tables[1])


def families(edition: Edition, share: float, cases: Collection[str]) -> tuple[tuple[str, str], ...]:
    found = [(GRAVITY.name, GRAVITY.clause)]
    found += [(f"{family.name}±{family.wind:g}W", family.clause) for family in WITH_WIND]
    if EARTH in cases:
        found += [(_named(family, cases), family.clause) for family in WITH_EARTH]
    if TEMPERATURE in cases:
        found.append(
            (f"{WITH_TEMPERATURE.name}±{WITH_TEMPERATURE.temperature:g}T", WITH_TEMPERATURE.clause)
        )
    found += [
        (f"{_named(family, cases)}±{main}" + f"±{share:g}{other}" * bool(share), family.clause)
        for family in edition.seismic_combinations()
        for main, other in (("EX", "EY"), ("EY", "EX"))
    ]
    return tuple(found)


def _named(family: LoadFactors, cases: Collection[str]) -> str:
    if EARTH not in cases or not family.earth:
        return family.name
    return f"{family.name}+{'' if family.earth == 1 else family.earth}{EARTH}"


def _gravity(family: LoadFactors, live: str = "Q") -> _Factors:
    return {"G": family.dead, live: family.live, "S": family.snow, EARTH: family.earth}


def _without_earthquake(cases: Collection[str]) -> Iterator[_Row]:
    for live in ("Q", *PATTERNS):
        yield Combination(GRAVITY.name.replace("Q", live)), _gravity(GRAVITY, live), {}
    for family in WITH_EARTH if EARTH in cases else ():
        yield Combination(_named(family, cases)), _gravity(family), {}
    either_way = [(family, wind, family.wind) for family, wind in product(WITH_WIND, WIND_CASES)]
    if TEMPERATURE in cases:
        either_way.append((WITH_TEMPERATURE, TEMPERATURE, WITH_TEMPERATURE.temperature))
    for (family, case, factor), (mark, sign) in product(either_way, _SIGNS.items()):
        yield (
            Combination(f"{family.name}{mark}{factor:g}{case}"),
            _gravity(family) | {case: sign * factor},
            {},
        )


def _signed(main: str, other: str, share: float) -> Iterator[tuple[str, _Factors]]:
    for mark, sign in _SIGNS.items():
        if not other:
            yield f"{mark}{main}", {main: sign}
        for other_mark, other_sign in _SIGNS.items() if other else ():
            yield (
                f"{mark}{main}{other_mark}{share:g}{other}",
                {main: sign, other: other_sign * share},
            )


def _unsigned(main: str, other: str, share: float) -> Iterator[tuple[str, _Factors]]:
    for choice in product(_SIGNS.values(), repeat=3):
        signs = np.zeros(6)
        signs[[N, MX, MY]] = signs[[T, VY, VX]] = choice
        yield f"±{main}" + f"±{share:g}{other}" * bool(other), {main: signs, other: share * signs}

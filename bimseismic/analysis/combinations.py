"""Spells the code's families of combinations out into factors on the load cases."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from bimseismic.analysis.forces import MX, MY, VX, VY, Combination, Combinations, N, T
from bimseismic.analysis.gravity import PATTERNS
from bimseismic.analysis.weights import CASES
from bimseismic.codes.edition import Edition, LoadFactors
from bimseismic.codes.static_combinations import GRAVITY, WITH_WIND
from bimseismic.mechanics.arrays import Floats

WIND_CASES = ("WX", "WY")
CRACKED_CASES = tuple(f"{case}e" for case in CASES)  # the gravity loads on the seismic stiffness
_SIGNS = {"+": 1.0, "-": -1.0}

_Row = tuple[Combination, dict[str, float], dict[str, Floats | float]]


def combine(edition: Edition, earthquakes: Sequence[Sequence[str]], signed: bool) -> Combinations:
    """`earthquakes` names the cases along x and along y. Modal ones are not `signed`."""
    cases = (*CASES, *PATTERNS, *WIND_CASES, *CRACKED_CASES, *earthquakes[0], *earthquakes[1])
    rows = list(_without_earthquake())
    spell = _signed if signed else _unsigned
    for family, direction in product(edition.seismic_combinations(), (0, 1)):
        static = dict(zip(CRACKED_CASES, (family.dead, family.live, family.snow), strict=True))
        pairs = product(earthquakes[direction], earthquakes[1 - direction])
        for main, other in pairs:
            if main.endswith("F") == other.endswith("F"):  # both from one model of the floors
                rows += [
                    (Combination(family.name + name, direction), static, factors)
                    for name, factors in spell(main, other, edition.orthogonal_share)
                ]
    tables = np.zeros((2, len(rows), len(cases), 6))
    for index, (_, static, earthquake) in enumerate(rows):
        for case, factor in static.items():
            tables[0, index, cases.index(case)] = factor
        for case, by_component in earthquake.items():
            tables[1, index, cases.index(case)] = by_component
    return Combinations(cases, tuple(row[0] for row in rows), tables[0], tables[1])


def families(edition: Edition) -> tuple[tuple[str, str], ...]:
    share = f"{edition.orthogonal_share:g}"
    return (
        (GRAVITY.name, GRAVITY.clause),
        *((f"{family.name}±{family.wind:g}W", family.clause) for family in WITH_WIND),
        *(
            (f"{family.name}±{main}±{share}{other}", family.clause)
            for family in edition.seismic_combinations()
            for main, other in (("EX", "EY"), ("EY", "EX"))
        ),
    )


def _gravity(family: LoadFactors, live: str = "Q") -> dict[str, float]:
    return {"G": family.dead, live: family.live, "S": family.snow}


def _without_earthquake() -> Iterator[_Row]:
    for live in ("Q", *PATTERNS):
        yield Combination(GRAVITY.name.replace("Q", live)), _gravity(GRAVITY, live), {}
    for family, wind, (mark, sign) in product(WITH_WIND, WIND_CASES, _SIGNS.items()):
        name = f"{family.name}{mark}{family.wind:g}{wind}"
        yield Combination(name), _gravity(family) | {wind: sign * family.wind}, {}


def _signed(main: str, other: str, share: float) -> Iterator[tuple[str, dict[str, Floats | float]]]:
    for (mark, sign), (other_mark, other_sign) in product(_SIGNS.items(), repeat=2):
        yield f"{mark}{main}{other_mark}{share:g}{other}", {main: sign, other: other_sign * share}


def _unsigned(
    main: str, other: str, share: float
) -> Iterator[tuple[str, dict[str, Floats | float]]]:
    for choice in product(_SIGNS.values(), repeat=3):
        signs = np.zeros(6)
        signs[[N, MX, MY]] = signs[[T, VY, VX]] = choice
        yield f"±{main}±{share:g}{other}", {main: signs, other: share * signs}

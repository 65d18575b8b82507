"""Unit loads."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from bimseismic.codes.clause import clause
from bimseismic.model.building import Slab
from bimseismic.model.check import Step, given
from bimseismic.model.errors import InputError
from bimseismic.model.settings import Settings, Use
from bimseismic.model.text import Text

CONCRETE_WEIGHT = 25.0  # kN/m³
WIND_SHAPE_FACTOR = 1.2  # of a closed building: 0.8 windward and 0.4 leeward
LIVE_SHARE = Text("Share of the live load in the mass", "Hareketli yük kütle katılım katsayısı")
SNOW_SHARE = Text("Share of the snow in the mass", "Kar yükünün kütleye katılan payı")
_BALCONY = 5.0
_LEAST_SNOW = 0.75  # in any zone and at any altitude
_LIVE: dict[Use, float] = {
    "residential": 2.0,
    "office": 2.0,
    "hotel": 2.0,
    "school": 3.5,
    "hospital": 3.5,
    "shop": 5.0,
    "assembly": 5.0,
    "parking": 5.0,
}
_DWELLINGS = (0.95, 0.88, 0.80, 0.71, 0.65, 0.60)  # Table 7, for 4 floors and more
_REDUCTIONS: dict[Use, tuple[float, ...]] = {
    "residential": _DWELLINGS,
    "office": _DWELLINGS,
    "hotel": _DWELLINGS,
    "shop": (0.98, 0.94, 0.90, 0.86, 0.83, 0.80),
}
_WIND_PRESSURES = ((8.0, 0.5), (20.0, 0.8), (100.0, 1.1))
USE_NAMES: dict[Use, Text] = {
    "residential": Text("residential", "konut"),
    "office": Text("office", "büro"),
    "hotel": Text("hotel", "otel"),
    "school": Text("school", "okul"),
    "hospital": Text("hospital", "hastane"),
    "shop": Text("shop", "mağaza"),
    "assembly": Text("place of assembly", "toplanma yeri"),
    "parking": Text("car park", "otopark"),
    "storage": Text("store", "depo"),
}


@clause(
    "TS 498 (2021) 11",
    "s",
    "0.8 * {s_k}",
    "kN/m²",
    Text("Snow on the roof", "Çatı kar yükü"),
)
def roof_snow(*, s_k: float) -> float:
    return 0.8 * s_k


@clause(
    "TS 498",
    "p",
    "0.5 * ({gamma} * {z} + {q})",
    "kN/m²",
    Text(
        "Earth pressure at rest, for a friction angle of 30°",
        "Sükûnetteki zemin basıncı (içsel sürtünme açısı 30°)",
    ),
)
def earth_pressure_at_rest(*, gamma: float, z: float, q: float) -> float:
    return 0.5 * (gamma * z + q)


def live_load_reduction(use: Use, floors: int) -> float:
    """On the summed live load of a column or a wall that carries so many floors."""
    factors = _REDUCTIONS.get(use, ())
    return factors[min(floors - 4, len(factors) - 1)] if factors and floors > 3 else 1.0


def wind_pressure(height: float) -> float:
    return next((pressure for top, pressure in _WIND_PRESSURES if height <= top), 1.3)


def wind_force(height: float, area: float) -> float:
    """On a face of this area, at this height above the ground."""
    return WIND_SHAPE_FACTOR * wind_pressure(height) * area


@dataclass(frozen=True)
class UnitLoads:
    """In kN/m²."""

    finishes: float
    live: float
    balcony: float
    stair: float
    snow: float
    steps: tuple[Step, ...]
    assumptions: tuple[Text, ...]


def below_the_table(settings: Settings, slabs: Iterable[Slab]) -> list[str]:
    """The keys that ask for less live load or snow than the standard."""
    least = {"live": _LIVE.get(settings.building.use, 0.0), "balcony": _BALCONY}
    given = {key: getattr(settings.loads, key) for key in least}
    keys = [f"loads.{key}" for key in least if given[key] is not None and given[key] < least[key]]
    if any(
        s.live is not None and s.live < least["balcony" if s.balcony else "live"] for s in slabs
    ):
        keys.append("slabs.live")
    return keys + ["site.snow"] * (settings.site.snow < _LEAST_SNOW)


def unit_loads(settings: Settings) -> UnitLoads:
    loads, use = settings.loads, settings.building.use
    live = _LIVE.get(use) if loads.live is None else loads.live
    if live is None:
        raise InputError(
            Text(
                "TS 498 gives no live load for a store.",
                "TS 498 depolar için hareketli yük vermez.",
            ),
            Text(
                "Work it out from the goods and set loads.live.",
                "Yükü depolanan maldan hesaplayıp loads.live ile verin.",
            ),
            "loads.live",
        )
    balcony = max(_BALCONY, live) if loads.balcony is None else loads.balcony
    stair = max(3.5 if use == "residential" else 5.0, live)
    snow = roof_snow.explain(s_k=settings.site.snow)
    table = "TS 498 (2021) Table 6"
    steps = (
        given(
            Text("Reinforced concrete", "Betonarme birim ağırlığı"),
            "gamma_c",
            CONCRETE_WEIGHT,
            "kN/m³",
            "TS ISO 9194",
        ),
        given(
            Text("Floor finishes and plaster", "Kaplama ve sıva"), "g_f", loads.finishes, "kN/m²"
        ),
        given(
            Text("Live load on floors and roof", "Döşeme ve çatı hareketli yükü"),
            "q",
            live,
            "kN/m²",
            table if loads.live is None else "",
        ),
        given(
            Text("Live load on balconies", "Balkon hareketli yükü"),
            "q_b",
            balcony,
            "kN/m²",
            table if loads.balcony is None else "",
        ),
        given(Text("Live load on stairs", "Merdiven hareketli yükü"), "q_m", stair, "kN/m²", table),
        snow,
        given(
            Text("Wind shape factor", "Rüzgâr şekil katsayısı"),
            "C",
            WIND_SHAPE_FACTOR,
            "",
            "TS 498 (2021) 14",
        ),
    )
    return UnitLoads(
        loads.finishes, live, balcony, stair, snow.result, steps, _defaults(settings, live, balcony)
    )


def _defaults(settings: Settings, live: float, balcony: float) -> tuple[Text, ...]:
    """A sentence for each value that the project file left to us."""
    taken = {
        "building.use": USE_NAMES[settings.building.use],
        "loads.finishes": f"{settings.loads.finishes:g} kN/m²",
        "loads.live": f"{live:g} kN/m²",
        "loads.balcony": f"{balcony:g} kN/m²",
        "site.snow": f"{settings.site.snow:g} kN/m²",
        "materials.concrete": settings.materials.concrete,
        "materials.steel": settings.materials.steel,
    }
    sentence = Text(
        "{key} is not given; {value} is assumed.", "{key} verilmedi; {value} kabul edildi."
    )
    defaults = []
    for key, value in taken.items():
        table, name = key.split(".")
        if name not in getattr(settings, table).model_fields_set:
            defaults.append(sentence.format(key=key, value=value))
    return tuple(defaults)

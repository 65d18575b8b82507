"""Joists as the project file gives them."""

from __future__ import annotations

from bimseismic.model.errors import InputError
from bimseismic.model.joists import Joists
from bimseismic.model.text import Text
from bimseismic.model.typed import TypedJoists

_LEAST_STEM = 0.05


def joists_of(typed: TypedJoists | None, topping: float, place: str) -> Joists | None:
    if typed is None:
        return None
    if typed.depth < topping + _LEAST_STEM:
        raise InputError(
            Text(
                "The joists are {depth:g} m deep and the slab is {topping:g} m thick, which leaves no ribs.",
                "Diş yüksekliği {depth:g} m, döşeme kalınlığı {topping:g} m; bu durumda diş kalmıyor.",
            ).format(depth=typed.depth, topping=topping),
            Text(
                "Give the topping alone as `thickness` (such as 0.07), and the whole depth as `joists.depth`.",
                "`thickness` için yalnız tabla kalınlığını (örneğin 0.07), `joists.depth` için toplam yüksekliği verin.",
            ),
            place,
        )
    if typed.spacing <= typed.width:
        raise InputError(
            Text(
                "The ribs are as wide as their spacing.",
                "Diş genişliği diş aralığından küçük değil.",
            ),
            Text(
                "Give `joists.spacing` from axis to axis, in m.",
                "`joists.spacing` değerini akstan aksa, m cinsinden verin.",
            ),
            place,
        )
    return Joists(**typed.model_dump())

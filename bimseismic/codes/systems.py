"""What the editions share in choosing a structural system."""

from __future__ import annotations

from typing import Literal

from bimseismic.codes.features import DIRECTIONS, Features
from bimseismic.model.check import Check, Step, given, not_checked
from bimseismic.model.text import Text, listed, same

NO_WALLS = Text("No wall runs in this direction.", "Bu doğrultuda perde yoktur.")
NO_FRAMES = Text(
    "No frames with beams work with the walls.",
    "Perdelerle birlikte çalışan kirişli çerçeve yoktur.",
)
OVERRULED = Text(
    "The project file overrules this: {symbol} = {value:g}.",
    "Proje dosyasındaki değer kullanıldı: {symbol} = {value:g}.",
)
DUCTILITY = {
    "high": Text("high", "yüksek"),
    "mixed": Text("mixed", "karma"),
    "limited": Text("limited", "sınırlı"),
}


def rule_check(
    id: str,
    title: Text,
    reference: str,
    direction: int | None,
    demand: Step,
    capacity: Step,
    note: Text | None = None,
) -> Check:
    location = None if direction is None else same(DIRECTIONS[direction])
    return Check(
        id, title, reference, demand=demand, capacity=capacity, location=location, note=note
    )


def given_factor_check(
    symbol: str,
    direction: int,
    own: float,
    code: float,
    reference: str,
    bound: Literal["at most", "at least"],
) -> Check:
    """The engineer's factor against the code's."""
    ours = given(Text("From the code", "Yönetmeliğe göre"), symbol, code, "", reference)
    theirs = given(Text("From the project file", "Proje dosyasına göre"), symbol, own)
    title = Text("{symbol} given in the project file", "Proje dosyasında verilen {symbol}")
    sides = (theirs, ours) if bound == "at most" else (ours, theirs)
    return rule_check(
        f"building.given_{symbol.lower()}",
        title.format(symbol=symbol),
        reference,
        direction,
        *sides,
    )


def walls_needed(id: str, direction: int, features: Features, reference: str, why: Text) -> Check:
    walls = len(features.directions[direction].base_walls)
    return rule_check(
        id,
        Text("Walls in this direction", "Bu doğrultuda perde bulunması"),
        reference,
        direction,
        given(Text("Walls needed", "Gereken perde sayısı"), "n_min", 1),
        given(Text("Walls in this direction", "Bu doğrultudaki perde sayısı"), "n", walls),
        why,
    )


def walls_that_stop(direction: int, features: Features, reference: str) -> list[Check]:
    """For a system that is permitted only with walls, which are counted in the ground storey."""
    own = features.directions[direction]
    if not (own.base_walls and own.storeys_without_walls):
        return []
    reason = Text(
        "This system is permitted only with walls, but these storeys have none along {axis}: {names}. Whether they may do without was not checked.",
        "Bu taşıyıcı sisteme ancak perdelerle izin verilir; oysa şu katlarda {axis} doğrultusunda perde yoktur: {names}. Bu katların perdesiz yapılıp yapılamayacağı denetlenmedi.",
    ).format(axis=DIRECTIONS[direction], names=listed(own.storeys_without_walls))
    title = Text("Walls over the whole height", "Perdelerin bina yüksekliğince sürekliliği")
    return [not_checked("building.wall_height", title, reference, reason)]


def few_frames(direction: int, features: Features, reference: str) -> list[Check]:
    """Where there are frames, but most columns of some storey are no part of one."""
    own = features.directions[direction]
    if features.plan.flat_slab or not own.has_frames or own.framed_share >= 0.5:
        return []
    reason = Text(
        "On some floor most columns have no beam along {axis}. Whether they may count as frames was not checked.",
        "Bir katta kolonların çoğuna {axis} doğrultusunda kiriş bağlanmıyor. Bunların çerçeve sayılıp sayılamayacağı denetlenmedi.",
    ).format(axis=DIRECTIONS[direction])
    return [
        not_checked(
            "building.few_frames",
            Text("Frames in both directions", "İki doğrultuda çerçeve"),
            reference,
            reason,
        )
    ]

"""The structural system and its R (2.5), which the 1998 edition chooses in the same way."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from bimseismic.codes import systems
from bimseismic.codes.basis import StructuralSystem
from bimseismic.codes.features import Features
from bimseismic.codes.irregularities import weak_storey_factor
from bimseismic.model.check import Check, given
from bimseismic.model.settings import BuildingInfo
from bimseismic.model.text import Text

_NORMAL = 4.0
_ROWS = {
    "1.1": (8.0, Text("frames", "çerçeveler")),
    "1.2": (7.0, Text("coupled walls", "bağ kirişli perdeler")),
    "1.3": (6.0, Text("solid walls", "boşluksuz perdeler")),
    "1.4": (7.0, Text("frames with walls", "çerçeveler ve perdeler")),
}
LEVELS = {
    "high": Text("high", "yüksek"),
    "mixed": Text("mixed", "karma"),
    "limited": Text("normal", "normal"),
}
_SHARE = Text("Walls' share", "Perdelerin payı")
_BOTH_NORMAL = Text(
    "The other direction is of normal ductility, so this one is too: R = 4.",
    "Diğer doğrultunun süneklik düzeyi normal olduğundan bu doğrultuda da R = 4 alındı.",
)


@dataclass(frozen=True)
class Situation:
    features: Features
    info: BuildingInfo
    zone: int
    importance: float
    cite: Callable[[str], str]
    by_moment: bool  # the walls' share is of the base moment, and otherwise of the base shear

    def is_flat(self, direction: int) -> bool:
        """Whether it leans on columns or cross walls that no beams make frames of."""
        features, own = self.features, self.features.directions[direction]
        unframed = features.plan.flat_slab or not own.has_frames
        return unframed and (features.has_columns or not own.base_walls)

    def ductility(self, direction: int) -> str:
        """Columns without beams are of normal ductility (2.5.1.4), whatever the walls are."""
        asked = self.info.ductility
        if asked != "high" or not self.is_flat(direction):
            return asked
        return "mixed" if self.features.directions[direction].base_walls else "limited"

    def wall_share(self, direction: int, solid_only: bool) -> float:
        walls = self.features.directions[direction].wall_systems
        counted = [wall for wall in walls if wall.coupling is None or not solid_only]
        return sum(wall.moment_share if self.by_moment else wall.shear_share for wall in counted)


def choose_system(direction: int, situation: Situation) -> tuple[StructuralSystem, list[Check]]:
    features, info = situation.features, situation.info
    code, r, reason = _row(direction, situation)
    reasons = [reason]
    if r > _NORMAL and _normal_frames_alone(1 - direction, situation):
        r = _NORMAL
        reasons.append(_BOTH_NORMAL)
    if weak := weak_storey_factor(features):
        r *= weak[0]
        reasons.append(weak[1])
    checks = list(_conditions(direction, situation))
    if info.r:
        checks.append(
            systems.given_factor_check(
                "R", direction, info.r[direction], r, situation.cite("Table 2.5"), "at most"
            )
        )
        r = info.r[direction]
        reasons.append(systems.OVERRULED.format(symbol="R", value=r))
    description = Text("{kind}, {level} ductility", "süneklik düzeyi {level} {kind}").format(
        kind=_ROWS[code][1], level=LEVELS[situation.ductility(direction)]
    )
    alone = features.walls_alone(direction) and not features.has_columns
    return StructuralSystem(code, description, r, 1.0, alone, tuple(reasons)), checks


def _normal_frames_alone(direction: int, situation: Situation) -> bool:
    walls = situation.features.directions[direction].base_walls
    return not walls and situation.ductility(direction) != "high"


def _row(direction: int, situation: Situation) -> tuple[str, float, Text]:
    features, ductility = situation.features, situation.ductility(direction)
    own = features.directions[direction]
    if not own.base_walls:
        return "1.1", _ROWS["1.1"][0] if ductility == "high" else _NORMAL, systems.NO_WALLS
    walls = "1.2" if own.all_coupled else "1.3"
    if not features.has_columns:
        return walls, _NORMAL if ductility == "limited" else _ROWS[walls][0], systems.NO_FRAMES
    share = situation.wall_share(direction, solid_only=ductility == "high")
    if ductility == "high":
        r = min(7.0, 10 - 4 * min(share, 1.0))
    elif ductility == "mixed":
        r = _NORMAL + min(1.5 * share, 1.0) * (_ROWS[walls][0] - _NORMAL)
    else:
        r = _NORMAL
    of = (
        Text("overturning moment", "devrilme momentindeki")
        if situation.by_moment
        else Text("shear", "kesme kuvvetindeki")
    )
    reason = Text(
        "The walls that count take {share:.0f} % of the base {of}, which gives R = {r:.2f}.",
        "Hesaba katılan perdelerin taban {of} payı %{share:.0f} olup R = {r:.2f} bulunur.",
    )
    return "1.4", r, reason.format(share=100 * share, of=of, r=r)


def _conditions(direction: int, situation: Situation) -> Iterator[Check]:
    features, ductility, cite = situation.features, situation.ductility(direction), situation.cite
    own = features.directions[direction]
    yield from systems.few_frames(direction, features, cite("2.5.1"))
    tallest = 13 if situation.is_flat(direction) or features.plan.joists else 25
    title = Text("Ductility level permitted", "İzin verilen süneklik düzeyi")
    if not own.base_walls and ductility != "high":
        reference = cite("2.5.1.5")
        least = given(
            Text(
                "Lowest zone number for normal-ductility frames",
                "Normal süneklikli çerçeveler için en küçük bölge numarası",
            ),
            "z_min",
            3,
            "",
            reference,
        )
        zone = given(Text("Seismic zone", "Deprem bölgesi"), "z", situation.zone)
        yield systems.rule_check("building.ductility", title, reference, direction, least, zone)
        reference = cite("2.5.1.6")
        yield systems.rule_check(
            "building.system_height",
            Text("Height permitted for the system", "Taşıyıcı sistem için izin verilen yükseklik"),
            reference,
            direction,
            given(Text("Height", "Bina yüksekliği"), "H_N", features.height, "m"),
            given(
                Text("Greatest height", "En büyük yükseklik"),
                "H_max",
                tallest,
                "m",
                reference,
            ),
        )
    needs_walls = ductility == "mixed" or (
        ductility == "limited"
        and own.base_walls
        and (situation.zone <= 2 or features.height > tallest)
    )
    if needs_walls:
        reference = cite("2.5.4.1" if ductility == "mixed" else "2.5.3")
        least = given(
            Text("Least share", "En küçük pay"),
            "alpha_min",
            0.40 if ductility == "mixed" else 0.75,
            "",
            reference,
        )
        share = given(_SHARE, "alpha", situation.wall_share(direction, solid_only=False))
        yield systems.rule_check(
            "building.ductility_walls", _SHARE, reference, direction, least, share
        )
        yield from systems.walls_that_stop(direction, features, cite("2.5.3"))
    if situation.info.ductility == "limited" and situation.zone <= 2 and not direction:
        reference = cite("2.5.1.5")
        most = given(
            Text(
                "Largest importance factor for normal ductility",
                "Normal süneklik için en büyük önem katsayısı",
            ),
            "I_max",
            1.2,
            "",
            reference,
        )
        importance = given(
            Text("Importance factor", "Bina önem katsayısı"), "I", situation.importance
        )
        yield systems.rule_check("building.ductility_use", title, reference, None, importance, most)

"""The structural system with its R and D (4.3)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from bimseismic.codes import systems
from bimseismic.codes.basis import StructuralSystem
from bimseismic.codes.features import DIRECTIONS, Features
from bimseismic.codes.irregularities import weak_storey_factor
from bimseismic.codes.tbdy2018.classes import Classes
from bimseismic.model.check import Check, given, not_checked
from bimseismic.model.settings import BuildingInfo
from bimseismic.model.text import Text

_TABLE = "TBDY 2018 Table 4.1"


@dataclass(frozen=True)
class _Row:
    code: str
    r: float
    d: float
    height_class: int  # the smallest that is permitted
    description: Text


_ROWS = {
    row.code: row
    for row in (
        _Row("A11", 8, 3, 3, Text("high-ductility frames", "süneklik düzeyi yüksek çerçeveler")),
        _Row(
            "A12",
            7,
            2.5,
            2,
            Text("high-ductility coupled walls", "süneklik düzeyi yüksek bağ kirişli perdeler"),
        ),
        _Row(
            "A13",
            6,
            2.5,
            2,
            Text("high-ductility solid walls", "süneklik düzeyi yüksek boşluksuz perdeler"),
        ),
        _Row(
            "A14",
            8,
            2.5,
            2,
            Text(
                "high-ductility frames with coupled walls",
                "süneklik düzeyi yüksek çerçeveler ve bağ kirişli perdeler",
            ),
        ),
        _Row(
            "A15",
            7,
            2.5,
            2,
            Text(
                "high-ductility frames with solid walls",
                "süneklik düzeyi yüksek çerçeveler ve boşluksuz perdeler",
            ),
        ),
        _Row(
            "A21",
            6,
            2.5,
            4,
            Text(
                "limited-ductility frames with high-ductility coupled walls",
                "süneklik düzeyi sınırlı çerçeveler ve süneklik düzeyi yüksek bağ kirişli perdeler",
            ),
        ),
        _Row(
            "A22",
            5,
            2.5,
            4,
            Text(
                "limited-ductility frames with high-ductility solid walls",
                "süneklik düzeyi sınırlı çerçeveler ve süneklik düzeyi yüksek boşluksuz perdeler",
            ),
        ),
        _Row(
            "A23",
            6,
            2.5,
            6,
            Text(
                "limited-ductility one-way joist frames with high-ductility coupled walls",
                "süneklik düzeyi sınırlı tek doğrultulu dişli döşemeli çerçeveler ve süneklik düzeyi yüksek bağ kirişli perdeler",
            ),
        ),
        _Row(
            "A24",
            5,
            2.5,
            6,
            Text(
                "limited-ductility one-way joist frames with high-ductility solid walls",
                "süneklik düzeyi sınırlı tek doğrultulu dişli döşemeli çerçeveler ve süneklik düzeyi yüksek boşluksuz perdeler",
            ),
        ),
        _Row(
            "A31", 4, 2.5, 7, Text("limited-ductility frames", "süneklik düzeyi sınırlı çerçeveler")
        ),
        _Row(
            "A32",
            4,
            2,
            6,
            Text("limited-ductility solid walls", "süneklik düzeyi sınırlı boşluksuz perdeler"),
        ),
        _Row(
            "A33",
            4,
            2,
            6,
            Text(
                "limited-ductility frames with solid walls",
                "süneklik düzeyi sınırlı çerçeveler ve boşluksuz perdeler",
            ),
        ),
    )
}
_SHARE = Text(
    "The walls take {share:.0f} % of the base overturning moment: {words}.",
    "Perdelerin taban devrilme momentindeki payı %{share:.0f}: {words}.",
)
_JOISTS = Text(
    "With one-way joist floors the system is of {level} ductility (4.3.4.3). Its members still follow the rules of high ductility, as the project file asks.",
    "Tek doğrultulu dişli döşeme nedeniyle sistemin süneklik düzeyi {level} alındı (4.3.4.3). Elemanlarda, proje dosyasında istendiği gibi, yüksek süneklik kuralları uygulandı.",
)


def system_ductility(features: Features, asked: str) -> str:
    """Joist frames are of limited ductility, and with walls both ways make a mixed system."""
    if asked != "high" or not features.plan.joists:
        return asked
    return "mixed" if all(own.base_walls for own in features.directions) else "limited"


def choose_system(
    direction: int, features: Features, classes: Classes, info: BuildingInfo
) -> tuple[StructuralSystem, list[Check]]:
    ductility = system_ductility(features, info.ductility)
    row, reason = _row(direction, features, classes, ductility)
    r, d, reasons = float(row.r), float(row.d), [reason]
    if ductility != info.ductility:
        reasons.append(_JOISTS.format(level=systems.DUCTILITY[ductility]))
    for factor, why in _reductions(direction, features, classes):
        r *= factor
        reasons.append(why)
    title = Text("Height permitted for the system", "Taşıyıcı sistem için izin verilen yükseklik")
    checks = [
        height_class_check(
            "building.system_height", title, _TABLE, row.height_class, classes, direction
        )
    ]
    checks += _conditions(direction, features, classes, ductility)
    if ductility != info.ductility and not direction:
        checks += essential_building_checks(classes, ductility)
    if info.r:
        checks.append(
            systems.given_factor_check("R", direction, info.r[direction], r, _TABLE, "at most")
        )
        r = info.r[direction]
        reasons.append(systems.OVERRULED.format(symbol="R", value=r))
    if info.d:
        checks.append(
            systems.given_factor_check("D", direction, info.d[direction], d, _TABLE, "at least")
        )
        d = info.d[direction]
        reasons.append(systems.OVERRULED.format(symbol="D", value=d))
    walls_alone = features.walls_alone(direction) and not features.has_columns
    return StructuralSystem(row.code, row.description, r, d, walls_alone, tuple(reasons)), checks


def _row(direction: int, features: Features, classes: Classes, ductility: str) -> tuple[_Row, Text]:
    own = features.directions[direction]
    if not own.base_walls:
        return _ROWS["A11" if ductility == "high" else "A31"], systems.NO_WALLS
    walls = _ROWS["A32" if ductility == "limited" else "A12" if own.all_coupled else "A13"]
    mixed = _ROWS["A21" if own.all_coupled else "A22"]
    if features.plan.joists:
        mixed = _ROWS["A23" if own.all_coupled else "A24"]
    elif classes.design_class == "4":
        mixed = replace(mixed, height_class=2)  # 4.3.1.2
    if features.walls_alone(direction):
        # A12 and A13 are systems whose columns and beams are of high ductility too.
        return mixed if ductility == "mixed" else walls, systems.NO_FRAMES
    share_clause = "4.3.4.7" if ductility == "limited" else "4.3.4.6"
    if ductility == "high":
        row = _ROWS["A14" if own.all_coupled else "A15"]
        if own.wall_share >= 0.75:
            row, words = walls, Text("75 % or more (4.3.4.5)", "%75 veya daha fazla (4.3.4.5)")
        elif own.wall_share > 0.40:
            words = Text("between 40 % and 75 % (4.3.4.5)", "%40 ile %75 arasında (4.3.4.5)")
        else:
            row = replace(row, height_class=row.height_class + 1)
            words = Text(
                "40 % or less, so the height limit is one class lower (4.3.4.5)",
                "%40 veya daha az; izin verilen BYS bir artırıldı (4.3.4.5)",
            )
    elif own.wall_share >= 0.75:
        row = _ROWS["A33"] if ductility == "limited" else mixed
        words = Text("75 % or more ({clause})", "%75 veya daha fazla ({clause})")
    else:
        row = _ROWS["A31"]
        words = Text(
            "under 75 %, so R, D and the height limit are those of frames alone ({clause})",
            "%75'ten az; R, D ve izin verilen BYS yalnız çerçeveli sisteme göre alındı ({clause})",
        )
    return row, _SHARE.format(share=100 * own.wall_share, words=words.format(clause=share_clause))


def _reductions(
    direction: int, features: Features, classes: Classes
) -> Iterator[tuple[float, Text]]:
    walls = features.directions[direction].wall_systems
    if walls and classes.high_hazard:
        one = max(wall.moment_share for wall in walls)
        edge = min(sum(w.moment_share for w in walls if side in w.edges) for side in (0, 1))
        reduced = one > 1 / 3 or edge < 1 / 6
        outcome = (
            Text("R is multiplied by 0.8", "R, 0.8 ile çarpıldı")
            if reduced
            else Text("R is not reduced", "R azaltılmadı")
        )
        reason = Text(
            "The largest share of one wall is {one:.3f} (at most 1/3), and the walls on the weaker edge axis take {edge:.3f} (at least 1/6): {outcome} (4.3.2.4).",
            "Tek perdenin en büyük payı {one:.3f} (en çok 1/3), zayıf kenar akstaki perdelerin payı {edge:.3f} (en az 1/6): {outcome} (4.3.2.4).",
        )
        yield (0.8 if reduced else 1.0), reason.format(one=one, edge=edge, outcome=outcome)
    if weak := weak_storey_factor(features):
        yield weak


def _conditions(
    direction: int, features: Features, classes: Classes, ductility: str
) -> Iterator[Check]:
    own = features.directions[direction]
    yield from systems.few_frames(direction, features, f"{_TABLE}, 4.3.4.3")
    if features.walls_alone(direction) or ductility != "high":
        yield from systems.walls_that_stop(direction, features, "TBDY 2018 4.3.4")
    if features.plan.flat_slab or not own.has_frames:
        why = Text(
            "With flat slabs, or with no beams in a direction, walls must carry the whole earthquake.",
            "Kirişsiz döşemeli binada veya kiriş bulunmayan doğrultuda depremin tamamını perdeler taşımalıdır.",
        )
        yield systems.walls_needed(
            "building.flat_slab_walls", direction, features, "TBDY 2018 4.3.4.4", why
        )
    if features.plan.flat_slab and ductility == "mixed":
        yield not_checked(
            "building.flat_slab_ductility",
            Text("Ductility level with flat slabs", "Kirişsiz döşemeli binada süneklik düzeyi"),
            "TBDY 2018 4.3.4.4",
            Text(
                "A building of flat slabs alone must be of high or limited ductility. Whether this one has enough frames to count as mixed along {axis} was not checked.",
                "Yalnız kirişsiz döşemeli binanın süneklik düzeyi yüksek veya sınırlı olmalıdır. Bu binada {axis} doğrultusunda karma sistem sayılacak kadar çerçeve bulunup bulunmadığı denetlenmedi.",
            ).format(axis=DIRECTIONS[direction]),
        )
    if ductility == "mixed":
        why = Text(
            "Mixed ductility needs walls, and both directions must have one level.",
            "Karma süneklik perde gerektirir; iki doğrultunun süneklik düzeyi aynı olmalıdır.",
        )
        yield systems.walls_needed(
            "building.ductility_walls", direction, features, "TBDY 2018 4.3.4.2", why
        )
    if ductility == "limited" and classes.high_hazard:
        why = Text(
            "Limited-ductility frames alone are permitted only in DTS 3 and 4.",
            "Yalnız sınırlı süneklikli çerçevelerden oluşan sistem ancak DTS 3 ve 4'te kullanılabilir.",
        )
        yield systems.walls_needed(
            "building.ductility_walls", direction, features, "TBDY 2018 4.3.4.3", why
        )


def essential_building_checks(classes: Classes, ductility: str) -> Iterator[Check]:
    """4.3.4.1: buildings of use class 1 are restricted in ductility."""
    reference = "TBDY 2018 4.3.4.1"
    title = Text("Ductility level permitted", "İzin verilen süneklik düzeyi")
    if ductility == "limited":
        least = given(
            Text("Smallest use class permitted", "İzin verilen en küçük kullanım sınıfı"),
            "BKS_min",
            2,
            "",
            reference,
        )
        own = given(Text("Use class", "Bina kullanım sınıfı"), "BKS", classes.use_class)
        yield systems.rule_check("building.ductility", title, reference, None, least, own)
    elif ductility == "mixed" and classes.use_class == 1 and classes.high_hazard:
        yield height_class_check("building.ductility", title, reference, 7, classes)


def height_class_check(
    id: str,
    title: Text,
    reference: str,
    smallest: int,
    classes: Classes,
    direction: int | None = None,
) -> Check:
    return systems.rule_check(
        id,
        title,
        reference,
        direction,
        given(
            Text("Smallest height class permitted", "İzin verilen en küçük bina yükseklik sınıfı"),
            "BYS_min",
            smallest,
            "",
            reference,
        ),
        given(
            Text("Height class", "Bina yükseklik sınıfı"),
            "BYS",
            classes.height_class,
            "",
            "TBDY 2018 Table 3.3",
        ),
    )

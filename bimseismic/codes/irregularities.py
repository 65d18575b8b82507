"""The six irregularities, as the editions from 1998 on define them."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from bimseismic.codes.basis import Irregularity
from bimseismic.codes.features import Features, PlanFeatures
from bimseismic.model.check import Check, given
from bimseismic.model.text import Text, listed

_TORSION = 1.2
_OPENINGS = 1 / 3
_PROJECTIONS = 0.2
_WEAK = 0.8
_TOO_WEAK = 0.6
_SHELL_FLOORS = Text(
    "the floors need shell elements", "döşemeler kabuk elemanlarla modellenmelidir"
)

SoftRatios = tuple[tuple[float, ...], ...]


def has_irregular_floors(plan: PlanFeatures) -> bool:
    return plan.opening_ratio > _OPENINGS or plan.projection_ratio > _PROJECTIONS


def soft_storey_ratios(
    features: Features, ratios: Callable[[Sequence[float]], Sequence[float]]
) -> SoftRatios:
    """By direction and storey, the worse of both senses of the eccentricity."""
    return tuple(
        tuple(map(max, zip(*map(ratios, own.mean_drifts), strict=True)))
        for own in features.directions
    )


def against_both_neighbours(features: Features) -> SoftRatios:
    """Each storey's drift over its height, against that of the storey above or below."""

    def ratios(drifts: Sequence[float]) -> list[float]:
        slopes = [
            drift / storey.height for drift, storey in zip(drifts, features.storeys, strict=True)
        ]
        beside = ([*slopes[max(i - 1, 0) : i], *slopes[i + 1 : i + 2]] for i in range(len(slopes)))
        return [
            own / max(min(others, default=own), 1e-6 * max(slopes))
            for own, others in zip(slopes, beside, strict=True)
        ]

    return soft_storey_ratios(features, ratios)


def weak_storey_factor(features: Features) -> tuple[float, Text] | None:
    """On R, with the reason."""
    weakest = features.weakest_storey_ratio
    if weakest >= _WEAK:
        return None
    reason = Text(
        "For the weak storey, R is multiplied by 1.25 × {ratio:.2f}.",
        "Zayıf kat nedeniyle R, 1.25 × {ratio:.2f} ile çarpıldı.",
    )
    return 1.25 * weakest, reason.format(ratio=weakest)


def find_irregularities(
    features: Features, soft_ratios: SoftRatios, soft_limit: float
) -> tuple[Irregularity, ...]:
    plan = features.plan
    torsion, weak, soft = (
        features.largest_torsion_ratio,
        features.weakest_storey_ratio,
        max(map(max, soft_ratios)),
    )
    interrupted = (
        *plan.columns_on_beams,
        *plan.columns_on_cantilevers,
        *plan.walls_on_columns,
        *plan.walls_on_beams,
    )
    return (
        _found(
            "A1",
            Text("Torsion", "Burulma düzensizliği"),
            torsion > _TORSION,
            Text("largest over mean drift", "en büyük göreli ötelemenin ortalamaya oranı"),
            torsion,
            _TORSION,
            Text("the accidental eccentricity is amplified", "ek dışmerkezlik büyütüldü"),
        ),
        _found(
            "A2",
            Text("Floor openings", "Döşeme süreksizlikleri"),
            plan.opening_ratio > _OPENINGS,
            Text("openings over the gross floor", "boşlukların brüt kat alanına oranı"),
            plan.opening_ratio,
            _OPENINGS,
            _SHELL_FLOORS,
        ),
        _found(
            "A3",
            Text("Projections in plan", "Planda çıkıntılar"),
            plan.projection_ratio > _PROJECTIONS,
            Text("projection over the plan's size", "çıkıntının plan boyutuna oranı"),
            plan.projection_ratio,
            _PROJECTIONS,
            _SHELL_FLOORS,
        ),
        _found(
            "B1",
            Text("Weak storey", "Zayıf kat"),
            weak < _WEAK,
            Text(
                "shear area over that of the storey above",
                "etkili kesme alanının üst kattakine oranı",
            ),
            weak,
            _WEAK,
            Text("R is reduced", "R azaltıldı"),
        ),
        _found(
            "B2",
            Text("Soft storey", "Yumuşak kat"),
            soft > soft_limit,
            Text("drift over that of the next storey", "ötelemenin komşu kattakine oranı"),
            soft,
            soft_limit,
            Text(
                "the equivalent-load method is restricted", "eşdeğer deprem yükü yöntemi sınırlanır"
            ),
        ),
        Irregularity(
            "B3",
            Text("Interrupted columns or walls", "Düşey elemanların süreksizliği"),
            bool(interrupted),
            Text(
                "These do not reach the foundation: {names}.", "Temele inmeyen elemanlar: {names}."
            ).format(names=listed(interrupted))
            if interrupted
            else Text(
                "Every column and wall reaches the foundation.",
                "Bütün kolon ve perdeler temele iner.",
            ),
        ),
    )


def present(irregularities: Sequence[Irregularity]) -> set[str]:
    return {each.code for each in irregularities if each.present}


def _found(
    code: str,
    title: Text,
    present: bool,
    measure: Text,
    figure: float,
    limit: float,
    consequence: Text,
) -> Irregularity:
    finding = Text(
        "Worst {measure}: {figure:.2f} (limit {limit:.2f})",
        "En elverişsiz katta {measure}: {figure:.2f} (sınır {limit:.2f})",
    ).format(measure=measure, figure=figure, limit=limit)
    ending = "{finding}; {consequence}." if present else "{finding}."
    return Irregularity(
        code, title, present, Text(ending, ending).format(finding=finding, consequence=consequence)
    )


def weak_storey_check(features: Features, reference: str) -> Check:
    return Check(
        "building.weak_storey",
        Text("Weak storey", "Zayıf kat"),
        reference,
        demand=given(
            Text("Least ratio permitted", "İzin verilen en küçük oran"), "eta_min", _TOO_WEAK
        ),
        capacity=given(
            Text("Shear area over that of the storey above", "Dayanım düzensizliği katsayısı"),
            "eta_ci",
            features.weakest_storey_ratio,
        ),
    )


def interruption_check(forbidden: Sequence[str], reference: str) -> Check:
    cure = Text(
        "These may not stand on cantilevers, beams or columns. Carry them down to the foundation: {names}.",
        "Şu elemanlar konsola, kirişe veya kolona oturtulamaz; temele indirin: {names}.",
    ).format(names=listed(forbidden))
    return Check(
        "building.interrupted_verticals",
        Text(
            "Forbidden interruptions of columns and walls",
            "İzin verilmeyen kolon ve perde süreksizlikleri",
        ),
        reference,
        demand=given(Text("Members found", "Bulunan eleman sayısı"), "n", len(forbidden)),
        capacity=given(Text("Members permitted", "İzin verilen eleman sayısı"), "n_max", 0),
        note=cure if forbidden else None,
    )

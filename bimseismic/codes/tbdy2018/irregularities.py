"""The six irregularities of Table 3.6."""

from __future__ import annotations

from bimseismic.codes.basis import Irregularity
from bimseismic.codes.features import Features, PlanFeatures
from bimseismic.model.check import Check, given
from bimseismic.model.text import Text, listed

_TORSION = 1.2
_OPENINGS = 1 / 3
_PROJECTIONS = 0.2
_WEAK = 0.8
_TOO_WEAK = 0.6
_SOFT = 2.0
_SHELL_FLOORS = Text(
    "the floors need shell elements (4.5.6.2)",
    "döşemeler kabuk elemanlarla modellenmelidir (4.5.6.2)",
)


def has_irregular_floors(plan: PlanFeatures) -> bool:
    return plan.opening_ratio > _OPENINGS or plan.projection_ratio > _PROJECTIONS


def largest_torsion_ratio(features: Features) -> float:
    return max(max(own.torsion_ratios) for own in features.directions)


def _weakest(features: Features) -> float:
    return min(min(own.weak_storey_ratios) for own in features.directions)


def find_irregularities(features: Features) -> tuple[Irregularity, ...]:
    plan = features.plan
    torsion, weak = largest_torsion_ratio(features), _weakest(features)
    soft = max(max(own.soft_storey_ratios) for own in features.directions)
    interrupted = plan.columns_on_beams + plan.columns_on_cantilevers + plan.walls_on_frames
    return (
        _found(
            "A1",
            Text("Torsion", "Burulma düzensizliği"),
            torsion > _TORSION,
            Text("largest over mean drift", "en büyük göreli ötelemenin ortalamaya oranı"),
            torsion,
            _TORSION,
            Text(
                "the accidental eccentricity is amplified (4.7.4)",
                "ek dışmerkezlik büyütüldü (4.7.4)",
            ),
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
            Text("R is reduced (3.6.2.3)", "R azaltıldı (3.6.2.3)"),
        ),
        _found(
            "B2",
            Text("Soft storey", "Yumuşak kat"),
            soft > _SOFT,
            Text(
                "drift ratio over that of the next storey", "öteleme oranının komşu kattakine oranı"
            ),
            soft,
            _SOFT,
            Text(
                "the equivalent-load method is restricted (Table 4.4)",
                "eşdeğer deprem yükü yöntemi sınırlanır (Tablo 4.4)",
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
    ending = (
        Text("{finding}; {consequence}.", "{finding}; {consequence}.")
        if present
        else Text("{finding}.", "{finding}.")
    )
    return Irregularity(
        code, title, present, ending.format(finding=finding, consequence=consequence)
    )


def forbidden_irregularities(features: Features) -> list[Check]:
    forbidden = features.plan.columns_on_cantilevers + features.plan.walls_on_frames
    cure = Text(
        "No column may stand on a cantilever, and no wall on columns or beams. Carry these down to the foundation: {names}.",
        "Kolonlar konsola, perdeler kolon veya kirişe oturtulamaz. Şu elemanları temele indirin: {names}.",
    ).format(names=listed(forbidden))
    return [
        Check(
            "building.weak_storey",
            Text("Weak storey", "Zayıf kat"),
            "TBDY 2018 3.6.2.3",
            demand=given(
                Text("Least ratio permitted", "İzin verilen en küçük oran"), "eta_min", _TOO_WEAK
            ),
            capacity=given(
                Text("Shear area over that of the storey above", "Dayanım düzensizliği katsayısı"),
                "eta_ci",
                _weakest(features),
                "",
                "TBDY 2018 Table 3.6",
            ),
        ),
        Check(
            "building.interrupted_verticals",
            Text(
                "Forbidden interruptions of columns and walls",
                "İzin verilmeyen kolon ve perde süreksizlikleri",
            ),
            "TBDY 2018 3.6.2.4",
            demand=given(Text("Members found", "Bulunan eleman sayısı"), "n", len(forbidden)),
            capacity=given(Text("Members permitted", "İzin verilen eleman sayısı"), "n_max", 0),
            note=cure if forbidden else None,
        ),
    ]

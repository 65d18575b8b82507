"""Rules by storey that the editions share, each citing its own clause for them."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from bimseismic.codes.clause import clause
from bimseismic.codes.edition import StoreyVerdict
from bimseismic.codes.features import DIRECTIONS, Features
from bimseismic.model.building import Storey
from bimseismic.model.check import Check, Step, given
from bimseismic.model.text import Text, same

TOP_FORCE = Text(
    "Share of the base shear added at the top", "Taban kesme kuvvetinin tepeye eklenen payı"
)
BASE_SHEAR = Text("Equivalent base shear", "Toplam eşdeğer deprem yükü")
LEAST_BASE_SHEAR = Text("Least base shear", "En küçük taban kesme kuvveti")
DESIGN_PERIOD = Text("Period for the equivalent load", "Eşdeğer deprem yüküne esas periyot")
DRIFT_RATIO = Text("Drift ratio", "Göreli kat ötelemesi oranı")
DRIFT_LIMIT = Text("Drift limit", "Göreli kat ötelemesi sınırı")
STABILITY_LIMIT = Text(
    "Limit for ignoring second-order effects", "İkinci mertebe etkilerinin terk edilme sınırı"
)
GAP_FACTOR = Text("Factor for the seismic gap", "Deprem derzi katsayısı")
BASEMENT_ACCELERATION = Text(
    "Acceleration on the basement's own mass", "Bodrum kütlelerine uygulanan ivme"
)
_STIFFEN = Text(
    "Stiffen this direction with walls or larger sections.",
    "Bu doğrultuyu perdelerle veya daha büyük kesitlerle rijitleştirin.",
)


def cited(step: Step, reference: str) -> Step:
    return replace(step, clause=reference)


def force_shares(weights: Sequence[float], elevations: Sequence[float], top: float) -> list[float]:
    """Each floor's share of the base shear: by weight times height, with `top` at the top."""
    moments = [weight * elevation for weight, elevation in zip(weights, elevations, strict=True)]
    shares = [(1 - top) * moment / sum(moments) for moment in moments]
    shares[-1] += top
    return shares


@clause("", "r_N", "0.0075 * {N}", "", TOP_FORCE)
def top_force_by_storeys(*, N: float) -> float:
    return 0.0075 * N


@clause("", "T_pA", "{C_t} * {H_N}**0.75", "s", Text("Empirical period", "Ampirik hâkim periyot"))
def empirical_period(*, C_t: float, H_N: float) -> float:
    return float(C_t * H_N**0.75)


@clause(
    "",
    "beta",
    "max(1, {gamma_E} * {V_tE} / {V_t})",
    "",
    Text("Scale on the modal results", "Modal sonuçların büyütme katsayısı"),
)
def modal_scale(*, gamma_E: float, V_tE: float, V_t: float) -> float:
    return max(1.0, gamma_E * V_tE / V_t)


@clause("", "r", "{Delta_max} / {h}", "", DRIFT_RATIO)
def plain_drift_ratio(*, Delta_max: float, h: float) -> float:
    return Delta_max / h


@clause(
    "",
    "theta",
    "{Delta_avg} * {W} / ({V} * {h})",
    "",
    Text("Second-order index", "İkinci mertebe gösterge değeri"),
)
def stability_index(*, Delta_avg: float, W: float, V: float, h: float) -> float:
    """W is the weight on and above the storey."""
    return Delta_avg * W / (V * h)


@clause(
    "",
    "d_min",
    "max(sqrt(({alpha_1} * {u_1})**2 + ({alpha_2} * {u_2})**2), {d_0})",
    "m",
    Text("Least gap", "En küçük derz boşluğu"),
)
def least_gap(*, alpha_1: float, u_1: float, alpha_2: float, u_2: float, d_0: float) -> float:
    """`d_0` is what the height alone asks for."""
    return max(math.hypot(alpha_1 * u_1, alpha_2 * u_2), d_0)


def gap_for_height(height: float) -> float:
    """30 mm up to 6 m, and 10 mm for each further 3 m or part of it."""
    return 0.03 + 0.01 * max(0, math.ceil((height - 6) / 3 - 1e-9))


def eccentricity_factors(features: Features) -> tuple[float, ...]:
    """A storey that is irregular in torsion has its eccentricity amplified in both directions."""
    ratios = zip(*(own.torsion_ratios for own in features.directions), strict=True)
    return tuple(max(1.0, (max(both) / 1.2) ** 2) for both in ratios)


def modal_mass_check(reference: str, direction: int, least: float, reached: float) -> Check:
    return Check(
        "building.modal_mass",
        Text("Mass in the modes used", "Hesaba katılan modların kütle oranı"),
        reference,
        demand=given(Text("Least share", "En küçük oran"), "m_min", least, "", reference),
        capacity=given(
            Text(
                "Sum of the effective masses over the total",
                "Etkin kütleler toplamının toplam kütleye oranı",
            ),
            "m",
            reached,
        ),
        combination=f"E{DIRECTIONS[direction]}",
    )


def _storey_check(
    id: str, title: Text, direction: int, storey: Storey, steps: Sequence[Step], limit: Step
) -> Check:
    check = Check(
        id,
        title,
        limit.clause,
        None,
        steps[-1],
        limit,
        f"E{DIRECTIONS[direction]}",
        same(storey.name),
        tuple(steps[:-1]),
    )
    return replace(check, note=_STIFFEN) if check.status == "fail" else check


def drift_verdict(
    direction: int,
    storeys: Sequence[Storey],
    largest: Sequence[float],
    ratio: Callable[[float, float], Sequence[Step]],
    limit: Step,
) -> StoreyVerdict:
    """`ratio` gives the steps from a drift and a storey height to the figure that is limited."""
    steps = [ratio(drift, storey.height) for storey, drift in zip(storeys, largest, strict=True)]
    title = Text("Storey drift", "Göreli kat ötelemesi")
    checks = tuple(
        _storey_check("building.drift", title, direction, storey, own, limit)
        for storey, own in zip(storeys, steps, strict=True)
    )
    return StoreyVerdict(tuple(own[-1].result for own in steps), limit.result, checks)


def stability_verdict(
    features: Features,
    direction: int,
    mean_drifts: Sequence[float],
    shears: Sequence[float],
    limit: Step,
) -> StoreyVerdict:
    """With one check, of the worst storey."""
    indices = [
        cited(
            stability_index.explain(
                Delta_avg=mean_drifts[i], W=sum(features.weights[i:]), V=shears[i], h=storey.height
            ),
            limit.clause,
        )
        for i, storey in enumerate(features.storeys)
    ]
    figures = tuple(index.result for index in indices)
    worst = figures.index(max(figures))
    title = Text("Second-order effects", "İkinci mertebe etkileri")
    check = _storey_check(
        "building.second_order", title, direction, features.storeys[worst], [indices[worst]], limit
    )
    return StoreyVerdict(figures, limit.result, (check,))


def plain_drift_verdict(
    direction: int, storeys: Sequence[Storey], largest: Sequence[float], limit: Step
) -> StoreyVerdict:
    """For an edition that limits the drift as analysed."""

    def ratio(drift: float, height: float) -> tuple[Step]:
        return (cited(plain_drift_ratio.explain(Delta_max=drift, h=height), limit.clause),)

    return drift_verdict(direction, storeys, largest, ratio, limit)

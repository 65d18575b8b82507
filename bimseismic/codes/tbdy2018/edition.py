"""TBDY 2018 behind the interface that all editions share."""

from __future__ import annotations

from collections.abc import Sequence

from bimseismic.codes.basis import SeismicBasis
from bimseismic.codes.edition import Edition, LoadFactors, SeismicRules, StiffnessFactors
from bimseismic.codes.features import DIRECTIONS, Features, PlanFeatures
from bimseismic.codes.member_rules import MemberRules
from bimseismic.codes.tbdy2018.classes import live_load_share
from bimseismic.codes.tbdy2018.irregularities import has_irregular_floors
from bimseismic.codes.tbdy2018.loads import force_shares
from bimseismic.codes.tbdy2018.rules import Tbdy2018Rules
from bimseismic.codes.tbdy2018.site import hazard_of
from bimseismic.model.check import Check, Step, given
from bimseismic.model.errors import InputError
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text

_CRACKED_TORSION = 0.1  # Table 4.2 has no figure; a beam that cracks in torsion keeps about this
_TABLE_4_2 = StiffnessFactors(
    column=0.70,
    beam=0.35,
    coupling_beam=0.15,
    beam_torsion=_CRACKED_TORSION,
    wall=(0.50, 0.50, 0.25),
    slab=(0.25, 0.25, 0.25),
    notes=(
        Text(
            "Combinations with earthquake, their gravity loads included, use the stiffness factors of TBDY 2018 Table 4.2: beams 0.35, coupling beams 0.15, columns 0.70, walls 0.50 in their plane and 0.25 out of it, shell floors 0.25.",
            "Depremli birleşimlerde, düşey yükler de dâhil, TBDY 2018 Tablo 4.2'deki etkin kesit rijitlikleri kullanıldı: kiriş 0.35, bağ kirişi 0.15, kolon 0.70, perde düzlem içi 0.50 ve düzlem dışı 0.25, kabuk döşeme 0.25.",
        ),
    ),
)
_UNCRACKED = StiffnessFactors(
    beam_torsion=_CRACKED_TORSION,
    notes=(
        Text(
            "Combinations without earthquake use uncracked sections (TBDY 2018 4.5.8.3). In all combinations beams keep 0.10 of their torsional stiffness; the code gives no figure.",
            "Depremsiz birleşimlerde çatlamamış kesitler kullanıldı (TBDY 2018 4.5.8.3). Bütün birleşimlerde kiriş burulma rijitliği 0.10 ile çarpıldı; yönetmelik bunun için değer vermez.",
        ),
    ),
)


class Tbdy2018(Edition):
    wall_ratio = 6.0
    orthogonal_share = 0.3
    modal_mass_share = 0.95

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._hazard = hazard_of(settings.site)
        if settings.building.ductility != "high":
            raise InputError(
                Text(
                    "This version designs for high ductility only.",
                    "Bu sürüm yalnızca süneklik düzeyi yüksek sistemleri tasarlar.",
                ),
                Text(
                    'Set it to "high", which the code permits everywhere.',
                    'Yönetmeliğin her yerde izin verdiği "high" değerini kullanın.',
                ),
                "building.ductility",
            )

    def stiffness(self, seismic: bool) -> StiffnessFactors:
        return _TABLE_4_2 if seismic else _UNCRACKED

    def mass_shares(self) -> tuple[Step, Step]:
        live = live_load_share(self.settings.building.use)
        return (
            given(
                Text("Share of the live load in the mass", "Hareketli yük kütle katılım katsayısı"),
                "n",
                live,
                "",
                "TBDY 2018 Table 4.3",
            ),
            given(
                Text("Share of the snow in the mass", "Kar yükünün kütleye katılan payı"),
                "n_s",
                0.3,
                "",
                "TBDY 2018 4.5.9.2",
            ),
        )

    def needs_shell_floors(self, plan: PlanFeatures) -> bool:
        return plan.flat_slab or has_irregular_floors(plan)

    def force_shares(self, weights: Sequence[float], elevations: Sequence[float]) -> list[float]:
        return force_shares(weights, elevations)

    def seismic_combinations(self) -> tuple[LoadFactors, ...]:
        vertical = 0.3 * 2 / 3 * self._hazard.design.S_DS  # Eq. (4.10), as a share of G
        return (
            LoadFactors(
                "G+Q+0.2S+0.3EZ", "TBDY 2018 Eq. (4.9), (4.10), (4.11)", 1 + vertical, 1.0, 0.2
            ),
            LoadFactors("0.9G-0.3EZ", "TBDY 2018 Eq. (4.9), (4.10), (4.12)", 0.9 - vertical),
        )

    def modal_mass_check(self, direction: int, reached: float) -> Check:
        clause = "TBDY 2018 Eq. (4.30)"
        return Check(
            "building.modal_mass",
            Text("Mass in the modes used", "Hesaba katılan modların kütle oranı"),
            clause,
            demand=given(
                Text("Least share", "En küçük oran"), "m_min", self.modal_mass_share, "", clause
            ),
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

    def rules_for(self, features: Features) -> SeismicRules:
        return Tbdy2018Rules(self.settings, self._hazard, features)

    def member_rules(self, basis: SeismicBasis) -> MemberRules:
        from bimseismic.codes.tbdy2018.members import Tbdy2018Members

        return Tbdy2018Members(basis)

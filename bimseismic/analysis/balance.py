"""Proves that the reactions balance each load case, in force and in moment."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from bimseismic.analysis.results import Balance
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.check import Check, given
from bimseismic.model.text import Text

_ALLOWED = 1e-6  # of the load: round-off stays far below it, and a lost load far above


def balance(applied: Floats, reactions: Floats, size: float, gross: float) -> Balance:
    """From two resultants and the model's size. `gross` measures a load whose parts cancel."""
    load = float(np.linalg.norm(applied[:3]))
    residuals = np.abs(applied + reactions) / np.repeat([1.0, size], 3)
    return Balance(
        applied=load,
        reaction=float(-reactions[:3] @ applied[:3] / load) if load else 0.0,
        applied_moment=float(np.linalg.norm(applied[3:])),
        reaction_moment=float(np.linalg.norm(reactions[3:])),
        error=float(residuals.max() / (gross or load or 1.0)),
    )


def balance_check(equilibrium: Mapping[str, Balance]) -> Check:
    case = max(equilibrium, key=lambda name: equilibrium[name].error)
    residual = Text("Largest residual, as a share of the load", "En büyük dengesizliğin yüke oranı")
    return Check(
        "building.equilibrium",
        Text("Reactions balance the loads", "Mesnet tepkileri yükleri dengeler"),
        "TS 500 6.3",
        demand=given(residual, "e", equilibrium[case].error),
        capacity=given(
            Text("Round-off allowed", "İzin verilen yuvarlama hatası"), "e_max", _ALLOWED
        ),
        combination=case,
    )

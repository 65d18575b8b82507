"""The border between the model (kN, m, t, s) and the member rules (N, mm, MPa)."""

GRAVITY = 9.81  # m/s²
MM_PER_M = 1e3
N_PER_KN = 1e3
NMM_PER_KNM = 1e6
KPA_PER_MPA = 1e3

_PRESENTED = {"N": ("kN", N_PER_KN), "Nmm": ("kNm", NMM_PER_KNM)}


def presented(value: float, unit: str) -> tuple[float, str]:
    """A value as users read it: forces in kN and moments in kNm, all else unchanged."""
    shown, divisor = _PRESENTED.get(unit, (unit, 1.0))
    return value / divisor, shown

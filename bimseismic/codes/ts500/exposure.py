"""What the exposure classes of TS EN 206 ask of the concrete, the cover and the cracks."""

from __future__ import annotations

import re
from dataclasses import dataclass

from bimseismic.model.text import fold

# TS EN 206 Table F.1, the least f_ck.
_STRENGTHS = {
    "X0": 12, "XC1": 20, "XC2": 25, "XC3": 30, "XC4": 30, "XD1": 30, "XD2": 30, "XD3": 35,
    "XS1": 30, "XS2": 35, "XS3": 35, "XF1": 30, "XF2": 25, "XF3": 30, "XF4": 30,
    "XA1": 30, "XA2": 30, "XA3": 35,
}  # fmt: skip


@dataclass(frozen=True)
class Exposure:
    least_f_ck: int
    least_cover: float  # TS 500 Table 9.3, of beams and columns
    crack_width: float  # TS 500 Table 13.4
    aggressive: bool  # the standard then asks for more cover, without a figure


def exposure_of(words: str) -> Exposure | None:
    """Of one class or several, as in "XC4 + XF1"; None if any is unknown."""
    names = re.findall(r"x ?[a-z]? ?\d|\w+", fold(words))
    names = [name.replace(" ", "").upper() for name in names if name not in ("ve", "and")]
    if not names or not set(names) <= set(_STRENGTHS):
        return None
    indoors = set(names) <= {"X0", "XC1"}
    aggressive = any(name[:2] in ("XD", "XS", "XA") for name in names)
    wet = any(name[:2] == "XF" or name == "XC4" for name in names)
    width = 0.1 if aggressive else 0.2 if wet else 0.4 if indoors else 0.3
    return Exposure(
        max(map(_STRENGTHS.__getitem__, names)), 20 if indoors else 25, width, aggressive
    )

"""A building's classes (chapter 3) and the tables that are read with them."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass

from bimseismic.model.settings import Use

# Table 3.1. A shop is taken as a shopping centre and a store as holding nothing hazardous.
_USE_CLASSES: dict[Use, int] = {"school": 1, "hospital": 1, "assembly": 2, "shop": 2}
_IMPORTANCE = {1: 1.5, 2: 1.2, 3: 1.0}
_LIVE_SHARES: dict[Use, float] = {"storage": 0.8, "school": 0.6, "assembly": 0.6, "shop": 0.6}
# Table 3.3: the greatest height of classes 8, 7 ... 2, by design class.
_HEIGHTS = {
    1: (7, 10.5, 17.5, 28, 42, 56, 70),
    2: (7, 10.5, 17.5, 28, 42, 56, 70),
    3: (10.5, 17.5, 28, 42, 56, 70, 91),
    4: (10.5, 17.5, 28, 42, 56, 91, 105),
}


@dataclass(frozen=True)
class Classes:
    """A smaller height class is a taller building."""

    use_class: int  # BKS
    hazard_class: int  # DTS without its "a"
    height_class: int  # BYS

    @property
    def importance(self) -> float:
        return _IMPORTANCE[self.use_class]

    @property
    def design_class(self) -> str:
        return f"{self.hazard_class}{'a' if self.use_class == 1 else ''}"

    @property
    def high_hazard(self) -> bool:
        return self.hazard_class <= 2

    def equivalent_load_limit(self, largest_torsion_ratio: float, soft_storey: bool) -> int:
        """Table 4.4: the smallest height class that may use the equivalent-load method."""
        regular = largest_torsion_ratio <= 2.0 and not soft_storey
        return (4 if self.high_hazard else 5) + (0 if regular else 1)

    @property
    def needs_nonlinear_design(self) -> bool:
        """Table 3.4: strength-based design is then only a first stage."""
        essential = self.use_class == 1 and self.high_hazard
        return self.height_class <= (3 if essential else 1)


def classify(use: Use, S_DS: float, height: float) -> Classes:
    # Rounding keeps 1.2 × 0.625, or ten storeys of 2.8 m, on the side of the limit where they are.
    hazard_class = 4 - bisect_right((0.33, 0.50, 0.75), round(S_DS, 9))
    height_class = 8 - bisect_left(_HEIGHTS[hazard_class], round(height, 6))
    return Classes(_USE_CLASSES.get(use, 3), hazard_class, height_class)


def live_load_share(use: Use) -> float:
    """Table 4.3."""
    return _LIVE_SHARES.get(use, 0.3)

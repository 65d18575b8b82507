"""What the analysis asks of an earthquake code. Each edition answers in its own package."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

from bimseismic.codes.basis import Irregularity, SeismicBasis
from bimseismic.codes.features import Features, PlanFeatures
from bimseismic.codes.member_rules import MemberRules
from bimseismic.model.check import Check, Step
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text


@dataclass(frozen=True)
class StiffnessFactors:
    """On the uncracked stiffness. Shells have one each for axial force, shear and bending."""

    column: float = 1.0
    beam: float = 1.0
    coupling_beam: float = 1.0
    beam_torsion: float = 1.0
    wall: tuple[float, float, float] = (1.0, 1.0, 1.0)
    slab: tuple[float, float, float] = (1.0, 1.0, 1.0)
    notes: tuple[Text, ...] = ()


@dataclass(frozen=True)
class LoadFactors:
    """One family of combinations. The horizontal earthquake, if any, is added to it."""

    name: str
    clause: str
    dead: float
    live: float = 0.0
    snow: float = 0.0
    wind: float = 0.0


@dataclass(frozen=True)
class EquivalentLoad:
    period: float
    base_shear: float
    drift_base_shear: float  # what the drifts are found under
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class StoreyVerdict:
    """A figure for each storey against one limit."""

    figures: tuple[float, ...]
    limit: float
    checks: tuple[Check, ...]
    force_factor: float = 1.0
    assumptions: tuple[Text, ...] = ()


class SeismicRules(ABC):
    """An edition applied to one building. Directions are 0 for x and 1 for y."""

    basis: SeismicBasis
    method: Literal["equivalent", "modal"]
    irregularities: tuple[Irregularity, ...]
    checks: tuple[Check, ...]
    assumptions: tuple[Text, ...]

    @abstractmethod
    def elastic_acceleration(self, period: float) -> float:
        """In g."""

    @abstractmethod
    def reduced_acceleration(self, direction: int, period: float) -> float:
        """In g."""

    @abstractmethod
    def equivalent_load(self, direction: int, period: float) -> EquivalentLoad: ...

    @abstractmethod
    def eccentricity_factors(self) -> tuple[float, ...]:
        """By storey, on the accidental eccentricity."""

    @abstractmethod
    def modal_scale(self, equivalent_shear: float, modal_shear: float) -> Step: ...

    @abstractmethod
    def drift(self, direction: int, period: float, largest: Sequence[float]) -> StoreyVerdict:
        """From each storey's largest reduced drift."""

    @abstractmethod
    def second_order(
        self, direction: int, mean_drifts: Sequence[float], shears: Sequence[float]
    ) -> StoreyVerdict: ...


class Edition(ABC):
    """Making one refuses settings that lack what the edition needs."""

    wall_ratio: ClassVar[float]  # the least length over thickness of a wall
    damping: ClassVar[float] = 0.05
    orthogonal_share: ClassVar[float]  # of the other direction's earthquake
    modal_mass_share: ClassVar[float]  # that the modes must reach

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    @abstractmethod
    def stiffness(self, seismic: bool) -> StiffnessFactors:
        """For the combinations with earthquake, or for those without."""

    @abstractmethod
    def mass_shares(self) -> tuple[Step, Step]:
        """The shares of live load and of snow that count as mass."""

    @abstractmethod
    def needs_shell_floors(self, plan: PlanFeatures) -> bool: ...

    @abstractmethod
    def force_shares(self, weights: Sequence[float], elevations: Sequence[float]) -> list[float]:
        """Each floor's share of the equivalent base shear."""

    @abstractmethod
    def seismic_combinations(self) -> tuple[LoadFactors, ...]: ...

    @abstractmethod
    def modal_mass_check(self, direction: int, reached: float) -> Check: ...

    @abstractmethod
    def rules_for(self, features: Features) -> SeismicRules: ...

    @abstractmethod
    def member_rules(self, basis: SeismicBasis) -> MemberRules: ...

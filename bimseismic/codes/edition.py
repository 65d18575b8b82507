"""What the analysis asks of an earthquake code. Each edition answers in its own package."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Literal

from bimseismic.codes.basis import Irregularity, SeismicBasis
from bimseismic.codes.features import Features, PlanFeatures
from bimseismic.codes.member_rules import MemberRules
from bimseismic.codes.ts498.loads import earth_pressure_at_rest
from bimseismic.model.building import Storey
from bimseismic.model.check import Check, Step
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text

Method = Literal["equivalent", "modal"]
ShellFactors = tuple[float, float, float]  # for axial force, shear and bending


@dataclass(frozen=True)
class StiffnessFactors:
    """On the uncracked stiffness."""

    column: float = 1.0
    beam: float = 1.0
    coupling_beam: float = 1.0
    beam_torsion: float = 1.0
    wall: ShellFactors = (1.0, 1.0, 1.0)
    basement_wall: ShellFactors = (1.0, 1.0, 1.0)
    slab: ShellFactors = (1.0, 1.0, 1.0)
    notes: tuple[Text, ...] = ()


UNCRACKED = StiffnessFactors(
    beam_torsion=0.1,  # no code gives a figure; a beam that cracks in torsion keeps about this
    notes=(
        Text(
            "Sections are uncracked unless the earthquake code says otherwise. Beams keep 0.10 of their torsional stiffness; the codes give no figure.",
            "Deprem yönetmeliği aksini belirtmedikçe kesitler çatlamamış alındı. Kiriş burulma rijitliği 0.10 ile çarpıldı; yönetmelikler bunun için değer vermez.",
        ),
    ),
)


@dataclass(frozen=True)
class LoadFactors:
    """One family of combinations. The horizontal earthquake, if any, is added to it."""

    name: str
    clause: str
    dead: float
    live: float = 0.0
    snow: float = 0.0
    wind: float = 0.0
    earth: float = 0.0
    temperature: float = 0.0
    vertical: float = 0.0  # on the vertical earthquake, whose uniform part is in `dead` already


@dataclass(frozen=True)
class EquivalentLoad:
    period: float
    base_shear: float
    drift_base_shear: float  # what the drifts are found under
    top_share: float  # of the base shear, added at the top
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class StoreyVerdict:
    """A figure for each storey against one limit."""

    figures: tuple[float, ...]
    limit: float
    checks: tuple[Check, ...]
    force_factor: float = 1.0
    assumptions: tuple[Text, ...] = ()


@dataclass(frozen=True)
class LocalVertical:
    """The members that need a modal analysis of their own for the vertical earthquake."""

    beams: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()  # that stand on beams
    uniform_share: float = 0.0  # of the dead load: what every member takes without it


@dataclass(frozen=True)
class Decisions:
    """What an edition makes of one building before any force is known."""

    basis: SeismicBasis
    method: Method
    irregularities: tuple[Irregularity, ...]
    soft_storey_ratios: tuple[tuple[float, ...], ...]  # by direction
    checks: tuple[Check, ...]
    assumptions: tuple[Text, ...]
    orthogonal_share: float  # of the other direction's earthquake
    eccentricity_factors: tuple[float, ...]  # by storey, on the accidental eccentricity
    member_factors: Mapping[str, float] = field(default_factory=dict)  # in seismic combinations


class SeismicRules(ABC):
    """An edition applied to one building. Directions are 0 for x and 1 for y."""

    decisions: Decisions

    @abstractmethod
    def elastic_acceleration(self, period: float) -> float:
        """In g, like the other accelerations."""

    @abstractmethod
    def reduced_acceleration(self, direction: int, period: float) -> float: ...

    @abstractmethod
    def equivalent_load(self, direction: int, period: float) -> EquivalentLoad: ...

    @abstractmethod
    def modal_scale(self, equivalent_shear: float, modal_shear: float) -> Step: ...

    @abstractmethod
    def modal_mass_check(self, direction: int, reached: float) -> Check: ...

    @abstractmethod
    def drift(
        self, direction: int, period: float, storeys: Sequence[Storey], largest: Sequence[float]
    ) -> StoreyVerdict:
        """From each storey's largest reduced drift."""

    @abstractmethod
    def second_order(
        self, direction: int, mean_drifts: Sequence[float], shears: Sequence[float]
    ) -> StoreyVerdict: ...

    @abstractmethod
    def basement_acceleration(self, period: float) -> Step:
        """On a rigid basement's own mass. The equivalent-load method asks for period 0."""

    @abstractmethod
    def gap_factor(self, direction: int) -> Step | None:
        """On a block's displacement beside a neighbour whose floors are level with its own."""

    def foundation_factors(self, direction: int, wall: bool) -> tuple[float, float, float]:
        """On a member's earthquake forces at the foundation: a wall's moment and shear in its own
        plane, and all the others.
        """
        return (1.0, 1.0, 1.0)


class Edition(ABC):
    """Making one refuses settings that lack what the edition needs."""

    wall_ratio: ClassVar[float]  # the least length over thickness of a wall
    factor_keys: ClassVar[tuple[str, ...]] = ("r",)  # those of r, d and k that it reads
    damping: ClassVar[float] = 0.05
    modal_mass_share: ClassVar[float]  # that the modes must reach
    least_coupling: ClassVar[float] = 1 / 3  # below it, coupled piers count as solid walls
    pins_flat_slab_columns: ClassVar[bool] = False  # in a second run
    basement_by_squares: ClassVar[bool] = False  # its two load cases combine by SRSS, not by sum
    basement_by_modes: ClassVar[bool] = False  # in the modal method, its own load case is modal too

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def stiffness(self, seismic: bool) -> StiffnessFactors:
        """For the combinations with earthquake, or for those without."""
        return UNCRACKED

    def basement_is_rigid(self, whole_period: float, upper_period: float) -> bool:
        """From one direction's period with and without the basement's mass."""
        return True

    def earth_pressure(self, depth: float, wall_height: float) -> Step:
        site = self.settings.site
        return earth_pressure_at_rest.explain(gamma=site.soil_weight, z=depth, q=site.surcharge)

    @abstractmethod
    def seismic_earth_pressure(self, depth: float, wall_height: float) -> tuple[Step, ...]:
        """From the seismic coefficient to the pressure that the earthquake adds."""

    def local_vertical(self, plan: PlanFeatures) -> LocalVertical:
        return LocalVertical()

    def vertical_acceleration(self, period: float) -> float:
        """In g, for the members of `local_vertical`."""
        return 0.0

    @abstractmethod
    def mass_shares(self) -> tuple[Step, Step]:
        """The shares of live load and of snow that count as mass."""

    @abstractmethod
    def shell_storeys(self, plan: PlanFeatures, count: int) -> set[int]:
        """Of so many storeys, those whose floors may not be taken as rigid."""

    @abstractmethod
    def top_force_share(self, storeys: Sequence[Storey], period: float, length: float) -> Step:
        """Of the base shear. `length` is the plan's size along the load."""

    @abstractmethod
    def seismic_combinations(self) -> tuple[LoadFactors, ...]: ...

    @abstractmethod
    def rules_for(self, features: Features) -> SeismicRules: ...

    @abstractmethod
    def member_rules(self, basis: SeismicBasis) -> MemberRules: ...

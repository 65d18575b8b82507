"""What design and detailing ask of an earthquake code, in N, mm and MPa.

An edition and a ductility level implement it. Each limit comes back as the step that gave it, so
a search reads `.result` and a check prints the rest. TS 500's own rules are not here: they hold
under every edition.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bimseismic.codes.ts500.materials import Strengths
from bimseismic.model.check import Check, Step
from bimseismic.model.materials import Concrete, Steel
from bimseismic.model.text import Text


@dataclass(frozen=True)
class AnalysedShear:
    """The largest shears of the earthquake combinations."""

    gravity: float  # these two are of the one combination that is worst once magnified
    earthquake: float  # reduced, as analysed
    total: float


@dataclass(frozen=True)
class DesignShear:
    steps: tuple[Step, ...]
    value: Step
    mostly_seismic: bool = False


@dataclass(frozen=True)
class BeamSizes:
    least_width: Step
    largest_width: Step
    least_depth: Step
    largest_depth: Step


@dataclass(frozen=True)
class TieLimits:
    least_diameter: Step
    end_spacing: Step
    middle_spacing: Step
    closest: float = 50.0


class BeamRules(ABC):
    least_diameter: Step
    least_hoop: Step
    leg_spacing: Step
    web_spacing: Step
    web_diameter: float
    web_tie_spacing: float
    first_hoop: float  # from the support's face
    no_concrete_shear: Step
    coupling_clause: str
    lap_clause: str

    @abstractmethod
    def sizes(self, *, b_w: float, h: float, h_f: float, b_c: float) -> BeamSizes:
        """Of a frame beam; `b_c` is its support's width across it."""

    @abstractmethod
    def axial_limit(self, *, A_c: float, f_ck: float) -> Step: ...

    @abstractmethod
    def least_ratio(self, strengths: Strengths) -> Step: ...

    @abstractmethod
    def bottom_steel(self, *, A_top: float) -> Step:
        """At a frame beam's support."""

    @abstractmethod
    def through_steel(self, *, A_top: float) -> Step:
        """The top steel that runs the whole span."""

    @abstractmethod
    def web_steel(self, *, h: float, l_n: float, A_s: float) -> Step | None:
        """From the top and bottom steel of the fuller support; None when none is needed."""

    @abstractmethod
    def end_zone(self, *, h: float) -> Step: ...

    @abstractmethod
    def end_spacing(self, *, h: float, d: float, phi_l: float) -> Step: ...

    @abstractmethod
    def lap_spacing(self, *, h: float) -> Step: ...

    @abstractmethod
    def design_shear(
        self, analysed: AnalysedShear, *, V_dy: float, M_ri: float, M_rj: float, l_n: float
    ) -> DesignShear:
        """Of a frame beam; `V_dy` is positive where it adds to the shear of the end moments."""

    @abstractmethod
    def shear_limit(self, *, b_w: float, d: float, f_ck: float) -> Step: ...

    @abstractmethod
    def needs_diagonals(
        self, *, l_n: float, h: float, V_d: float, b_w: float, d: float, f_ctd: float
    ) -> bool:
        """Of a coupling beam."""

    @abstractmethod
    def straight_anchorage(self, *, l_b: float, phi: float) -> Step: ...

    @abstractmethod
    def hook_run(self, *, l_b: float) -> Step:
        """The least straight length before a 90° bend."""

    @abstractmethod
    def hook_leg(self, *, l_b: float, a: float, phi: float) -> Step:
        """The least length after the bend, where `a` lies before it."""


class ColumnRules(ABC):
    least_side: Step
    least_diameter: Step
    least_ratio: Step
    largest_ratio: Step
    largest_lapped_ratio: Step
    no_concrete_shear: Step

    @abstractmethod
    def axial_limit(self, *, A_c: float, f_ck: float) -> Step:
        """Under the earthquake combinations."""

    @abstractmethod
    def lap_room(self, *, l_n: float) -> Step:
        """The length about mid-height in which bars may be lapped."""

    @abstractmethod
    def end_anchorage(self, *, l_b: float, phi: float) -> Step:
        """Of bars that end at a floor."""

    @abstractmethod
    def end_zone(self, *, l_n: float, b_max: float, cantilever: bool) -> Step: ...

    @abstractmethod
    def ties(self, *, b_min: float, phi_l: float) -> TieLimits: ...

    @abstractmethod
    def confinement(
        self, strengths: Strengths, *, s: float, b_k: float, A_c: float, A_ck: float, N_d: float
    ) -> Step:
        """The area of the legs that cross the core width `b_k`; proportional to `s`."""

    @abstractmethod
    def own_end_moment(self, *, M_r: float) -> Step:
        """At an end where the column itself may yield."""

    @abstractmethod
    def shared_end_moment(self, *, M_rb: float, share: float) -> Step:
        """At an end where the beams, of summed strength `M_rb`, yield first."""

    @abstractmethod
    def design_shear(
        self, analysed: AnalysedShear, *, M_a: float, M_u: float, l_n: float
    ) -> DesignShear: ...

    @abstractmethod
    def loses_concrete_shear(
        self, shear: DesignShear, *, N_d: float, A_c: float, f_ck: float
    ) -> bool: ...

    @abstractmethod
    def shear_limit(self, *, A_w: float, f_ck: float) -> Step: ...


class JointRules(ABC):
    confining_width: float  # a beam's least width, as a share of the face that it confines

    @abstractmethod
    def column_strength(self, *, M_rb: float) -> Step:
        """What the columns must resist together, against beams of summed strength `M_rb`."""

    @abstractmethod
    def light_load(self, *, A_c: float, f_ck: float) -> Step:
        """The axial force up to which the columns need not be the stronger."""

    @abstractmethod
    def shear(self, *, f_yk: float, A_s1: float, A_s2: float, V_col: float) -> Step: ...

    @abstractmethod
    def width(self, *, b: float, h: float, b_w: float, e: float) -> Step:
        """`e` is from the beam's axis to the column's."""

    @abstractmethod
    def shear_strength(self, *, b_j: float, h: float, f_ck: float, confined: bool) -> Step: ...

    @abstractmethod
    def hoop_spacing(self, *, s_end: float, confined: bool) -> Step:
        """Of the hoops that stand at `s_end` in the end zone below."""


class WallRules(ABC):
    least_aspect: Step
    web_ratio: Step
    web_spacing: Step
    largest_end_ratio: Step
    least_diameter: Step  # in an end zone
    transition_storeys: int
    joined_clause: str
    opening_clause: str

    @abstractmethod
    def least_thickness(self, *, h: float, l_w: float) -> Step: ...

    @abstractmethod
    def axial_limit(self, *, A_c: float, f_ck: float) -> Step: ...

    @abstractmethod
    def starts_anew(self, *, length_ratio: float, thickness_ratio: float) -> bool:
        """Whether heights are measured again from a wall so much smaller than the one below."""

    @abstractmethod
    def squat_factor(self, *, H_w: float, l_w: float) -> Step | None:
        """On a squat wall's earthquake forces; None for a slender wall."""

    @abstractmethod
    def critical_height(self, *, H_w: float, l_w: float) -> Step: ...

    @abstractmethod
    def end_zone(self, *, l_w: float, b_w: float, critical: float) -> Step:
        """`critical` is 1 within the critical height, and steps down to 0 above it."""

    @abstractmethod
    def end_steel(self, *, A_g: float, critical: float) -> Step: ...

    @abstractmethod
    def ties(self, *, b_w: float, phi_l: float, critical: bool) -> TieLimits: ...

    @abstractmethod
    def confinement(self, strengths: Strengths, *, s: float, b_k: float) -> Step:
        """Within the critical height; proportional to `s`."""

    @abstractmethod
    def cross_ties(self, *, critical: bool) -> int:
        """Per m² of web."""

    @abstractmethod
    def moments(
        self,
        *,
        M_base: NDArray[np.float64],
        M_top: NDArray[np.float64],
        z: float,
        H_cr: float,
        H_w: float,
    ) -> NDArray[np.float64]:
        """A slender wall's envelope at the height z, for each combination."""

    @abstractmethod
    def moment(self, *, M_base: float, M_top: float, z: float, H_cr: float, H_w: float) -> Step:
        """One of `moments`, explained."""

    @abstractmethod
    def magnification(self, *, coupled: bool) -> float:
        """The most that a slender wall's earthquake shear is multiplied by."""

    @abstractmethod
    def design_shear(
        self, analysed: AnalysedShear, *, M_rt: float, M_dt: float, V_base: float, coupled: bool
    ) -> DesignShear:
        """Of a slender wall. `V_base` is the design shear at its base, or 0 for the base itself."""

    @abstractmethod
    def shear_strength(self, strengths: Strengths, *, A_ch: float, rho_sh: float) -> Step: ...

    @abstractmethod
    def shear_limit(self, *, A_ch: float, f_ck: float, coupled: bool) -> Step: ...

    @abstractmethod
    def sliding_strength(self, strengths: Strengths, *, A_c: float, A_s: float) -> Step: ...


class MemberRules(ABC):
    beams: BeamRules
    columns: ColumnRules
    joints: JointRules
    walls: WallRules
    overstrength: float  # on the earthquake's part of a brittle action
    assumptions: tuple[Text, ...]  # how the edition was read where it is silent

    @abstractmethod
    def material_checks(self, concrete: Concrete, steel: Steel) -> tuple[Check, ...]: ...

    @abstractmethod
    def magnified_shear(self, analysed: AnalysedShear) -> DesignShear:
        """Of a member that has no yielding ends to limit its shear."""

    @abstractmethod
    def leg_spacing(self, *, phi_w: float) -> Step:
        """Between the legs of the hoops and cross-ties of columns and walls."""

    @abstractmethod
    def hook(self, *, phi_w: float) -> tuple[float, float]:
        """A seismic hook's inner diameter and straight tail."""

    @abstractmethod
    def clause_of(self, topic: str) -> str:
        """Where the edition deals with a topic of `designing.gaps`; empty if it does not."""

"""Builds what every load case shares: the mesh, the loads on it and the masses."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import cached_property, partial

from bimseismic.analysis.bar_properties import BarSections, Elasticity
from bimseismic.analysis.basement import find_basement
from bimseismic.analysis.constraints import Constraints
from bimseismic.analysis.cutting import make_cuts
from bimseismic.analysis.earthquake import Models
from bimseismic.analysis.gravity import Gravity, gravity_loads
from bimseismic.analysis.masses import FloorMass, MassPoints, floor_masses, mass_points
from bimseismic.analysis.mesh import mesh_building
from bimseismic.analysis.plan import plan_features
from bimseismic.analysis.results import StoreyMass
from bimseismic.analysis.shapes import Tracer
from bimseismic.analysis.shells import Shells, assemble_shells
from bimseismic.analysis.spans import flanges
from bimseismic.analysis.structure import Stiffness, Structure
from bimseismic.analysis.sway import Sway
from bimseismic.analysis.vertical import local_members
from bimseismic.analysis.wall_systems import runs
from bimseismic.codes.edition import Edition, StiffnessFactors
from bimseismic.codes.ts498.loads import unit_loads
from bimseismic.codes.ts500.materials import elastic_modulus
from bimseismic.model.building import Building
from bimseismic.model.errands import errand
from bimseismic.model.text import Text
from bimseismic.model.units import KPA_PER_MPA

_PINNED = 1e-4  # of a column's bending stiffness: none to speak of, yet its nodes keep some
_GROSS = StiffnessFactors(
    notes=(
        Text(
            "All sections are uncracked, as the project file asks.",
            "Proje dosyasında istendiği gibi bütün kesitler çatlamamış alındı.",
        ),
    )
)


class Modelled:
    def __init__(
        self, building: Building, edition: Edition, helper: Executor | None = None
    ) -> None:
        self.building, self.edition = building, edition
        settings = edition.settings
        options, materials = settings.analysis, settings.materials
        self.unit_loads = unit_loads(settings)
        self.basement = find_basement(building, settings.building.basements)
        self.plan = plan = plan_features(building, self.basement)
        count = len(building.storeys)
        shells = {
            "rigid": set(),
            "shell": set(range(count)),
            "auto": edition.shell_storeys(plan, count),
        }
        self.local_vertical = edition.local_vertical(plan)
        self.local_members = local_members(building, self.local_vertical)
        self.mesh = mesh_building(
            building, options.rigid_zones, shells[options.floors], self.local_members
        )
        self.flanges = flanges(building, self.mesh.chains.lines)
        self.cuts = make_cuts(building, self.mesh, self.plan.basement_walls)
        self._gravity = errand(helper, partial(gravity_loads, building, self.mesh, self.unit_loads))
        self.mass_shares = edition.mass_shares()
        self.modulus = materials.elastic_modulus or elastic_modulus(
            f_ck=materials.concrete_class.f_ck
        )
        self._elasticity = Elasticity(
            self.modulus * KPA_PER_MPA,
            {
                name: elastic_modulus(f_ck=member.concrete.f_ck) * KPA_PER_MPA
                for name, member in building.members.items()
                if member.concrete
            },
            options.shear_deformation,
            self.flanges if options.beam_flanges else {},
            plan.coupling_beams,
            plan.basement_walls,
        )

    @cached_property
    def gravity(self) -> Gravity:
        return self._gravity()

    def __getstate__(self) -> dict[str, object]:
        """It goes to another process with its gravity loads, and not with their errand."""
        return {"gravity": self.gravity} | vars(self) | {"_gravity": None}

    @cached_property
    def tracer(self) -> Tracer:
        return Tracer(self.mesh)

    @cached_property
    def _floors(self) -> Sequence[FloorMass]:
        (live, snow), given = self.mass_shares, self.edition.settings.loads.storey_weights
        return floor_masses(self.gravity.weights, live.result, snow.result, given)

    @cached_property
    def masses(self) -> tuple[StoreyMass, ...]:
        return tuple(floor.summary() for floor in self._floors)

    def factors(self, seismic: bool) -> StiffnessFactors:
        gross = self.edition.settings.analysis.stiffness == "gross"
        return _GROSS if gross else self.edition.stiffness(seismic)

    @cached_property
    def _sections(self) -> BarSections:
        return BarSections(self.mesh.chains, self._elasticity)

    @cached_property
    def _rigid_floors(self) -> Constraints:
        return Constraints(self.mesh, True)

    @cached_property
    def _on_rigid_floors(self) -> MassPoints:
        return mass_points(self._floors, self._rigid_floors)

    def structure(self, factors: StiffnessFactors, shells: Shells | None = None) -> Structure:
        """With rigid floors."""
        shells = shells or assemble_shells(self.mesh, self.cuts, self._elasticity, factors)
        stiffness = Stiffness(self.mesh, self.cuts, self._sections.bars(factors), shells)
        return Structure(stiffness, self._rigid_floors)

    def sway(self, rigid: Structure) -> Sway:
        return Sway(rigid, self._on_rigid_floors, self.edition.modal_mass_share)

    def _with_shell_floors(self, stiffness: Stiffness) -> Sway:
        constraints = Constraints(self.mesh, False)
        masses = mass_points(self._floors, constraints)
        return Sway(Structure(stiffness, constraints), masses, self.edition.modal_mass_share)

    @property
    def pins_columns(self) -> bool:
        """Only where walls can carry the earthquake both ways; without them the building fails."""
        walls = [wall for wall in self.building.walls if wall.storey == self.plan.basements]
        braced = all(any(runs(wall, direction) for wall in walls) for direction in (0, 1))
        return self.plan.flat_slab and self.edition.pins_flat_slab_columns and braced

    def models(self, rigid: Structure) -> Models:
        flexible = self._with_shell_floors(rigid.stiffness) if self.mesh.slabs else None
        pinned = None
        if self.pins_columns:
            factors = replace(self.factors(True), column=_PINNED)
            pinned = self.sway(self.structure(factors, rigid.stiffness.shells))
        return Models(self.sway(rigid), flexible, pinned)

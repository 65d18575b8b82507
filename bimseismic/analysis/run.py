"""The analysis stage from end to end."""

from __future__ import annotations

import numpy as np

from bimseismic.analysis import notes
from bimseismic.analysis.bar_properties import Elasticity
from bimseismic.analysis.combinations import WIND_CASES, combine, families
from bimseismic.analysis.cuts import make_cuts
from bimseismic.analysis.earthquake import Earthquake
from bimseismic.analysis.forces import SectionForces
from bimseismic.analysis.gravity import gravity_loads
from bimseismic.analysis.masses import floor_masses, mass_points
from bimseismic.analysis.mesh import mesh_building
from bimseismic.analysis.plan import floor_bounds, plan_features
from bimseismic.analysis.results import Analysis, Balance, Spectrum, StoreyMass
from bimseismic.analysis.spans import flanges
from bimseismic.analysis.structure import Stiffness, Structure
from bimseismic.analysis.sway import StaticResponse, Sway
from bimseismic.analysis.weights import CASES
from bimseismic.codes.edition import Edition, SeismicRules, StiffnessFactors
from bimseismic.codes.ts498.loads import unit_loads, wind_force
from bimseismic.codes.ts500.materials import elastic_modulus
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Building
from bimseismic.model.check import Check, given
from bimseismic.model.text import Text
from bimseismic.model.units import KPA_PER_MPA

_BALANCE = 1e-6  # of the load: round-off stays far below it, and a lost load far above
_GROSS = StiffnessFactors(
    notes=(
        Text(
            "All sections are uncracked, as the project file asks.",
            "Proje dosyasında istendiği gibi bütün kesitler çatlamamış alındı.",
        ),
    )
)


def analyse(building: Building, edition: Edition) -> Analysis:
    settings = edition.settings
    options, materials = settings.analysis, settings.materials
    unit, plan, flange_of = unit_loads(settings), plan_features(building), flanges(building)
    shell = options.floors == "shell" or (
        options.floors == "auto" and edition.needs_shell_floors(plan)
    )
    mesh = mesh_building(building, options.rigid_zones, shell)
    cuts, gravity = make_cuts(building, mesh), gravity_loads(building, mesh, unit)
    shares = edition.mass_shares()
    floors = floor_masses(
        gravity.weights, shares[0].result, shares[1].result, settings.loads.storey_weights
    )
    masses = tuple(floor.summary() for floor in floors)
    modulus = materials.elastic_modulus or elastic_modulus(f_ck=materials.concrete_class.f_ck)
    elasticity = Elasticity(
        modulus * KPA_PER_MPA,
        options.shear_deformation,
        flange_of if options.beam_flanges else {},
        plan.coupling_beams,
    )
    at_rest, in_earthquake = (
        _GROSS if options.stiffness == "gross" else edition.stiffness(seismic)
        for seismic in (False, True)
    )

    def sway(structure: Structure) -> Sway:
        return Sway(structure, mass_points(floors, structure), edition.modal_mass_share)

    structure = Structure(Stiffness(mesh, cuts, elasticity, at_rest), True)
    static = structure.solve(gravity.loads)
    wind = [_wind(building, masses, sway(structure), direction) for direction in (0, 1)]
    del structure  # so that two factorisations are not held at once
    stiffness = Stiffness(mesh, cuts, elasticity, in_earthquake)
    structure = Structure(stiffness, True)
    cracked = structure.solve(gravity.loads.first_cases(len(CASES)))
    flexible = sway(Structure(stiffness, False)) if mesh.slabs else None
    earthquake = Earthquake(building, edition, plan, masses, cuts, sway(structure), flexible)
    rules, (x, y) = earthquake.rules, (earthquake.along(0), earthquake.along(1))

    combinations = combine(edition, (list(x.cases), list(y.cases)), rules.method == "equivalent")
    by_case = np.array([
        *static.forces, *(each.response.forces for each in wind), *cracked.forces,
        *x.cases.values(), *y.cases.values(),
    ])  # fmt: skip
    if not np.isfinite(by_case).all():
        raise ArithmeticError("the analysis gave a force that is not a number")
    level = {"EX": x.centred, "EY": y.centred} | dict(zip(WIND_CASES, wind, strict=True))
    size = float(np.abs(mesh.points).max())
    equilibrium = {
        case: _balance(gravity.applied[i], [static.reactions[i], cracked.reactions[i]], size)
        for i, case in enumerate(CASES)
    } | {case: _balance(each.applied, [each.reactions], size) for case, each in level.items()}
    reported = {"G": cracked.forces[0], "Q": cracked.forces[1]}
    reported |= {"EX": x.centred.response.forces, "EY": y.centred.response.forces}
    at_ends = {case: cuts.end_forces(forces) for case, forces in reported.items()}
    return Analysis(
        basis=rules.basis,
        spectrum=_spectrum(rules),
        method=rules.method,
        floors="shell" if mesh.slabs else "rigid",
        loads=(*unit.steps, *shares),
        model_notes=tuple(
            dict.fromkeys(
                (*notes.model_notes(options, mesh, modulus), *in_earthquake.notes, *at_rest.notes)
            )
        ),
        combination_rules=families(edition),
        masses=masses,
        modes=earthquake.modes(),
        directions=(x.result, y.result),
        irregularities=rules.irregularities,
        equilibrium=equilibrium,
        flanges=flange_of,
        forces=SectionForces(combinations, cuts.rows, cuts.along, by_case),
        end_forces={name: {case: at_ends[case][name] for case in at_ends} for name in cuts.ends},
        checks=(
            _balance_check(equilibrium),
            *rules.checks,
            *x.checks,
            *y.checks,
            *notes.unchecked(building, mesh, plan),
            *notes.favourable_values(settings, masses, (x.result, y.result), shares),
        ),
        assumptions=(
            *unit.assumptions,
            *notes.assumptions(settings),
            *rules.assumptions,
            *x.assumptions,
            *y.assumptions,
        ),
    )


def _wind(
    building: Building, masses: tuple[StoreyMass, ...], sway: Sway, direction: int
) -> StaticResponse:
    """Each floor takes the wind on half of the storey below it and half of the one above."""
    low, high = floor_bounds(building)[:, :, 1 - direction].T
    halves = (high - low) * [storey.height / 2 for storey in building.storeys]
    areas = halves + np.append(halves[1:], 0.0)
    forces = [
        wind_force(storey.elevation, area)
        for storey, area in zip(building.storeys, areas, strict=True)
    ]
    shifts = (low + high) / 2 - [mass.centre[1 - direction] for mass in masses]
    return sway.static(direction, np.array(forces), shifts)


def _balance(applied: Floats, reactions: list[Floats], size: float) -> Balance:
    """`reactions` has one resultant for each stiffness set that carried the load."""
    load = float(np.linalg.norm(applied[:3]))
    residuals = np.abs(applied + np.array(reactions)) / np.repeat([1.0, size], 3)
    worst = reactions[residuals.max(axis=1).argmax()]
    return Balance(
        applied=load,
        reaction=float(-worst[:3] @ applied[:3] / load) if load else 0.0,
        applied_moment=float(np.linalg.norm(applied[3:])),
        reaction_moment=float(np.linalg.norm(worst[3:])),
        error=float(residuals.max() / (load or 1.0)),
    )


def _balance_check(equilibrium: dict[str, Balance]) -> Check:
    case = max(equilibrium, key=lambda name: equilibrium[name].error)
    return Check(
        "building.equilibrium",
        Text("Reactions balance the loads", "Mesnet tepkileri yükleri dengeler"),
        "TS 500 6.3",
        demand=given(
            Text("Largest residual, as a share of the load", "En büyük dengesizliğin yüke oranı"),
            "e",
            equilibrium[case].error,
        ),
        capacity=given(
            Text("Round-off allowed", "İzin verilen yuvarlama hatası"), "e_max", _BALANCE
        ),
        combination=case,
    )


def _spectrum(rules: SeismicRules) -> Spectrum:
    periods = tuple(np.concatenate([np.arange(0, 1, 0.005), np.arange(1, 6.01, 0.05)]).tolist())
    x, y = (
        tuple(rules.reduced_acceleration(direction, T) for T in periods) for direction in (0, 1)
    )
    return Spectrum(periods, tuple(rules.elastic_acceleration(T) for T in periods), (x, y))

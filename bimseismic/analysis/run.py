"""The analysis stage from end to end."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial

import numpy as np

from bimseismic.analysis import notes, static_cases
from bimseismic.analysis.balance import balance_check
from bimseismic.analysis.bar_loads import PATTERNS
from bimseismic.analysis.case_table import Cases, case_table
from bimseismic.analysis.combinations import (
    CRACKED_CASES,
    EARTH,
    LOCAL_VERTICAL,
    TEMPERATURE,
    WIND_CASES,
    combine,
    families,
)
from bimseismic.analysis.earthquake import Earthquake
from bimseismic.analysis.end_forces import ByMember
from bimseismic.analysis.forces import N, SectionForces
from bimseismic.analysis.foundation import foundation_forces, squat_factors
from bimseismic.analysis.modelling import Modelled
from bimseismic.analysis.reductions import live_load_factors
from bimseismic.analysis.results import Analysis, Spectrum
from bimseismic.analysis.shapes import Motions
from bimseismic.analysis.soil import Soil
from bimseismic.analysis.structure import Structure, resultant
from bimseismic.analysis.vertical import beyond_uniform
from bimseismic.analysis.wall_systems import wall_sections
from bimseismic.analysis.weights import CASES
from bimseismic.codes.edition import Edition, SeismicRules
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.building import Building
from bimseismic.model.errands import errand
from bimseismic.model.memory import give_memory_back


def analyse(building: Building, edition: Edition, helper: Executor | None = None) -> Analysis:
    settings, model = edition.settings, Modelled(building, edition, helper)
    plan, cuts = model.plan, model.cuts
    structure, without_earthquake = _started(model, helper)
    models = model.models(structure)
    if helper:
        give_memory_back()
    earthquake = Earthquake(
        building, edition, plan, model.masses, cuts, models, model.basement.enclosed
    )
    rules, (x, y) = earthquake.rules, (earthquake.along(0), earthquake.along(1))
    decisions = rules.decisions
    cases, sag = without_earthquake()
    change = static_cases.temperature_change(settings.loads.temperature, plan)
    on_nodes = _on_seismic_stiffness(model, structure, change, cases)

    quakes = {name: forces for own in (*x.cases, *y.cases) for name, forces in own.items()}
    names = (*cases.readings, *([LOCAL_VERTICAL] if model.local_members else []), *quakes)
    by_case = case_table(cuts, model.gravity, cases.readings, len(names) - len(cases.readings))
    by_name = dict(zip(names, by_case, strict=True))
    if model.local_members:
        by_name[LOCAL_VERTICAL][:] = _local_vertical(model, structure, on_nodes, by_name["Ge"])
    for name, own in quakes.items():
        by_name[name][:] = own
    if not np.isfinite(by_case.sum()):
        raise ArithmeticError("the analysis gave a force that is not a number")
    at_ends = {"G": cuts.end_forces(by_name["Ge"]), "Q": cuts.end_forces(by_name["Qe"])}
    for name, direction in (("EX", x), ("EY", y)):
        at_ends[name] = cuts.end_forces(cuts.forces(direction.centred.readings))
        cases.balanced(name, direction.centred.applied, direction.centred.reactions)
    reductions = live_load_factors(building, settings.building.use, plan.basement_walls)
    live = cuts.by_cut(reductions)
    for name in ("Q", "Qe", *PATTERNS):
        by_name[name][:, N] *= live
    if decisions.member_factors:
        raised = cuts.by_cut(decisions.member_factors)[:, None]
        for name in (*CRACKED_CASES, *quakes):
            by_name[name] *= raised
    pairs = [
        (list(along_x), list(along_y)) for along_x, along_y in zip(x.cases, y.cases, strict=True)
    ]
    forces = SectionForces(
        combine(edition, decisions, names, pairs), cuts.rows, cuts.along, by_case
    )
    directions = (x.result, y.result)
    squat = squat_factors(building, plan, edition.member_rules(decisions.basis).walls)
    sways = np.column_stack([x.centred.movements, y.centred.movements])
    return Analysis(
        basis=decisions.basis,
        spectrum=_spectrum(rules),
        method=decisions.method,
        floors="shell" if model.mesh.slabs else "rigid",
        loads=(*model.unit_loads.steps, *model.mass_shares, *notes.further_loads(model, change)),
        model_notes=tuple(dict.fromkeys(notes.model_notes(model))),
        combination_rules=families(edition, decisions.orthogonal_share, names),
        masses=model.masses,
        modes=earthquake.modes(),
        directions=directions,
        irregularities=decisions.irregularities,
        equilibrium=cases.equilibrium,
        flanges=model.flanges,
        forces=forces,
        end_forces=ByMember(at_ends),
        checks=(
            balance_check(cases.equilibrium),
            *decisions.checks,
            *x.checks,
            *y.checks,
            *notes.unchecked(model, change),
            *notes.favourable_values(
                settings, building, model.masses, directions, model.mass_shares
            ),
        ),
        assumptions=(
            *model.unit_loads.assumptions,
            *notes.assumptions(model, change, bool(reductions)),
            *decisions.assumptions,
            *x.assumptions,
            *y.assumptions,
        ),
        basement_walls=plan.basement_walls,
        modulus=model.modulus,
        faces=model.gravity.faces,
        lasting_share=model.mass_shares[0].result,
        plate_storeys=frozenset(floor.storey for floor in model.mesh.slabs if floor.flat),
        live_load_factors=reductions,
        wall_sections=wall_sections(building, at_ends, plan.basement_walls),
        foundation=foundation_forces(building, forces, rules, squat),
        shapes=model.tracer.shapes(
            structure.stiffness.bars, sag, sways, earthquake.mode_movements()
        ),
        soil=Soil(edition, building.elevation(plan.basements)) if plan.basement_walls else None,
    )


def _started(
    model: Modelled, helper: Executor | None
) -> tuple[Structure, Callable[[], tuple[Cases, Motions]]]:
    """The structure with its seismic stiffness, and the way to ask for the other cases."""
    if model.factors(True) == model.factors(False):
        structure = model.structure(model.factors(True))
        return structure, partial(_without_earthquake, model, structure)
    if helper:
        structure = model.structure(model.factors(True))
        return structure, errand(helper, partial(_without_earthquake, model))
    found = _without_earthquake(model)  # first, so that two factorisations are not held at once
    return model.structure(model.factors(True)), lambda: found


def _without_earthquake(
    model: Modelled, structure: Structure | None = None
) -> tuple[Cases, Motions]:
    """With the motions under G and Q."""
    structure = structure or model.structure(model.factors(False))
    building, gravity, plan = model.building, model.gravity, model.plan
    cases = Cases(float(np.abs(model.mesh.points).max()))
    bars = structure.stiffness.bars
    solved = structure.solve(gravity.patterned_loads(bars))
    cases.readings.update(zip((*CASES, *PATTERNS), solved.readings, strict=True))
    on_bars = replace(gravity.on_bars, intensity=gravity.on_bars.intensity[..., :2])
    sag = model.tracer.motions(bars, solved.displacements[:, :2], on_bars)
    for case, applied, reactions in zip(CASES, gravity.applied, solved.reactions, strict=False):
        cases.balanced(case, applied, reactions)
    sway = model.sway(structure)
    for direction, case in enumerate(WIND_CASES):
        wind = static_cases.wind(building, model.masses, plan.basements, sway, direction)
        cases.readings[case] = wind.readings
        cases.balanced(case, wind.applied, wind.reactions)
    if plan.basement_walls:
        loads = static_cases.earth_pressure(building, model.mesh, plan, model.edition)
        solved = structure.solve(loads)
        cases.readings[EARTH] = solved.readings[0]
        nodal = structure.stiffness.nodal_loads(loads).reshape(-1, 6, 1)
        applied = resultant(model.mesh.points, nodal)[0]
        cases.balanced(EARTH, applied, solved.reactions[0], float(np.abs(nodal).sum()))
    return cases, sag


def _on_seismic_stiffness(
    model: Modelled, structure: Structure, change: float, cases: Cases
) -> Floats:
    """Returns the gravity loads as they act on the nodes."""
    loads = model.gravity.loads(structure.stiffness.bars)
    nodal = structure.stiffness.nodal_loads(loads)
    solved = structure.respond(nodal, structure.displacements(nodal), loads)
    cases.readings.update(zip(CRACKED_CASES, solved.readings, strict=True))
    for case, applied, reactions in zip(
        CASES, model.gravity.applied, solved.reactions, strict=True
    ):
        cases.balanced(case, applied, reactions)
    if change:
        warmed = static_cases.temperature(model.building, structure, model.plan.basements, change)
        cases.readings[TEMPERATURE] = warmed.readings[0]
    return nodal


def _local_vertical(model: Modelled, structure: Structure, nodal: Floats, dead: Floats) -> Floats:
    shares = np.array([1.0, *(share.result for share in model.mass_shares)])
    weights, uniform = -nodal[2::6] @ shares, model.local_vertical.uniform_share
    return beyond_uniform(structure, model.edition, model.local_members, weights, dead, uniform)


def _spectrum(rules: SeismicRules) -> Spectrum:
    periods = tuple(np.concatenate([np.arange(0, 1, 0.005), np.arange(1, 6.01, 0.05)]).tolist())
    x, y = (
        tuple(rules.reduced_acceleration(direction, T) for T in periods) for direction in (0, 1)
    )
    return Spectrum(periods, tuple(rules.elastic_acceleration(T) for T in periods), (x, y))

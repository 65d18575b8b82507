"""The whole analysis stage of a 20-storey frame, against OpenSeesPy and PyNite."""

import tempfile
from functools import partial
from itertools import pairwise, product
from pathlib import Path

import numpy as np

import bimseismic
from bimseismic.pipeline import run_analysis
from bimseismic.writers.results import results_of
from tests.analysis.test_against_opensees import torsion_constant
from tests.benchmarks.measuring import best, best_in_turns
from tests.support import opensees
from tests.typed import grid_storey, project_file

XS, YS = [5.0 * i for i in range(9)], [5.0 * i for i in range(7)]
STOREYS, HEIGHT, COLUMN, BEAM, E = 20, 3.0, (0.8, 0.8), (0.3, 0.6), 30e6
# Centre lines and rectangles, which the peers can model. Everything else is as the code has it.
SETTINGS = {
    "materials.elastic_modulus": E / 1000,
    "analysis.rigid_zones": 0,
    "analysis.beam_flanges": False,
    "analysis.shear_deformation": False,
}
SYSTEMS = ("BandSPD", "UmfPack", "Mumps")  # ProfileSPD takes over a minute
ROUNDS = 5
LEVELS = [HEIGHT * n for n in range(STOREYS + 1)]
NODES = {
    point: tag for tag, point in enumerate(((*p[1:], p[0]) for p in product(LEVELS, XS, YS)), 1)
}
COLUMNS = [((x, y, a), (x, y, b)) for a, b in pairwise(LEVELS) for x in XS for y in YS]
BEAMS = [((a, y, z), (b, y, z)) for z in LEVELS[1:] for y in YS for a, b in pairwise(XS)]
BEAMS += [((x, a, z), (x, b, z)) for z in LEVELS[1:] for x in XS for a, b in pairwise(YS)]


def cracked(size, bending, torsion):
    """Area, J and the two inertias, by TBDY 2018 Table 4.2."""
    b, h = size
    return b * h, torsion * torsion_constant(b, h), bending * b * h**3 / 12, bending * h * b**3 / 12


SECTIONS = {"column": cracked(COLUMN, 0.7, 1.0), "beam": cracked(BEAM, 0.35, 0.1)}


def lateral_cases(ours):
    """x and y at the mass centres, then each with its two eccentricities."""
    x, y = (np.array(ours["seismic"][axis]["storey_forces"]) for axis in "xy")
    arms = ((0, 0), (0.05 * YS[-1], 0.05 * XS[-1]), (-0.05 * YS[-1], -0.05 * XS[-1]))
    return [
        np.stack(case, axis=1) for e, f in arms for case in ((x, 0 * x, e * x), (0 * y, y, f * y))
    ]


def by_opensees(ours, system):
    ops = opensees()
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for point, tag in NODES.items():
        ops.node(tag, *point)
    ops.fixZ(0.0, *[1] * 6)
    ops.geomTransf("Linear", 1, 1, 0, 0)
    ops.geomTransf("Linear", 2, 0, 0, 1)
    for tag, (a, b) in enumerate(COLUMNS + BEAMS, 1):
        beam = tag > len(COLUMNS)
        area, *rest = SECTIONS["beam" if beam else "column"]
        ops.element("elasticBeamColumn", tag, NODES[a], NODES[b], area, E, 0.4 * E, *rest, 1 + beam)
    masters = range(10_001, 10_001 + STOREYS)
    for master, z, storey in zip(masters, LEVELS[1:], ours["storeys"], strict=True):
        ops.node(master, *storey["mass_centre"], z)
        ops.fix(master, 0, 0, 1, 1, 1, 0)
        ops.mass(master, *[storey["weight"] / 9.81] * 2, 0, 0, 0, storey["polar_inertia"])
        ops.rigidDiaphragm(3, master, *(NODES[x, y, z] for x in XS for y in YS))
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system(system)
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    members, forces = range(1, len(COLUMNS + BEAMS) + 1), []
    # Each case acts in a step of its own, so that the matrix is factorised only once.
    for step, case in enumerate((*lateral_cases(ours), 20.0, 5.0), 1):
        ops.timeSeries("Rectangular", step, step - 0.5, step + 0.5)
        ops.pattern("Plain", step, step)
        if isinstance(case, float):
            ops.eleLoad("-ele", *members[len(COLUMNS) :], "-type", "-beamUniform", 0.0, -case)
        else:
            for master, (x, y, torque) in zip(masters, case, strict=True):
                ops.load(master, x, y, 0, 0, 0, torque)
    for _ in range(8):
        assert ops.analyze(1) == 0
        forces.append([ops.eleForce(tag) for tag in members])
    return 2 * np.pi / np.sqrt(ops.eigen(12)), np.array(forces[:2])


def by_pynite(ours):
    """It has no rigid floors: the beams are stiff in plan, and the nodes share the floor's mass."""
    from Pynite import FEModel3D

    model = FEModel3D()
    for (x, y, z), tag in NODES.items():
        model.add_node(str(tag), x, z, -y)  # its y is up
        if z == 0:
            model.def_support(str(tag), *[True] * 6)
    model.add_material("concrete", E, 0.4 * E, 0.25, 0.0)
    for name, (area, torsion, strong, weak) in SECTIONS.items():
        in_plan = 1e4 if name == "beam" else 1
        model.add_section(name, area * in_plan, weak * in_plan, strong, torsion)
    for tag, (a, b) in enumerate(COLUMNS + BEAMS):
        kind = "column" if tag < len(COLUMNS) else "beam"
        model.add_member(str(tag), str(NODES[a]), str(NODES[b]), "concrete", kind)
    count, cases = len(XS) * len(YS), [str(n) for n in range(8)]
    for case, loads in zip(cases, lateral_cases(ours), strict=False):
        for z, on_floor in zip(LEVELS[1:], loads, strict=True):
            for x, y in product(XS, YS):
                for way, load in zip(("FX", "FZ", "MY"), on_floor * (1, -1, 1), strict=True):
                    if load:
                        model.add_node_load(str(NODES[x, y, z]), way, load / count, case)
    for case, load in zip(cases[6:], (20.0, 5.0), strict=True):
        for tag in range(len(COLUMNS), len(COLUMNS + BEAMS)):
            model.add_member_dist_load(str(tag), "FY", -load, -load, case=case)
    for case in cases:
        model.add_load_combo(case, {case: 1.0})
    model.analyze_linear(check_stability=False, sparse=True)
    forces = np.array([[m.F(case).ravel() for m in model.members.values()] for case in cases])
    return (forces[:2].reshape(2, -1, 4, 3)[..., [0, 2, 1]] * (1, -1, 1)).reshape(2, -1, 12)


def disagreement(ours, theirs):
    """In the columns' end forces under EX and EY, over the largest of them."""
    own = {tuple(m["start"]): m["forces"] for m in ours["members"] if m["kind"] == "column"}
    found = [
        [own[a][case]["start"] + own[a][case]["end"] for a, _ in COLUMNS] for case in ("EX", "EY")
    ]
    return np.abs(found - theirs[:, : len(COLUMNS)]).max() / np.abs(found).max()


def main():
    storeys = [grid_storey(XS, YS, COLUMN, BEAM, HEIGHT, STOREYS)]
    with tempfile.TemporaryDirectory() as folder:
        path = project_file(Path(folder, "frame.toml"), storeys, SETTINGS)
        projects = [bimseismic.load(path) for _ in range(ROUNDS + 1)]
    ours = results_of(run_analysis(projects.pop()))
    jobs = {"ours": lambda: run_analysis(projects.pop())}
    jobs |= {system: partial(by_opensees, ours, system) for system in SYSTEMS}
    timed = best_in_turns(jobs, ROUNDS)
    seconds, _ = timed.pop("ours")
    print(f"bimseismic, {len(COLUMNS + BEAMS)} members: {seconds:.2f} s")
    for system, (theirs, (periods, forces)) in timed.items():
        apart = np.abs(periods / [mode["period"] for mode in ours["modes"][:12]] - 1).max()
        off = disagreement(ours, forces)
        assert max(apart, off) < 1e-3
        print(
            f"OpenSeesPy, {system}: {theirs:.2f} s, {theirs / seconds:.1f} times ours;"
            f" periods within {apart:.0e}, forces within {off:.0e}"
        )
    theirs, forces = best(lambda: by_pynite(ours), 1)
    off = disagreement(ours, forces)
    assert off < 5e-3
    print(
        f"PyNite, no modes: {theirs:.1f} s, {theirs / seconds:.1f} times ours; forces within {off:.0e}"
    )

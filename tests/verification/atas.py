"""The five-storey frame of K. Ataş (MSc thesis, Harran University, 2006)."""

import numpy as np

from bimseismic.mechanics.areas import rectangle_torsion
from tests.typed import PLAIN, analysed, grid_storey
from tests.verification.frames import Frame
from tests.verification.rows import Row, reference, worst

SITE = {"project.code": "ABYYHY-1998", "site.zone": 1, "site.soil_2007": "Z3", "building.r": 4}


def _typed(building):
    xs, ys = (list(building["grid"][axis].values()) for axis in "xy")
    storey = grid_storey(xs, ys, beam=(0.25, 0.6), repeat=5)
    storey["columns"] = [
        {"name": c["id"], "at": [c["x"], c["y"]], "size": [c["size_x"], c["size_y"]]}
        for c in building["columns"]
    ]
    storey["slabs"][0]["thickness"] = building["slab_thickness"]
    return [storey]


def _column_rows(case, expected, ours, shear_limits, moment_limits):
    """`ours` gives a column's end forces from its storey and name."""
    pairs = {"V": [], "M": [], "N": []}
    for storey, columns in expected.items():
        for name, wanted in columns.items():
            foot, head = ours(int(storey) - 1, name)
            found = {"V": [-foot[0]], "M": [head[4], -foot[4]], "N": [-foot[2]]}
            for key in pairs.keys() & wanted.keys() - set(wanted.get("skip", ())):
                pairs[key] += zip(np.atleast_1d(wanted[key]), found[key], strict=True)
    for key, title in (("V", "column shear"), ("M", "column moment"), ("N", "column axial force")):
        if pairs[key]:
            yield worst(
                case,
                title,
                *zip(*pairs[key], strict=True),
                *(moment_limits if key == "M" else shear_limits),
            )


def _through_the_product(data, name):
    building, model = data["building"], data["recomputed"]["frame_3d"]["models"][name]
    settings = PLAIN | SITE | {"analysis.beam_flanges": name == "flanged"}
    case = f"{name} beams, typed as a building"
    modes = analysed(
        _typed(building), settings | {"loads.storey_weights": building["storey_weights"]}
    ).analysis.modes
    along_x = [mode.period for mode in modes if mode.mass_ratio[0] > 0.01]
    yield worst(case, "period", [mode["period"] for mode in model["modes"]], along_x[:2], 0.01)
    # The thesis shares out the base shear of five equal floors as if the roof weighed 0.8 of one.
    weights = np.multiply(building["distribution_weights"], sum(building["storey_weights"]) / 4.8)
    outcome = analysed(_typed(building), settings | {"loads.storey_weights": weights.tolist()})
    along = outcome.analysis.directions[0]
    yield Row(
        case,
        "base shear",
        2 * data["published"]["equivalent_load"]["base_shear"],
        along.base_shear,
        0.001,
    )
    yield Row(
        case,
        "empirical period",
        data["published"]["equivalent_load"]["period"],
        along.steps[1].result,
        absolute=0.005,
    )
    yield worst(case, "storey force", building["storey_forces"], along.storey_forces, 0.001)
    yield worst(case, "displacement", model["floor_displacement"], along.storey_displacements, 0.01)
    places = {column["id"]: (column["x"], column["y"]) for column in building["columns"]}
    names = {(c.storey, c.at): c.name for c in outcome.project.building.columns}

    def forces(storey, column):
        return outcome.analysis.end_forces[names[storey, places[column]]]["EX"]

    yield from _column_rows(case, model["columns"], forces, (0.01, 1.0), (0.01, 1.0))


def _node_by_node(data, name):
    """These two take the whole web as shear area, and one has faulty beams: no building of ours."""
    building, model = data["building"], data["recomputed"]["frame_3d"]["models"][name]
    moduli = {"E": 30e6, "G": 12.5e6}
    nodes, sections, members = {}, {}, []
    for level, column in ((level, c) for level in range(6) for c in building["columns"]):
        bx, by, id = column["size_x"], column["size_y"], column["id"]
        nodes[f"{id}/{level}"] = [column["x"], column["y"], 3 * level]
        sections[id] = moduli | {
            "A": bx * by,
            "I_major": by * bx**3 / 12,
            "I_minor": bx * by**3 / 12,
            "J": rectangle_torsion(bx, by),
            "Av": 5 / 6 * bx * by,
        }
        members += [[f"{id}/{level - 1}", f"{id}/{level}", id]] if level else []
    for beam in building["beams"]:
        (start, end), own = beam["id"].split("-"), building["beam_sections"][beam["section"]]
        section = {
            "A": own["A_recomputed"],
            "I_major": own["I_recomputed"],
            "I_minor": 1e-3,
            "J": rectangle_torsion(0.25, 0.6),
            "Av": 0.15,
        }
        if "beam_overrides" in model and (start[0] + end[0] == "AA" or start[1] + end[1] == "11"):
            section |= {
                "I_major": model["beam_overrides"]["I"][beam["section"]],
                "Av": model["beam_overrides"]["shear_area"],
            }
        sections[beam["id"]] = moduli | section
        members += [[f"{start}/{level}", f"{end}/{level}", beam["id"]] for level in range(1, 6)]
    centres = [f"centre/{level}" for level in range(1, 6)]
    nodes |= {centre: [11, 8.5, 3 * level] for level, centre in enumerate(centres, 1)}
    supports = {f"{column['id']}/0": "111111" for column in building["columns"]}
    frame = Frame(
        {
            "nodes": nodes,
            "sections": sections,
            "members": members,
            "supports": supports,
            "diaphragms": [{"reference": centre} for centre in centres],
        }
    )
    moved = frame.solve(
        frame.vector(
            {
                c: [force, 0, 0, 0, 0, 0]
                for c, force in zip(centres, model["storey_forces"], strict=True)
            }
        )
    )
    by_member = dict(
        zip((member[0] for member in members[:100]), frame.end_forces(moved), strict=False)
    )

    def forces(storey, column):
        return by_member[f"{column}/{storey}"].reshape(2, 6)

    case = f"{name.replace('_', ' ')}, node by node"
    yield worst(
        case,
        "displacement",
        model["floor_displacement"],
        [moved[frame.freedom(c, "ux"), 0] for c in centres],
        0.01,
    )
    yield from _column_rows(case, model["columns"], forces, (0.01, 1.0), (0.01, 1.0))
    if "beam_overrides" in model:
        yield from _column_rows(
            "the thesis's SAP2000 run",
            data["published"]["sap2000"]["storeys"],
            forces,
            (0.015, 0),
            (0, 3.0),
        )


def five_storey_frame():
    """A five-storey frame

    K. Ataş, MSc thesis, Harran University, 2006, under ABYYHY 1998. Loads are the thesis's. Its 3D
    models were solved again in OpenSeesPy, and its SAP2000 run had faulty edge beams, which "as
    modelled" repeats.
    """
    data = reference("atas-2006-frame")
    for name in ("flanged", "rectangular"):
        yield from _through_the_product(data, name)
    for name in ("flanged_shear", "as_modelled"):
        yield from _node_by_node(data, name)

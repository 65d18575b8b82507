"""The 20-storey framed tube of M. O. Aydın (MSc thesis, Istanbul Technical University)."""

import tomllib
from itertools import pairwise

import numpy as np

from tests.support import ROOT
from tests.typed import PLAIN, analysed, grid_storey, rectangle
from tests.verification.rows import Row, reference, worst

SETTINGS = PLAIN | {
    "project.code": "ABYYHY-1998",
    "site.zone": 1,
    "site.soil_2007": "Z2",
    "site.snow": 0,
    "building.use": "office",
    "building.r": 7,
    "materials.concrete": "C25",
    "analysis.shear_deformation": True,
    "analysis.beam_flanges": True,
}


def _edges(x, y):
    corners = rectangle(0, 0, x, y)
    return list(pairwise([*corners, corners[0]]))


def framed_tube():
    """A framed tube of 20 storeys, four of them basements

    M. O. Aydın, MSc thesis, Istanbul Technical University, under ABYYHY 1998. Its plans are lost and
    the core is assumed, hence the wide limits on what comes from the geometry.
    """
    data = reference("tube-20-storey")
    building, published = data["building"], data["published"]
    limits = {key: own["rel"] for key, own in data["tolerance"].items()}
    # With weights and periods given, any frame on a basement serves.
    stand_in = [
        grid_storey([0, 8], [0, 8], height=height) for height in building["storeys"]["heights"]
    ]
    for storey in stand_in[:4]:
        storey["walls"] = [{"start": a, "end": b, "thickness": 0.35} for a, b in _edges(8, 8)]
    given = {
        "loads.storey_weights": published["weights"]["seismic"],
        "analysis.periods": [published[axis]["T"] for axis in "xy"],
    }
    # The tube's walls give it the period coefficient of a wall-frame, and so no cap on its period.
    for storey in stand_in:
        storey["walls"] = [
            *storey.get("walls", []),
            *(
                {"start": a, "end": b, "thickness": 0.25}
                for a, b in (([2, 3], [5, 3]), ([6, 3], [6, 6]))
            ),
        ]
    case, limit = (
        "from its weights and periods",
        limits["forces_from_published_weights_and_periods"],
    )
    for axis, ours in zip(
        "xy", analysed(stand_in, SETTINGS | given).analysis.directions, strict=True
    ):
        yield Row(case, f"base shear, {axis}", published[axis]["Vt"], ours.base_shear, limit)
        yield worst(
            case,
            f"storey force, {axis}",
            published[axis]["storey_forces"],
            ours.storey_forces[4:],
            limit,
        )
        yield worst(
            case,
            f"basement force, {axis}",
            [published["basement_storey_force"]] * 4,
            ours.storey_forces[:4],
            limit,
        )

    sample = tomllib.loads((ROOT / "samples/tube/tube.toml").read_text(encoding="utf-8"))
    analysis, case = analysed(sample["storeys"], SETTINGS).analysis, "from its geometry"
    weights = np.array([mass.weight for mass in analysis.masses])
    yield Row(
        case,
        "weight",
        published["weights"]["W_total"],
        weights.sum(),
        limits["weights_from_geometry"],
    )
    yield Row(
        case,
        "weight above ground",
        published["weights"]["W_above_ground"],
        weights[4:].sum(),
        limits["weights_from_geometry"],
    )
    moved = limits["displacements_and_drifts_from_geometry"]
    for axis, ours in zip("xy", analysis.directions, strict=True):
        wanted = published[axis]
        yield Row(
            case,
            f"period, {axis}",
            wanted["T"],
            ours.computed_period,
            limits["periods_from_geometry"],
        )
        yield Row(
            case,
            f"base shear, {axis}",
            wanted["Vt"],
            ours.base_shear,
            limits["base_shear_from_geometry"],
        )
        yield Row(
            case,
            f"roof displacement, {axis}",
            wanted["displacement"][-1],
            ours.storey_displacements[-1],
            moved,
        )
        yield Row(
            case,
            f"largest drift ratio, {axis}",
            wanted["max_drift_ratio"],
            max(ours.drift_ratios),
            moved,
        )

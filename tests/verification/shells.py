"""Walls as the product meshes them, and the shell element as a plate."""

import numpy as np

from bimseismic.mechanics.links import freedoms_of, scatter
from bimseismic.mechanics.shell import ShellFactors, shell_stiffness
from bimseismic.mechanics.solver import Solver
from tests.typed import PLAIN, analysed
from tests.verification.rows import Row, reference

INCH, KIP, KSI = 0.0254, 4.4482216, 6.8947573


def _benchmarks(kind):
    return [each for each in reference("analysis-benchmarks")["benchmarks"] if each["kind"] == kind]


def walls():
    """Walls

    Each is typed as a building and meshed by the product. The expected displacements, in inches,
    are those of OpenSeesPy's finest mesh.
    """
    for benchmark in _benchmarks("wall"):
        model, (wanted,) = benchmark["model"], benchmark["expected"]
        keys = ("along", "sill", "width", "height")
        wall = {
            "start": [0, 0],
            "end": [model["length"] * INCH, 0],
            "thickness": model["thickness"] * INCH,
            "openings": [
                dict(zip(keys, np.multiply(o, INCH).tolist(), strict=True))
                for o in model["openings"]
            ],
        }
        heights = np.diff([0, *model["diaphragm_levels"]]) * INCH
        # The load is all at the top, because the floors below have no weight to speak of.
        weights = [1e-6] * (len(heights) - 1) + [1000]
        settings = PLAIN | {
            "loads.storey_weights": weights,
            "materials.elastic_modulus": model["E"] * KSI,
        }
        along = analysed(
            [{"height": h, "walls": [wall]} for h in heights.tolist()], settings
        ).analysis.directions[0]
        ours = along.storey_displacements[-1] / along.base_shear * model["top_force"] * KIP / INCH
        yield Row(
            f"{benchmark['id']}: {benchmark['origin']}",
            "top displacement",
            wanted["recomputed"],
            ours,
            wanted["rel_tol"],
        )


def plate(edges, b_over_a, nu, count=24):
    """Under unit load, with a short side of 1 and unit rigidity."""
    thickness = 0.002
    x, y = np.meshgrid(np.linspace(0, 1, count + 1), np.linspace(0, b_over_a, count + 1))
    grid = np.arange(x.size).reshape(x.shape)
    quads = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], -1).reshape(
        -1, 4
    )
    corners = np.column_stack([x.ravel(), y.ravel(), 0 * x.ravel()])[quads]
    modulus = 12 * (1 - nu**2) / thickness**3
    blocks = shell_stiffness(corners, np.full(len(quads), thickness), modulus, nu, ShellFactors())
    free = np.zeros((*x.shape, 6), dtype=bool)
    free[..., 2:5] = True
    # For the edges along x, those along y, and the corners.
    held = {
        "simply_supported": ([2, 4], [2, 3], []),
        "clamped": ([2, 3, 4], [2, 3, 4], []),
        "interior_panel_on_points": ([3], [4], [2]),
    }[edges]
    free[::count, :, held[0]] = free[:, ::count, held[1]] = free[::count, ::count, held[2]] = False
    loads = np.zeros(free.size)
    np.add.at(loads, 6 * quads + 2, b_over_a / count**2 / 4)
    kept, moved, freedoms = np.flatnonzero(free), np.zeros(free.size), freedoms_of(quads)
    stiffness = scatter(blocks, freedoms, freedoms, (free.size, free.size))[kept][:, kept]
    moved[kept] = Solver(stiffness).solve(loads[kept, None])[:, 0]
    forces = (blocks @ moved[freedoms][..., None]).reshape(count, count, 4, 6)
    half = count // 2

    def about_y(line):
        return -(forces[half, line, 0, 4] + forces[half - 1, line, 3, 4]) * count / b_over_a

    def about_x(line):
        return (forces[line, half, 0, 3] + forces[line, half - 1, 1, 3]) * count

    return {
        "w_centre": moved[6 * grid[half, half] + 2],
        "Mx_centre": about_y(half),
        "My_centre": about_x(half),
        "Mx_mid_long_edge": about_y(0),
        "My_mid_short_edge": about_x(0),
    }


def plates():
    """Plates

    24 × 24 elements. Deflections are in qa⁴/D and moments in qa².
    """
    for benchmark in _benchmarks("plate"):
        ours = plate(**benchmark["model"])
        for wanted in benchmark["expected"]:
            quantity = wanted["quantity"]
            yield Row(
                f"{benchmark['id']}: {benchmark['origin']}",
                quantity.replace("_", " "),
                wanted[wanted["target"]],
                ours[quantity],
                wanted["rel_tol"],
            )

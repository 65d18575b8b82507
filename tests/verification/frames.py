"""Bars, constraints, solver and modes, on frames given node by node."""

import numpy as np
from scipy import sparse

from bimseismic.mechanics.frame import Bars
from bimseismic.mechanics.links import IN_PLAN, free_freedoms, freedoms_of, rotated, scatter
from bimseismic.mechanics.modal import all_modes, combined, correlation
from bimseismic.mechanics.solver import Solver
from tests.verification.rows import Row, reference

FREEDOMS = ("ux", "uy", "uz", "rx", "ry", "rz")


class Frame:
    """From a model in the form of the reference file."""

    def __init__(self, model):
        self.index = {name: i for i, name in enumerate(model["nodes"])}
        points = np.array(list(model["nodes"].values()), dtype=float)
        self.size = 6 * len(points)
        self.ends = np.array(
            [[self.index[str(node)] for node in member[:2]] for member in model["members"]]
        )
        sections = [model["sections"][member[2]] for member in model["members"]]
        self.bars = bars = self._bars(points, sections, model["members"])
        freedoms = freedoms_of(self.ends)
        self.stiffness = scatter(bars.stiffness(), freedoms, freedoms, (self.size, self.size))
        springs = self.vector(
            {node: [0, 0, k, 0, 0, 0] for node, k in model.get("springs_z", {}).items()}
        )
        self.masses = self.vector(model.get("masses", {}))
        halves = bars.length * [section.get("mass_per_length", 0) / 2 for section in sections]
        np.add.at(self.masses, freedoms[:, [0, 1, 2, 6, 7, 8]], halves[:, None])
        self.expand = self._constraints(model, points)
        self.masses *= abs(self.expand).sum(axis=1) > 0
        self.solver = Solver(
            sparse.csr_array(
                self.expand.T @ (self.stiffness + sparse.diags_array(springs)) @ self.expand
            )
        )

    def _bars(self, points, sections, members):
        along = points[self.ends[:, 1]] - points[self.ends[:, 0]]
        length = np.linalg.norm(along, axis=1)
        along /= length[:, None]
        upward = np.where(abs(along[:, 2:]) > 0.999, [1.0, 0, 0], [0, 0, 1.0])
        x = np.cross(upward, along)
        x /= np.linalg.norm(x, axis=1, keepdims=True)
        E, G, A, major, minor, J = (
            np.array([s[key] for s in sections])
            for key in ("E", "G", "A", "I_major", "I_minor", "J")
        )
        shear = G * [section.get("Av", np.inf) for section in sections]
        rigid = np.array([[member[3]["rigid_i"] if member[3:] else 0.0, 0.0] for member in members])
        axes = np.stack([x, np.cross(along, x), along], axis=1)
        return Bars(
            axes,
            length,
            rigid,
            E * A,
            G * J,
            np.column_stack([E * major, E * minor]),
            np.column_stack([shear, shear]),
        )

    def _constraints(self, model, points):
        everywhere = np.isin(FREEDOMS, model.get("restrain_all", []))
        held = np.tile(everywhere, (len(points), 1))
        held[np.setdiff1d(np.arange(len(points)), self.ends), 2:5] = True
        for node, flags in model["supports"].items():
            held[self.index[node]] |= [flag == "1" for flag in flags]
        masters = [self.index[str(each["reference"])] for each in model.get("diaphragms", [])]
        floor = np.full(len(points), -1)
        for number, master in enumerate(masters):
            floor[points[:, 2] == points[master, 2]] = number
        held[np.ix_(floor >= 0, IN_PLAN)] = False
        expand = free_freedoms(points, held, floor, points[masters, :2])
        locked = np.flatnonzero(np.tile(everywhere[IN_PLAN], len(masters)))
        return expand[:, np.setdiff1d(np.arange(expand.shape[1]), locked)]

    def vector(self, by_node):
        values = np.zeros((self.size // 6, 6))
        for node, own in by_node.items():
            values[self.index[node]] = own
        return values.ravel()

    def freedom(self, node, name):
        return 6 * self.index[str(node)] + FREEDOMS.index(name)

    def solve(self, loads):
        return self.expand @ self.solver.solve(self.expand.T @ loads.reshape(self.size, -1))

    def end_forces(self, moved):
        """(member, 12) in global axes."""
        return (self.bars.stiffness() @ moved[freedoms_of(self.ends)])[..., 0]

    def modes(self):
        """Periods, and the inertia forces of each mode over all freedoms."""
        massive = np.flatnonzero(self.masses)
        units = np.eye(self.size)[:, massive]
        modes = all_modes(self.solve(units)[massive], self.masses[massive])
        return modes.periods, units @ modes.inertia

    def participation(self, name):
        return self.modes()[1][FREEDOMS.index(name) :: 6].sum(axis=0)

    def mass_ratios(self, name):
        return self.participation(name) ** 2 / self.masses[FREEDOMS.index(name) :: 6].sum()


def _static(frame, case, wanted):
    moved = frame.solve(frame.vector(case["node_loads"]))
    if wanted["quantity"] == "end_moment":
        forces = rotated(frame.bars.axes, 4) @ frame.end_forces(moved)[..., None]
        return abs(forces[wanted["member"] - 1, 3 if wanted["end"] == "i" else 9, 0])
    values = moved if wanted["quantity"] == "displacement" else frame.stiffness @ moved
    return values[frame.freedom(wanted["node"], wanted["dof"]), 0]


def _modal(frame, case, wanted):
    if wanted["quantity"] == "mass_ratio_percent":
        return 100 * frame.mass_ratios(wanted["dof"])[wanted["mode"] - 1]
    period = frame.modes()[0][wanted["mode"] - 1]
    omega = 2 * np.pi / period
    return {"period": period, "omega": omega, "omega_squared": omega**2}[wanted["quantity"]]


def _spectrum(frame, case, wanted):
    periods, inertia = frame.modes()
    coefficients = correlation(periods, case["damping"])
    if wanted["quantity"] == "cqc_coefficient":
        return coefficients[tuple(np.subtract(wanted["modes"], 1))]
    accelerations = case.get("Sa_by_mode") or case["g"] * np.interp(
        periods, *np.transpose(case["spectrum_T_Sa_g"])
    )
    loads = inertia * frame.participation(case["direction"]) * accelerations
    moved = frame.solve(loads)
    if wanted["quantity"] == "base_shear":
        by_mode = loads[FREEDOMS.index(case["direction"]) :: 6].sum(axis=0)
    elif wanted["quantity"] == "drift":
        by_mode = np.diff([moved[frame.freedom(node, "ux")] for node in wanted["nodes"]], axis=0)[0]
    else:
        by_mode = moved[frame.freedom(wanted["node"], wanted["dof"])]
    if wanted["rule"] == "ABS":
        return abs(by_mode).sum()
    return combined(by_mode, coefficients if wanted["rule"] == "CQC" else np.eye(len(periods)))


def frames():
    """Published frames

    The second-order cantilever is left out: the bars have no geometric stiffness, since the codes
    treat second-order effects by amplification.
    """
    solvers = {"static": _static, "modal": _modal, "spectrum": _spectrum}
    for benchmark in reference("analysis-benchmarks")["benchmarks"]:
        if benchmark["kind"] != "frame" or any(
            c["type"] not in solvers for c in benchmark["cases"].values()
        ):
            continue
        frame = Frame(benchmark["model"])
        for wanted in benchmark["expected"]:
            case = benchmark["cases"][wanted["case"]]
            details = (
                f"{key} {wanted[key]}"
                for key in ("mode", "modes", "member", "node", "dof", "rule")
                if key in wanted
            )
            quantity = ", ".join([wanted["quantity"].replace("_", " "), *details])
            ours = float(solvers[case["type"]](frame, case, wanted))
            yield Row(
                f"{benchmark['id']}: {benchmark['origin']}",
                quantity,
                wanted[wanted["target"]],
                ours,
                wanted["rel_tol"],
            )

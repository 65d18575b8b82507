"""An 8-storey frame with torsion, pushed to 2 % drift, against OpenSeesPy on the same hinges.

OpenSees has no hinge on a surface of planes, so both get moment hinges at the members' nodes: one
at each end of a beam, and two at each end of a column. Ours is timed from assembly to the end of the
push. OpenSees is timed without building its model, and counts by the fastest of the settings whose
points all lie within 2 % of our curve, however few they are.
"""

import time
from dataclasses import replace
from itertools import product

import numpy as np

from bimseismic.assessment.dynamics import cracked, hinged
from bimseismic.mechanics.hinged_frame import HingedFrame
from bimseismic.mechanics.pushover import Push, Surfaces, under_gravity
from bimseismic.mechanics.span_loads import SpanLoads
from tests.assessment.buildings import modelled
from tests.benchmarks.measuring import best
from tests.typed import grid_storey
from tests.verification.hinged_opensees import GAUSS, Twin, even_loads

ROOF = 0.02 * 24
SYSTEMS = ("BandSPD", "BandGeneral", "UmfPack", "Mumps", "SparseSYM", "ProfileSPD")
ALGORITHMS = ("Newton", "NewtonLineSearch", "KrylovNewton")
RIGID, HARDENING = 500, 1e-2  # a spring's stiffness before and after yield, in EI / L
STEPS = (5, 10, 20)
PATIENCE = 4  # s, after which a setting that is halving its steps is given up


def building():
    storey = grid_storey([0, 5, 9.5, 15, 19, 24], [0, 4.5, 10, 14, 19], (0.5, 0.5), repeat=8)
    for column in storey["columns"][:5]:
        column["size"] = [0.5, 0.7]
    return hinged(cracked(modelled([storey], {"analysis.rigid_zones": 0})))


def strengths(dynamics, element):
    """Towards the section's x and y, under the vertical loads."""
    section, axial = element.stations[0].section, dynamics.axial(element)
    return [section.moment(axis, False, axial) for axis in (0, 1)]


class Condensed(Twin):
    """`componentElement`: an elastic bar that condenses the springs at its ends."""

    def element(self, index, element):
        ops, bars = self.ops, self.dynamics.frame.bars
        ends = [self.joint(element.point(along))[0] for along in (0, element.length)]
        kind = "Linear" if element.kind == "beam" else "PDelta"
        ops.geomTransf(kind, turn := self.tag(), *element.axes[1])
        springs = []
        for moment, EI in zip(strengths(self.dynamics, element), bars.EI[index, ::-1], strict=True):
            stiffness = RIGID * EI / element.length
            ops.uniaxialMaterial("Steel01", self.tag(), moment, stiffness, HARDENING / RIGID)
            springs.append(self._tag)
        own = (bars.EA[index], bars.GJ[index], *bars.EI[index])
        return self.bar(element, ends, turn, own, springs)

    def bar(self, element, ends, turn, own, springs):
        properties = (own[0], 1.0, 1.0, *own[1:], turn, *np.repeat(springs, 2).tolist())
        self.ops.element("componentElement", self.tag(), *ends, *properties)
        return self._tag


class ForceBased(Condensed):
    """`forceBeamColumn` with concentrated plasticity."""

    def bar(self, element, ends, turn, own, springs):
        ops, (EA, GJ, EI_y, EI_z) = self.ops, own
        ops.section("Elastic", elastic := self.tag(), 1.0, EA, EI_z, EI_y, 1.0, GJ)
        across = [springs[0], "Mz"] * (element.kind != "beam")
        ops.section("Aggregator", hinge := self.tag(), springs[1], "My", *across)
        weights = (1 / element.length, 0.5, 0.5, 1 / element.length)
        rule = (hinge, elastic, elastic, hinge, 0.0, *GAUSS, 1.0, *weights)
        ops.beamIntegration("UserDefined", self.tag(), 4, *rule)
        ops.element("forceBeamColumn", self._tag, *ends, turn, self._tag)
        return self._tag


ELEMENTS = {"componentElement": Condensed, "forceBeamColumn": ForceBased}


def by_ours(dynamics, pattern):
    model, count = dynamics.model, len(dynamics.model.elements)
    bars, every = dynamics.frame.bars, np.arange(count)
    on_nodes, along_bars = even_loads(model)
    spans = SpanLoads(every, 0 * bars.length, bars.length, along_bars[..., None])
    compression = np.array([dynamics.axial(element) for element in model.elements])
    planes = []
    for element in model.elements:
        own = (np.eye(3)[1:].T / strengths(dynamics, element)).T[list(element.bending_axes)]
        planes += [np.vstack([own, -own])] * 2

    def job():
        places = np.outer(bars.length, [0, 1]).ravel()
        layout = replace(model.layout, station_bar=np.repeat(every, 2), station_position=places)
        frame = HingedFrame(layout, replace(bars, rigid=0 * bars.rigid), compression)
        surfaces = Surfaces.of(planes)
        start, _ = under_gravity(frame, surfaces, frame.loaded(on_nodes.ravel(), spans))
        gauge = dynamics.unit_loads[:, 3 * model.roof + 1]
        push = Push(frame, surfaces, start, dynamics.unit_loads @ pattern, gauge)
        push.advance(1e-6)
        while push.gauges[-1] < ROOF:
            push.advance(1.001 * push.controls[-1] * ROOF / push.gauges[-1])
        return push, push.state(push.controls[-1])

    return best(job)


def by_opensees(dynamics, pattern, kind, system, algorithm, steps):
    twin, roofs = ELEMENTS[kind](dynamics), np.linspace(0, ROOF, steps + 1)
    loads = even_loads(dynamics.model)
    start = time.process_time()
    twin.load(*loads, system, algorithm, steps=1)
    shears, _ = twin.push(pattern, 1, roofs[1:], start + PATIENCE)
    return time.process_time() - start, roofs[1:], shears


def main():
    dynamics = building()
    mode = dynamics.dominant(1)
    pattern = dynamics.modes.inertia[:, mode] * np.sign(dynamics.participation[mode, 1])
    seconds, (push, state) = by_ours(dynamics, pattern)
    ours = np.array(push.factors) * pattern[1::3].sum()
    hinges = int((np.abs(state.plastic) > 1e-6).any(axis=1).sum())
    print(
        f"bimseismic, {len(dynamics.model.elements)} members: {seconds:.2f} s"
        f" for {len(push.factors)} events and {hinges} hinges"
    )
    times = {}

    def trial(*setting):
        name = "OpenSeesPy, {}, {}, {}, {} steps".format(*setting)
        try:
            theirs, at, shears = by_opensees(dynamics, pattern, *setting)
        except (ArithmeticError, AssertionError):
            return print(f"{name}: stalls")
        off = np.abs(shears / np.interp(at, push.gauges, ours) - 1).max()
        print(f"{name}: {theirs:.2f} s, curve within {100 * off:.2f} %")
        if off < 0.02:
            times[setting] = theirs

    for setting in product(ELEMENTS, SYSTEMS[:1], ALGORITHMS, STEPS):
        trial(*setting)
    kind, _, *rest = min(times, key=times.get)
    for system in SYSTEMS[1:]:
        trial(kind, system, *rest)
    fastest = min(times, key=times.get)
    print(f"its fastest, {', '.join(map(str, fastest))}: {times[fastest] / seconds:.1f} times ours")

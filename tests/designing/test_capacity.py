"""The bars chosen, checked again by hand and by a fibre model that shares no code with design."""

import math

import numpy as np
import pytest
from scipy.spatial import ConvexHull

from bimseismic.analysis.forces import MX, MY, VX, VY, N
from tests.designing.buildings import (
    checks_of,
    designed,
    dual,
    dual_storey,
    failing,
    frame,
    random_building,
)
from tests.typed import beam_between, grid_storey

F_YD = 420 / 1.15


def strengths(outcome):
    materials = outcome.project.settings.materials
    return materials.concrete_class.f_ck, materials.steel_grade.f_yk / 1.15


def fibre_hull(size, bars, f_ck, f_yd):
    """Planes round the (N, Mx, My) of many strain states, in kN and kNm."""
    cells = (np.arange(40) + 0.5) / 40 - 0.5
    x, y = (part.ravel() for part in np.meshgrid(cells * size[0], cells * size[1]))
    bx, by, d = np.array(bars, dtype=float).T
    k_1, block, points = min(0.85, 0.85 - 0.006 * (f_ck - 25)), 0.85 * f_ck / 1.5, []
    for angle in np.linspace(0, 2 * np.pi, 48, endpoint=False):
        cos, sin = np.cos(angle) / size[0], np.sin(angle) / size[1]
        top = (abs(cos) * size[0] + abs(sin) * size[1]) / 2
        c = 2 * top * np.append(np.linspace(1e-4, 1.2, 50), [1.5, 2, 9])[:, None]
        inside = np.clip((k_1 * c - (top - cos * x - sin * y)) / (2 * top / 40) + 0.5, 0, 1)
        concrete = block * size[0] * size[1] / len(x) * inside
        below = top - cos * bx - sin * by
        steel = (
            (np.clip(600 * (1 - below / c), -f_yd, f_yd) - block * (below < k_1 * c))
            * np.pi
            * d**2
            / 4
        )
        points.append(
            np.c_[
                (concrete.sum(1) + steel.sum(1)) / 1e3,
                (concrete @ y + steel @ by) / 1e6,
                (concrete @ x + steel @ bx) / 1e6,
            ]
        )
    return ConvexHull(np.vstack(points)).equations


BUILDINGS = [dual, *(lambda seed=seed: random_building(seed) for seed in range(6))]


@pytest.mark.parametrize("build", BUILDINGS)
def test_columns_and_walls_that_pass_carry_every_combination(build):
    outcome, hulls, seen = build(), {}, 0
    passing = {
        c.member
        for c in outcome.design.checks
        if c.id.endswith("strength") and "axial" not in c.id and c.status == "pass"
    }
    for name in sorted(passing):
        member = outcome.project.building.members[name]
        bars = (outcome.design.columns.get(name) or outcome.design.walls[name]).bars
        size = (
            member.section.size
            if name in outcome.design.columns
            else (member.length, member.thickness)
        )
        if (size, bars) not in hulls:
            hulls[size, bars] = fibre_hull(np.array(size) * 1e3, bars, *strengths(outcome))
        planes = hulls[size, bars]
        forces = outcome.analysis.forces.of(name).total[..., [N, MX, MY]].reshape(-1, 3)
        assert (forces * (1, 0.99, 0.99) @ planes[:, :3].T + planes[:, 3]).max() <= 0, name
        seen += 1
    assert seen


@pytest.mark.parametrize("build", BUILDINGS)
def test_beams_that_pass_leave_no_moment_uncovered(build):
    """With the longest lever arm that the placed bars could have, and the stirrups in shear."""
    outcome = build()
    f_ck, f_yd = strengths(outcome)
    for line in outcome.cage.beam_lines:
        for span in line.spans:
            beam, checks = (
                outcome.project.building.members[span.beam],
                checks_of(outcome, span.beam),
            )
            forces = outcome.analysis.forces.of(span.beam)
            x = np.array(
                [
                    np.dot(np.subtract(beam.point(s), line.origin), line.direction)
                    for s in forces.stations
                ]
            )
            for face, id, sign in (("top", "beam.hogging", 1), ("bottom", "beam.sagging", -1)):
                if checks[id].status != "pass":
                    continue
                force, capacity = np.zeros((2, len(x)))
                for bar in (bar for bar in line.bars if bar.role.startswith(face)):
                    xs, level = [p[0] for p in bar.points], bar.points[len(bar.points) // 2][1]
                    arm = beam.depth + level if face == "top" else -level
                    there = (x >= min(xs) - 0.05) & (x <= max(xs) + 0.05)
                    pull = there * bar.count * np.pi * bar.diameter**2 / 4 * f_yd / 1e3
                    force, capacity = force + pull, capacity + pull * arm
                width = beam.width if face == "top" else outcome.analysis.flanges[span.beam].width
                block = np.maximum(force, 1) / (0.85 * f_ck / 1.5 * 1e3 * width)
                # However concrete and steel share the compression, it acts at least this deep.
                steel = outcome.project.settings.materials.cover + 0.014
                capacity -= force * np.where(block < steel, block / 2, steel - steel**2 / block / 2)
                assert ((sign * forces.total[..., MX]).max(axis=0) <= capacity + 1e-6).all(), (
                    span.beam
                )
            if checks["beam.shear"].status == "pass":
                hoops, d = outcome.design.beams[span.beam].stirrups, beam.depth * 1e3 - 35
                steel = hoops.legs * np.pi * hoops.diameter**2 / 4 / hoops.spacing_end * f_yd * d
                concrete = 0.52 * 0.35 * math.sqrt(f_ck) / 1.5 * beam.width * 1e3 * d
                assert np.abs(forces.total[..., VY]).max() * 1e3 <= steel + concrete


def hand_moment(area, width):
    """Of a 600 mm beam with one layer of bars, without its compression steel."""
    return area * F_YD * (556 - area * F_YD / (17 * width) / 2)


def test_beam_capacity_shear_by_hand():
    outcome = designed(
        [grid_storey((0, 5), (0, 5), column=(0.6, 0.6), repeat=5)], {"site.ss": 1.5, "site.s1": 0.6}
    )
    beam = beam_between(outcome, (0, 0), (5, 0), storey=1)
    bars, check = outcome.design.beams[beam.name], checks_of(outcome, beam.name)["beam.shear"]
    at_yield = next(step for step in check.steps if step.symbol == "V_p")
    flange = outcome.analysis.flanges[beam.name].width * 1e3
    moments = hand_moment(bars.top_areas[0], 300) + hand_moment(bars.bottom_areas[2], flange)
    assert at_yield.values["M_ri"] + at_yield.values["M_rj"] == pytest.approx(moments, rel=0.03)
    assert at_yield.values["l_n"] == 4400
    static = outcome.analysis.forces.of(beam.name).static[
        outcome.analysis.forces.combinations.directions >= 0
    ]
    half_the_load = np.ptp(static[..., VY], axis=1).max() / 2 * 1e3
    assert check.location.en != "middle zone" and check.capacity.values["V_c"] == 0
    assert at_yield.values["V_dy"] == pytest.approx(half_the_load, rel=0.01)


def test_an_inner_joint_by_hand():
    outcome = frame()
    column = next(c for c in outcome.project.building.columns if c.storey == 0 and c.at == (5, 0))
    left, right = (
        outcome.design.beams[beam_between(outcome, (a, 0), (b, 0)).name]
        for a, b in ((0, 5), (5, 11))
    )
    assert left.top == right.top and left.top_extra[1] == right.top_extra[0]
    joint = checks_of(outcome, column.name)["joint.shear"]
    pulled = max(
        left.top_areas[2] + right.bottom_areas[0], right.top_areas[0] + left.bottom_areas[2]
    )
    assert joint.demand.result + joint.demand.values["V_kol"] == pytest.approx(525 * pulled)
    assert joint.capacity.result == pytest.approx(600 * 500 * math.sqrt(30))


def test_column_shear_takes_its_own_strength_at_the_foundation_and_the_beams_above():
    outcome = frame()
    for column in (c for c in outcome.project.building.columns if c.storey == 0):
        check = checks_of(outcome, column.name)["column.shear"]
        foot, head = check.steps[:2]
        assert (foot.clause, head.clause) == ("TBDY 2018 7.3.7.3", "TBDY 2018 7.3.7.2")
        assert check.steps[2].result == pytest.approx((foot.result + head.result) / 2400)


def test_column_steel_is_added_to_outlast_the_beams():
    quiet = {"site.ss": 0.4, "site.s1": 0.11, "materials.concrete": "C25"}
    shallow, deep = (
        designed(
            [
                grid_storey(
                    (0, 5, 10),
                    (0, 5, 10),
                    column=(0.45, 0.45),
                    beam=(0.4, depth),
                    height=3.6,
                    repeat=3,
                )
            ],
            quiet,
        )
        for depth in (0.45, 0.8)
    )
    name = next(c.name for c in deep.project.building.columns if c.storey == 0 and c.at == (5, 5))
    light, heavy = (
        sum(d**2 for _, _, d in each.design.columns[name].bars) for each in (shallow, deep)
    )
    assert heavy > 1.2 * light
    assert checks_of(deep, name)["column.strength"].ratio < 0.7
    assert "joint.strong_column" not in failing(deep)


def test_a_wall_follows_its_envelopes_and_steps_down():
    outcome = dual()
    walls = sorted(
        (w for w in outcome.project.building.walls if w.middle == (6.75, 0)), key=lambda w: w.storey
    )
    bars = [outcome.design.walls[wall.name] for wall in walls]
    forces = outcome.analysis.forces.of(walls[0].name).total
    length = walls[0].length * 1e3
    assert bars[0].critical_height == pytest.approx(length)
    assert [b.critical for b in bars] == [True, True, False, False, False, False]
    assert [b.design_moments[0] for b in bars[:2]] == pytest.approx(
        [np.abs(forces[:, 0, MY]).max()] * 2
    )
    assert bars[0].design_shear >= 1.5 * 1.25 * np.abs(forces[..., VX]).max()
    assert min(b.design_shear for b in bars) >= bars[0].design_shear / 2
    zones = [b.end_zone for b in bars]
    assert (
        zones[1] >= 0.2 * length
        and zones[1] > zones[2] > zones[3] > zones[4] > zones[5] >= 0.1 * length
    )


def test_a_squat_wall_has_no_end_zones_and_magnified_forces():
    outcome = designed([dual_storey(repeat=1)])
    wall = outcome.project.building.walls[0]
    bars, forces = outcome.design.walls[wall.name], outcome.analysis.forces.of(wall.name)
    factor = 3 / (1 + 3 / wall.length) * max(system.d for system in outcome.analysis.basis.systems)
    assert (bars.end_zone, bars.end_ties) == (0, None)
    assert bars.design_shear == pytest.approx(
        (np.abs(forces.static) + factor * np.abs(forces.earthquake))[..., VX].max()
    )

"""Slab loads, weights and masses against closed forms."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bimseismic import InputError
from bimseismic.analysis.forces import MX, VY, N, T
from bimseismic.model.geometry import turned
from tests.typed import PLAIN, analysed, beam_between, grid_storey, rectangle

SLENDER = (0.3, 0.3)


def load_on(outcome, start, end, case="Q"):
    ends = outcome.analysis.end_forces[beam_between(outcome, start, end).name][case]
    return ends[:, 2].sum()


def test_a_rectangular_panel_follows_the_45_degree_pattern():
    outcome = analysed([grid_storey([0, 6], [0, 4])], PLAIN)
    assert load_on(outcome, (0, 0), (6, 0)) == pytest.approx(2.0 * (6 + 2) / 2 * 2, rel=1e-3)
    assert load_on(outcome, (0, 0), (0, 4)) == pytest.approx(2.0 * 4 * 2 / 2, rel=1e-3)


def test_the_diagram_between_the_ends_is_that_of_a_triangular_load():
    outcome = analysed([grid_storey([0, 5], [0, 5])], PLAIN)
    beam = beam_between(outcome, (0, 0), (5, 0))
    forces = outcome.analysis.forces
    x, diagram = forces.of(beam.name).stations, forces.case(beam.name, "Q")
    peak, near = 2.0 * 2.5, np.minimum(x, 5 - x)
    sagging = peak * 5 * near / 4 - peak * near**3 / (3 * 5)
    assert diagram[0, MX] - diagram[:, MX] == pytest.approx(sagging - sagging[0], abs=0.03)
    assert diagram[0, VY] == pytest.approx(-(peak * 5 / 4 - peak * 0.25**2 / 5), rel=2e-3)


def test_concrete_is_weighed_once():
    storey = grid_storey([0, 6], [0, 4], column=(0.4, 0.4))
    storey["slabs"][0]["outline"] = rectangle(-0.2, -0.2, 6.2, 4.2)
    outcome = analysed([storey], PLAIN | {"site.snow": 1.0})
    area = 6.4 * 4.4
    columns, beams = 4 * 0.16 * 2.85, 2 * (5.6 + 3.6) * 0.3 * 0.45
    dead = 25 * (0.15 * area + columns + beams) + 1.5 * area
    balance = outcome.analysis.equilibrium
    assert [balance[case].reaction for case in "GQS"] == pytest.approx([dead, 2 * area, 0.8 * area])
    expected = dead - 25 * columns / 2 + 0.3 * 2 * area + 0.3 * 0.8 * area
    assert outcome.analysis.masses[0].weight == pytest.approx(expected)


def test_the_mass_has_the_polar_inertia_of_a_plate_on_four_posts():
    storey = grid_storey([0, 8], [0, 5], column=(0.4, 0.4)) | {"beams": []}
    storey["slabs"][0]["outline"] = rectangle(-1, -1, 9, 6)
    options = {"loads.live": 0, "loads.balcony": 0, "loads.finishes": 0, "site.snow": 0}
    mass = analysed([storey], PLAIN | options).analysis.masses[0]
    plate, posts = 25 * 0.15 * 70 / 9.81, 25 * 4 * 0.16 * 2.85 / 2 / 9.81
    assert mass.centre == pytest.approx((4, 2.5))
    assert mass.polar_inertia == pytest.approx(
        plate * (10**2 + 7**2) / 12 + posts * (4**2 + 2.5**2)
    )


def test_a_balcony_hands_its_moment_to_the_panel_behind():
    storey = grid_storey([0, 6], [0, 4])
    storey["slabs"].append({"outline": rectangle(0, 4, 6, 5.5), "thickness": 0.15})
    outcome = analysed([storey], PLAIN | {"loads.live": 0})
    total = 5.0 * 6 * 1.5
    feet = {
        c.at: outcome.analysis.end_forces[c.name]["Q"][0] for c in outcome.project.building.columns
    }
    carried = sum(foot[2] for foot in feet.values())
    assert carried == pytest.approx(total, abs=5.0 * 6 * 1e-4)  # outlines are kept to 0.1 mm
    assert sum(foot[3] + y * foot[2] for (_, y), foot in feet.items()) == pytest.approx(
        carried * 4.75, rel=1e-5
    )
    assert load_on(outcome, (0, 4), (6, 4)) > total > 0 > load_on(outcome, (0, 0), (6, 0))


def test_an_overhang_with_no_panel_behind_twists_its_beam():
    storey = grid_storey([0, 6], [0, 4])
    storey["slabs"] = [{"outline": rectangle(0, 4, 6, 5.5), "thickness": 0.15, "balcony": True}]
    outcome = analysed([storey], PLAIN)
    torsion = outcome.analysis.forces.case(beam_between(outcome, (0, 4), (6, 4)).name, "Q")[:, T]
    assert abs(torsion[0]) == pytest.approx(5.0 * 1.5**2 / 2 * 5.5 / 2, rel=1e-3)


def test_a_partition_on_the_slab_reaches_the_ground_where_statics_puts_it():
    storey = grid_storey([0, 6], [0, 4])
    bare = analysed([storey], PLAIN)
    storey["line_loads"] = [{"start": [1.0, 1.2], "end": [3.0, 1.2], "dead": 7.0}]
    loaded = analysed([storey], PLAIN)
    total = np.zeros(3)
    for column in loaded.project.building.columns:
        extra = (
            loaded.analysis.end_forces[column.name]["G"][0]
            - bare.analysis.end_forces[column.name]["G"][0]
        )
        x, y = column.at
        total += (extra[2], x * extra[2] - extra[4], y * extra[2] + extra[3])
    assert total == pytest.approx([14, 14 * 2.0, 14 * 1.2])


def test_alternate_spans_give_the_largest_sagging_moment():
    outcome = analysed([grid_storey([0, 6, 12], [0, 6], column=SLENDER)], PLAIN | {"loads.live": 5})
    forces = outcome.analysis.forces
    left, right = (beam_between(outcome, (x, 0), (x + 6, 0)).name for x in (0, 6))
    middles = {
        case: [-forces.case(name, case)[10, MX] for name in (left, right)]
        for case in ("Q", "Q1", "Q2")
    }
    assert np.argmax(middles["Q1"]) != np.argmax(middles["Q2"])
    assert np.add(middles["Q1"], middles["Q2"]) == pytest.approx(middles["Q"], rel=1e-4)
    assert max(middles["Q1"]) > middles["Q"][0] > 0 > min(middles["Q1"])


def test_snow_lies_only_where_nothing_is_above():
    storeys = [grid_storey([0, 5, 10], [0, 4]), grid_storey([0, 5], [0, 4])]
    masses = analysed(storeys, PLAIN).analysis.masses
    assert [mass.snow for mass in masses] == pytest.approx([0.6 * 20] * 2)


def test_a_stair_over_an_opening_is_carried():
    storey = grid_storey([0, 5, 8], [0, 4])
    storey["slabs"][0]["outline"] = rectangle(0, 0, 5, 4)
    storey["area_loads"] = [{"kind": "stair", "outline": rectangle(5, 0, 8, 4), "dead": 6.0}]
    outcome = analysed([storey], PLAIN)
    carried = sum(
        outcome.analysis.forces.case(c.name, "Q")[0, N] for c in outcome.project.building.columns
    )
    assert carried == pytest.approx(2.0 * 20 + 3.5 * 12)


def test_storey_weights_must_match_the_storeys():
    with pytest.raises(InputError, match=r"loads\.storey_weights.*2 weights for 3 storeys"):
        analysed([grid_storey([0, 5], [0, 4], repeat=3)], {"loads.storey_weights": [100, 100]})


def moved(storey, angle, shift):
    def place(point):
        return list(np.add(turned(point, angle), shift))

    def member(item):
        item = {k: place(v) if k in ("at", "start", "end") else v for k, v in item.items()}
        if "outline" in item:
            item["outline"] = [place(point) for point in item["outline"]]
            item["holes"] = [[place(point) for point in hole] for hole in item.get("holes", ())]
        return item | {"angle": angle} if "at" in item else item

    return {
        k: [member(item) for item in v] if isinstance(v, list) else v for k, v in storey.items()
    }


@st.composite
def buildings(draw):
    bays = st.lists(st.integers(30, 70), min_size=1, max_size=3)
    xs, ys = ([0.0, *(np.cumsum(draw(bays)) / 10).tolist()] for _ in range(2))
    storey = grid_storey(xs, ys, column=(0.4, 0.6), repeat=draw(st.integers(1, 3)))
    storey["slabs"][0]["holes"] = [rectangle(0.8, 0.9, 1.9, 2.4)]
    reach = draw(st.integers(8, 20)) / 10
    storey["slabs"].append({"outline": rectangle(0.5, -reach, xs[1], 0), "thickness": 0.18})
    storey["line_loads"] = [{"start": [0.4, 0.3], "end": [xs[-1], ys[-1] - 1], "dead": 5.0}]
    if draw(st.booleans()):
        storey["walls"] = [{"start": [xs[-1], 0.3], "end": [xs[-1], 2.3], "thickness": 0.25}]
    return storey


@settings(max_examples=12, deadline=None, derandomize=True)
@given(buildings(), st.integers(0, 359), st.sampled_from(["rigid", "shell"]))
def test_member_forces_at_the_base_balance_the_loads_however_the_building_is_turned(
    storey, angle, floors
):
    outcome = analysed([moved(storey, angle, (40, -15))], {"analysis.floors": floors})
    building, analysis = outcome.project.building, outcome.analysis
    assert max(balance.error for balance in analysis.equilibrium.values()) < 1e-7
    feet = [(c.name, c.at) for c in building.columns if c.storey == 0]
    feet += [(w.name, w.middle) for w in building.walls if w.storey == 0]
    for case in ("G", "Q", "EX", "EY"):
        forces = np.array([analysis.end_forces[name][case][0] for name, _ in feet])
        moments = forces[:, 3:] + np.cross([(*at, 0) for _, at in feet], forces[:, :3])
        balance = analysis.equilibrium[case]
        assert np.linalg.norm(forces[:, :3].sum(axis=0)) == pytest.approx(balance.applied, rel=1e-6)
        assert np.linalg.norm(moments.sum(axis=0)) == pytest.approx(
            balance.applied_moment, rel=1e-6
        )


@settings(max_examples=8, deadline=None, derandomize=True)
@given(buildings(), st.integers(1, 359))
def test_turning_a_building_leaves_its_periods(storey, angle):
    options = {"analysis.floors": "rigid"}
    straight, skew = (
        analysed([each], options).analysis for each in (storey, moved(storey, angle, (3, 7)))
    )
    assert [m.period for m in skew.modes] == pytest.approx(
        [m.period for m in straight.modes], rel=1e-3
    )


@pytest.mark.parametrize(
    ("kind", "change"),
    [
        ("columns", {"size": [0.5, 0.9]}),
        ("columns", {"angle": 30}),
        ("beams", {"size": [0.3, 0.8]}),
        ("slabs", {"thickness": 0.2}),
        ("slabs", {"holes": [rectangle(0.4, 0.4, 3, 3)]}),
        ("slabs", {"live": 5.0}),
        ("slabs", {"finishes": 3.0}),
    ],
)
def test_a_storey_that_differs_in_one_member_is_not_taken_for_the_one_below(kind, change):
    """What its floor adds is the same, whichever storey lies under it."""
    plain = grid_storey([0, 6, 10], [0, 4])
    other = plain | {kind: [plain[kind][0] | change, *plain[kind][1:]]}
    mixed, alone = (analysed([lowest, other]).analysis for lowest in (plain, other))
    for name, value in vars(alone.masses[1]).items():
        assert getattr(mixed.masses[1], name) == pytest.approx(value)
    upper = [name for name in alone.flanges if name.startswith("K1")]
    assert upper and all(mixed.flanges[name] == alone.flanges[name] for name in upper)

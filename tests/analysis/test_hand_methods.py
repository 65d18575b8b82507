"""Muto and Smith against K. Ataş's frame (MSc thesis, Harran University, 2006), and closed forms."""

import json
from dataclasses import replace
from functools import cache

import pypdfium2
import pytest

from bimseismic.analysis.hand import as_results, cross_check, zero_moment
from bimseismic.pipeline import design_analysed
from bimseismic.writers.booklet.hand_methods import hand_methods
from bimseismic.writers.booklet.pages import Booklet
from bimseismic.writers.booklet.story import Story
from tests.designing.buildings import random_building, with_walls
from tests.support import shared
from tests.typed import PLAIN, analysed, beam_between, grid_storey

E = 30e6


def by_hand(outcome):
    return cross_check(outcome.project.building, outcome.analysis, E)


@cache
def atas():
    """The reference, its X direction by hand under the thesis's forces, and the 3D outcome."""
    case = json.loads(shared("reference/atas-2006-frame.json").read_text(encoding="utf-8"))
    given = case["building"]
    xs, ys = (tuple(given["grid"][axis].values()) for axis in "xy")
    storey = grid_storey(xs, ys, beam=(0.25, 0.6), repeat=5)
    storey["columns"] = [
        {"at": [c["x"], c["y"]], "size": [c["size_x"], c["size_y"]]} for c in given["columns"]
    ]
    storey["slabs"][0]["thickness"] = given["slab_thickness"]
    outcome = analysed([storey], PLAIN | {"analysis.beam_flanges": True})
    x, y = outcome.analysis.directions
    loaded = replace(
        outcome.analysis, directions=(replace(x, storey_forces=tuple(given["storey_forces"])), y)
    )
    return case, cross_check(outcome.project.building, loaded, E).directions[0], outcome


def atas_columns(block, method):
    """Each column's name with its row of the reference."""
    case, _, outcome = atas()
    places = {c["id"]: (c["x"], c["y"]) for c in case["building"]["columns"]}
    names = {(c.storey + 1, c.at): c.name for c in outcome.project.building.columns}
    rows = [
        (names[int(storey), places[id]], row)
        for storey, groups in case[block][method]["storeys"].items()
        for row in groups
        for id in row["columns"]
    ]
    assert len(rows) == 100
    return rows


def signed(forces):
    return [-forces.moment_top, forces.moment_bottom]


def test_muto_as_recomputed():
    case, hand, _ = atas()
    for name, row in atas_columns("recomputed", "muto"):
        values, forces = hand.muto_values[name], hand.frames["muto"].columns[name]
        assert [values.k_bar, values.d, forces.shear, *signed(forces)] == pytest.approx(
            [row["k_bar"], row["D"], row["V"], *row["M_derived"]], rel=0.002
        )
        assert values.y == pytest.approx(row["y_derived"], abs=0.002)
    assert hand.displacements == pytest.approx(
        case["recomputed"]["muto"]["floor_displacement"], rel=0.002
    )


def test_muto_as_published():
    case, hand, outcome = atas()
    for name, row in atas_columns("published", "muto"):
        values, forces = hand.muto_values[name], hand.frames["muto"].columns[name]
        assert [values.k_bar, values.d] == pytest.approx([row["k_bar"], row["D"]], rel=0.035)
        assert forces.shear == pytest.approx(row["V"], rel=0.02)
        if "skip" not in row:
            assert values.y == pytest.approx(row["y"], abs=0.035)
            assert signed(forces) == pytest.approx(row["M"], abs=0.04 * row["V"] * 3)
    example, beams = case["published"]["muto"]["roof_beam_example"], hand.frames["muto"].beams
    left, right = (beams[beam_between(outcome, (6, 0), (x, 0), 4).name] for x in (0, 11))
    found = [left.moment_end, right.moment_start]
    assert found == pytest.approx(
        [example["to_beam_A1_A2"], example["to_beam_A2_A3"]], abs=0.04 * 33.74 * 3
    )
    assert found[0] / sum(found) == pytest.approx(
        example["to_beam_A1_A2"] / example["column_moment"], rel=0.002
    )
    assert left.shear == pytest.approx(example["shear_in_beam_A1_A2"], rel=0.02)


@pytest.mark.parametrize(("block", "tolerance"), [("recomputed", 0.002), ("published", 0.02)])
def test_smith(block, tolerance):
    columns = atas()[1].frames["smith"].columns
    for name, row in atas_columns(block, "smith"):
        assert [columns[name].shear, *signed(columns[name])] == pytest.approx(
            [row["V"], *row["M"]], rel=tolerance
        )


@pytest.mark.parametrize("direction", [0, 1])
def test_muto_is_exact_for_a_portal_and_has_the_3d_signs(direction):
    """With one storey and one bay, the standard frame is the frame itself."""
    outcome = analysed(
        [grid_storey((0, 8), (0, 6), column=(0.3, 0.4))], PLAIN | {"analysis.beam_flanges": True}
    )
    hand = by_hand(outcome).directions[direction]
    muto = hand.frames["muto"]
    assert (len(muto.columns), len(muto.beams)) == (4, 2)
    for own, analysed_3d in (
        (muto.columns, hand.analysed.columns),
        (muto.beams, hand.analysed.beams),
    ):
        for name, forces in own.items():
            assert forces == pytest.approx(analysed_3d[name], rel=0.005)  # the columns shorten


def test_the_corrections_move_the_point_towards_the_softer_end():
    assert [zero_moment.for_beams(0.3, *ends) for ends in ((1, 2), (2, 1))] == [0.20, -0.20]
    assert [zero_moment.for_storey(0.1, ratio) for ratio in (0.6, 1.0, 1.5, 3)] == pytest.approx(
        [-0.10, 0, 0.125, 0.25]
    )
    storeys = [
        grid_storey((0, 6), (0, 6), beam=(0.25, 0.35), height=h, repeat=2) for h in (3.0, 4.8)
    ]
    outcome = analysed(storeys, PLAIN)
    values = by_hand(outcome).directions[0].muto_values
    for column in outcome.project.building.columns:
        k_bar, _, y = values[column.name]
        shift = y - zero_moment.regular(k_bar, 4)[column.storey]
        assert (shift > 0.005) == (column.storey in (1, 2))


def test_walls_alone_are_a_cantilever():
    storey = grid_storey((0, 12), (0, 12), repeat=5) | {"columns": [], "beams": []}
    ends = [([4, y], [8, y]) for y in (0, 12)] + [([x, 4], [x, 8]) for x in (0, 12)]
    storey["walls"] = [{"start": a, "end": b, "thickness": 0.25} for a, b in ends]
    outcome = analysed([storey], PLAIN)
    for hand, result in zip(by_hand(outcome).directions, outcome.analysis.directions, strict=True):
        assert not hand.frames["muto"].columns
        assert len(hand.walls) == 10
        for name, forces in hand.walls.items():
            assert forces == pytest.approx(hand.analysed_walls[name], rel=0.02)
        EI, GA = E * 2 * 0.25 * 4**3 / 12, 0.4 * E * 2 * 0.25 * 4 * 5 / 6
        loads = zip(result.storey_forces, range(3, 16, 3), strict=True)
        roof = sum(f * z**2 * (45 - z) / (6 * EI) + f * z / GA for f, z in loads)
        assert hand.displacements[-1] == pytest.approx(roof)


@cache
def tube(language="en"):
    grid = [2.5 * i for i in range(5)]
    storey = grid_storey(grid, grid, repeat=8)

    def outside(*points):
        return any(all(p[axis] == edge for p in points) for axis in (0, 1) for edge in (0, 10))

    storey["columns"] = [c for c in storey["columns"] if outside(c["at"])]
    storey["beams"] = [b for b in storey["beams"] if outside(b["start"], b["end"])]
    return analysed([storey], PLAIN | {"project.language": language})


def test_a_tube_loads_the_corners_of_its_flange_most():
    for hand in by_hand(tube()).directions:
        lag = hand.shear_lag
        assert lag.positions == (0, 2.5, 5, 7.5, 10)
        assert lag.forces[0] > lag.uniform[0] > lag.forces[2] > 0
        assert lag.forces == pytest.approx(lag.forces[::-1], rel=1e-3)
    assert by_hand(atas()[2]).directions[0].shear_lag is None


def test_a_frame_on_a_rigid_basement_is_fixed_at_the_ground_floor():
    grid = ((0, 5, 10), (0, 5, 10))
    sides = [((0, v), (10, v)) for v in (0, 10)] + [((v, 0), (v, 10)) for v in (0, 10)]
    basement = with_walls(grid_storey(*grid), *sides)
    basement["columns"] = grid_storey(*grid)["columns"]
    sunk, plain = (
        analysed([*below, grid_storey(*grid, repeat=3)], PLAIN) for below in ([basement], [])
    )
    assert sunk.analysis.basis.basement_storeys == 1
    found, expected = (by_hand(each).directions[0] for each in (sunk, plain))
    assert not found.walls
    assert sorted(v.y for v in found.muto_values.values()) == pytest.approx(
        sorted(v.y for v in expected.muto_values.values())
    )


def flat_slab():
    storey = grid_storey((0, 5, 10), (0, 5), repeat=2) | {"beams": []}
    storey["columns"][0] = {"at": [0, 0], "diameter": 0.5}
    return analysed([storey])


@pytest.mark.parametrize(
    "build", [flat_slab, lambda: random_building(1), lambda: random_building(2)]
)
def test_any_building_gives_finite_results_that_add_up_to_the_storey_shear(build):
    outcome = build()
    hand, members = by_hand(outcome), outcome.project.building.members
    results = json.loads(json.dumps(as_results(hand), allow_nan=False))
    for axis, own in zip("xy", hand.directions, strict=True):
        shears = results["muto"][axis] | results["cantilever"][axis]
        assert shears
        for storey in {members[name].storey for name in shears}:
            total = sum(f["shear"] for name, f in shears.items() if members[name].storey == storey)
            assert total == pytest.approx(own.storey_shears[storey])


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: design_analysed(tube()), ["Muto and Smith along Y", "Shear lag in the tube"]),
        (lambda: random_building(1), ["X doğrultusunda konsol olarak perdeler", "Smith"]),
        (lambda: design_analysed(flat_slab()), ["Muto"]),
    ],
)
def test_the_chapter(build, words, tmp_path):
    designed = build()
    story = Story(designed)
    hand_methods(story, by_hand(designed))
    Booklet(story, tmp_path / "hand.pdf").write()
    text = " ".join(
        page.get_textpage().get_text_range()
        for page in pypdfium2.PdfDocument(tmp_path / "hand.pdf")
    )
    assert all(each in text for each in words)

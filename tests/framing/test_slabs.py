import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from bimseismic.model.geometry import turned
from tests.framing.plans import assumed, bays, beam, slab, typed


def floor(*slabs, **plan):
    return typed({**bays(**plan), "slabs": slabs})


def bounds(building):
    return [panel.footprint.bounds for panel in building.slabs]


def test_a_slab_is_cut_on_the_axes_and_keeps_its_edge_strips():
    building = floor(slab(-0.15, -0.15, 10.15, 5.15), xs=(0, 6, 10))
    assert bounds(building) == [(-0.15, -0.15, 6, 5.15), (6, -0.15, 10.15, 5.15)]
    assert [len(panel.outline) for panel in building.slabs] == [4, 4]


def test_panels_drawn_between_faces_are_carried_over_the_beams():
    thin, thick = slab(0.15, 0.15, 5.85, 4.85), slab(6.15, 0.15, 9.85, 4.85, thickness=0.2)
    building = floor(thin, thick, xs=(0, 6, 10))
    assert bounds(building) == [(-0.15, -0.15, 6, 5.15), (6, -0.15, 10.15, 5.15)]
    assert [panel.thickness for panel in building.slabs] == [0.15, 0.2]
    assert sum(panel.footprint.area for panel in building.slabs) == approx(10.3 * 5.3)


def test_the_strip_round_a_bay_left_open_joins_its_neighbours():
    hole = slab(4.15, 4.15, 7.85, 7.85)["outline"]
    building = floor(slab(0, 0, 12, 12, holes=[hole]), xs=(0, 4, 8, 12), ys=(0, 4, 8, 12))
    assert len(building.slabs) == 8
    assert sum(panel.footprint.area for panel in building.slabs) == approx(144 - 3.7**2)
    assert assumed(building, "Zemin: 14 m²")


def test_a_hole_stays_in_its_panel():
    (panel,) = floor(slab(0, 0, 6, 5, holes=[slab(2, 2, 3, 3)["outline"]])).slabs
    assert panel.holes == (((2, 2), (3, 2), (3, 3), (2, 3)),)


def test_what_projects_beyond_the_beams_is_a_balcony_unless_the_user_says_not():
    building = floor(slab(0, 0, 7.5, 5), slab(1, -1, 3, 0, balcony=False))
    assert {p.footprint.bounds: p.balcony for p in building.slabs} == {
        (0, 0, 6, 5): False,
        (6, 0, 7.5, 5): True,
        (1, -1, 3, 0): False,
    }


def test_a_flat_slab_is_no_balcony():
    (panel,) = typed({**bays(), "beams": []}).slabs
    assert (panel.balcony, panel.footprint.area) == (False, 30)


def test_a_slab_given_twice_counts_once():
    building = floor(slab(0, 0, 6, 5, name="A"), slab(0, 0, 6, 5, name="B"))
    assert [panel.footprint.area for panel in building.slabs] == [30]
    assert [entry.source_id for entry in building.report.skipped] == ["B"]


@settings(derandomize=True, max_examples=25, deadline=None)
@given(angle=st.floats(0, 90), edge=st.sampled_from([0, 0.15, 0.3]), x=st.floats(2, 4))
def test_panels_tile_a_turned_floor_with_a_skew_beam(angle, edge, x):
    storey = bays(xs=(0, 6, 10), beams=[beam((x, 0), (3, 5))])
    storey["slabs"] = [slab(-edge, -edge, 10 + edge, 5 + edge)]
    for entry in storey["columns"]:
        entry.update(at=turned(entry["at"], angle), angle=angle)
    for entry in storey["beams"]:
        entry.update(start=turned(entry["start"], angle), end=turned(entry["end"], angle))
    for entry in storey["slabs"]:
        entry["outline"] = [turned(point, angle) for point in entry["outline"]]
    panels = typed(storey).slabs
    area = (10 + 2 * edge) * (5 + 2 * edge)
    assert [panel.balcony for panel in panels] == [False] * 3
    assert sum(panel.footprint.area for panel in panels) == approx(area, abs=0.01)
    assert shapely.union_all([panel.footprint for panel in panels]).area == approx(area, abs=0.01)

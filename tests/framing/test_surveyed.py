from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from shapely import Point, Polygon, affinity

from bimseismic.framing import frame
from bimseismic.framing.materials import material
from bimseismic.model.building import Opening
from bimseismic.model.errors import InputError
from bimseismic.model.geometry import turned
from bimseismic.model.survey import Layer, Level, Survey
from tests.framing.plans import (
    WALL_RATIO,
    assert_accounted,
    assert_same,
    assumed,
    drawn_frame,
    solid,
)

AERATED = (Layer("Gazbeton"),)


def framed(shapes, **more):
    building = frame(Survey(tuple(shapes), **more), WALL_RATIO)
    assert_accounted([shape.source_id for shape in shapes], building)
    return building


def changed(kind, change):
    """The frame with each shape of that kind replaced by the shapes that `change` gives."""
    return [new for s in drawn_frame() for new in (change(s) if s.kind == kind else [s])]


def test_floors_come_from_geometry_and_names_from_the_levels():
    shapes = [replace(s, bottom=s.bottom - 3, top=s.top - 3) for s in drawn_frame()]
    levels = (Level("BODRUM", -3), Level("Ara kot", -1.4), Level("Zemin", 0.05))
    building = framed(shapes, levels=levels)
    found = [(storey.name, storey.code, storey.elevation) for storey in building.storeys]
    assert found == [("BODRUM", "B", 3), ("Zemin", "Z", 6)]
    assert building.placement.origin == (0, 0, -3)
    assert (len(building.columns), len(building.beams), len(building.slabs)) == (12, 14, 4)


def between_beams(shape):
    bays = ((0.15, 0.15, 5.85, 4.85), (6.15, 0.15, 9.85, 4.85))
    return [solid(f"{shape.source_id}{b}", "slab", b, shape.bottom, shape.top) for b in bays]


STYLES = {
    "columns through all storeys": ("column", lambda s: [replace(s, top=6)] * (s.bottom == 0)),
    "columns that stop under the beams": ("column", lambda s: [replace(s, top=s.top - 0.6)]),
    "columns in pieces": (
        "column",
        lambda s: [replace(s, top=s.top - 0.4), replace(s, source_id=s.source_id + "+", bottom=s.top - 0.25)],
    ),
    "columns drawn twice": ("column", lambda s: [s, replace(s, source_id=s.source_id + "+", top=s.top - 0.3)]),
    "beams under the slab": ("beam", lambda s: [replace(s, top=s.top - 0.15)]),
    "beams drawn twice": ("beam", lambda s: [s, replace(s, source_id=s.source_id + "+")]),
    "beams with no material": ("beam", lambda s: [replace(s, layers=())]),
    "slabs between beams": ("slab", between_beams),
}  # fmt: skip


@pytest.mark.parametrize("style", STYLES)
def test_the_way_of_drawing_does_not_change_the_structure(style):
    assert_same(framed(changed(*STYLES[style])), framed(drawn_frame()), without=["source_ids"])


def furnished():
    return [
        *drawn_frame(),
        solid("wall", "wall", (2, -0.15, 4, 0.15), 0, 6),
        solid("infill", "wall", (0, 4.9, 10, 5.1), 0, 6, AERATED),
        solid("balcony", "slab", (1, 5.15, 4, 6.5), 2.85, 3),
    ]


@settings(derandomize=True, max_examples=20, deadline=None)
@given(
    angle=st.floats(-44, 44).filter(lambda angle: abs(angle) > 0.1),
    shift=st.tuples(st.floats(-4e6, 4e6), st.floats(-4e6, 4e6), st.floats(-100, 3000)),
    order=st.permutations(furnished()),
)
def test_moving_turning_and_reordering_give_the_same_structure(angle, shift, order):
    def moved(shape):
        footprint = affinity.translate(affinity.rotate(shape.footprint, angle, (0, 0)), *shift[:2])
        return replace(
            shape, footprint=footprint, bottom=shape.bottom + shift[2], top=shape.top + shift[2]
        )

    building = framed([moved(shape) for shape in order])
    assert_same(building, framed(furnished()), within=0.01, without=["placement"])
    x, y = turned((10, 5), angle)
    expected = (x + shift[0], y + shift[1], 6 + shift[2])
    assert building.placement.to_source((10, 5), 6) == approx(expected, abs=1e-3)


def test_infill_is_weighed_by_storey_without_its_openings_or_what_concrete_hides():
    window = solid("window", "wall", (2, -1, 4, 1), 4, 5.2)
    infill = solid("infill", "wall", (-0.2, -0.1, 6.2, 0.1), 0, 6, AERATED, openings=(window,))
    ground, upper = framed([*drawn_frame(), infill]).line_loads
    per_square_metre = 0.2 * 7 + 2 * 0.02 * 20
    assert (ground.storey, upper.storey, upper.start, upper.end) == (-1, 0, (0.2, 0), (5.8, 0))
    assert ground.dead == approx(per_square_metre * 2.4)
    assert upper.dead * 5.6 == approx(per_square_metre * (5.6 * 2.4 - 2 * 1.2), rel=1e-3)
    assert (ground.shear_area, upper.shear_area) == approx((0.2 * 5.6, 0.2 * 3.6))


def test_a_bent_or_curved_partition_keeps_its_weight():
    bent = Polygon([(1, 1), (4, 1), (4, 1.1), (1.1, 1.1), (1.1, 3), (1, 3)])
    curved = Point(8, 2.5).buffer(1.5).difference(Point(8, 2.5).buffer(1.4))
    for outline in (bent, curved):
        partition = replace(solid("p", "wall", (0, 0, 1, 1), 3, 5, AERATED), footprint=outline)
        loads = framed([*drawn_frame(), partition]).line_loads
        expected = outline.area * 2 * (7 + 0.8 / 0.1)
        assert sum(load.dead * load.length for load in loads) == approx(expected, rel=0.03)


def test_a_concrete_parapet_is_weight_and_a_garden_wall_is_not():
    parapet = solid("parapet", "wall", (0, -0.1, 10, 0.1), 6, 7)
    building = framed(
        [*drawn_frame(), parapet, solid("garden", "wall", (0, -6, 9, -5.8), 0, 1, AERATED)]
    )
    assert [(load.storey, load.dead, load.shear_area) for load in building.line_loads] == [
        (1, 5, 0)
    ]
    assert [entry.source_id for entry in building.report.skipped] == ["garden"]
    assert not building.walls


def test_a_wall_in_panels_round_a_door_is_one_wall_with_an_opening():
    panels = [
        solid("left", "wall", (1, -0.15, 2.5, 0.15), 0, 3),
        solid("lintel", "wall", (2.5, -0.15, 3.5, 0.15), 2.1, 3),
        solid("right", "wall", (3.5, -0.15, 5, 0.15), 0, 3),
    ]
    (wall,) = framed([*drawn_frame(), *panels]).walls
    assert (wall.start, wall.end, wall.openings) == ((1, 0), (5, 0), (Opening(1.5, 0, 1, 2.1),))


def test_round_and_l_shaped_columns_keep_their_sections():
    shapes = drawn_frame(storeys=1)
    ell = Polygon([(-0.2, 4.8), (0.6, 4.8), (0.6, 5.2), (0.2, 5.2), (0.2, 5.6), (-0.2, 5.6)])
    shapes[:2] = [
        replace(shapes[0], footprint=Point(0, 0).buffer(0.25, 4)),
        replace(shapes[1], footprint=ell),
    ]
    columns = {column.source_ids[0]: column for column in framed(shapes).columns}
    assert (columns["c000"].section.shape, columns["c000"].section.size) == ("circle", (0.5, 0.5))
    assert columns["c001"].footprint.symmetric_difference(ell).area < 1e-3


def test_a_landing_is_weight_not_a_storey():
    building = framed([*drawn_frame(), solid("landing", "slab", (1, 1, 3, 2), 4.3, 4.5)])
    assert len(building.storeys) == 2
    assert [load.dead for load in building.area_loads] == approx([0.2 * 25])
    assert assumed(building, "between floors")


def test_a_column_on_a_higher_footing_is_fixed_there_and_without_one_is_refused():
    shapes = [
        s
        for s in drawn_frame()
        if s.source_id[:3] not in ("c02", "by0") and s.source_id[:4] != "bx01"
    ]
    with pytest.raises(InputError, match=r"No support under S103 \(c121\)"):
        framed(shapes)
    pads = [solid(f"pad{y}", "footing", (9.5, y - 0.5, 10.5, y + 0.5), 2.5, 3) for y in (0, 5)]
    building = framed([*shapes, *pads])
    assert sorted(joint.level for joint in building.joints if joint.fixed) == [0] * 4 + [1] * 2


def test_steel_columns_under_concrete_floors_are_refused():
    with pytest.raises(InputError, match="12 steel columns"):
        framed(changed("column", lambda s: [replace(s, layers=(Layer("S275 Çelik"),))]))


@pytest.mark.parametrize(
    ("family", "names"),
    [
        ("concrete", "BETONARME|Stahlbeton|Hormigón|Concreto|混凝土|コンクリート|C30/37|BS25"),
        ("masonry", "GAZBETON|Concrete Masonry Units|Concrete block|TUĞLA|Porenbeton|Bims blok"),
        ("steel", "Metal - Steel 43-275|ÇELİK|S355"),
        ("timber", "StructuralTimber|AHŞAP|BSH GL24"),
        ("unknown", "<Unnamed>|Default Wall|默认墙|"),
    ],
)
def test_materials_are_known_in_many_languages(family, names):
    assert {material(name).family for name in names.split("|")} == {family}


@pytest.mark.parametrize(
    ("name", "differs"),
    [("300 x 600mm", False), ("K1 30/60", False), ("0,60x0,30", False), ("C30/37 K2", False),
     ("25/50", True), ("Beam 300X500", True)],
)  # fmt: skip
def test_a_size_in_a_name_is_only_a_cross_check(name, differs):
    shapes = [replace(s, name=name) if s.kind == "beam" else s for s in drawn_frame()]
    building = frame(Survey(tuple(shapes)), WALL_RATIO)
    assert {(beam.width, beam.depth) for beam in building.beams} == {(0.3, 0.6)}
    assert bool(assumed(building, "size in these elements' names")) == differs

"""One building, typed and exported in many ways, is one structure."""

import random
import zipfile
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from ifcopenshell.guid import new as guid
from pytest import approx
from shapely import affinity

from bimseismic import pipeline
from bimseismic.loading import framed, load_project
from bimseismic.model.errors import InputError
from bimseismic.model.project import InputFile, Project
from bimseismic.model.settings import Settings
from bimseismic_adapters.ifc import opening, reader
from tests.adapters.exports import SHAPES, UNITS, Export, exported
from tests.framing.plans import assert_same, assumed, bays, solid, wall
from tests.support import SITE

XS, YS = (0, 6, 10), (0, 5)
ASIDE = ["source_ids", "placement", "grid"]


def load(folder, model, **more):
    (folder / "model.ifc").write_text(model.to_string(), encoding="ascii")
    return load_project(folder / "model.ifc", SITE | more)


def figures(project):
    analysis = pipeline.run_analysis(project).analysis
    return [sum(m.weight for m in analysis.masses), *(mode.period for mode in analysis.modes[:3])]


@pytest.fixture(scope="module")
def typed(tmp_path_factory):
    storey = bays(XS, YS, repeat=2, walls=[wall((2, 0), (4, 0))])
    storey["slabs"][0]["outline"] = [(-0.15, -0.15), (10.15, -0.15), (10.15, 5.15), (-0.15, 5.15)]
    site = {key.removeprefix("site."): value for key, value in SITE.items()}
    given = Settings.model_validate({"storeys": [storey], "site": site})
    project = Project(given, framed(given, None)[0], (InputFile(tmp_path_factory.mktemp("t"), ""),))
    return project.building, figures(project)


def assert_is_typed(project, typed, within=1e-3):
    """The outer edges of the slabs may lie on the faces of the beams or on their axes."""
    building, expected = typed
    assert_same(project.building, building, within, without=[*ASIDE, "outline"])
    assert figures(project) == approx(expected, rel=0.01)


def redrawn(kind, change):
    return [new for shape in SHAPES for new in (change(shape) if shape.kind == kind else [shape])]


def to_axes(beam):
    left, front, right, back = beam.footprint.bounds
    dx, dy = (0.2, 0) if right - left > back - front else (0, 0.2)
    return [
        solid("", "beam", (left - dx, front - dy, right + dx, back + dy), beam.bottom, beam.top)
    ]


def in_panels(_):
    return [
        solid("", "wall", (x, -0.15, x + 1, 0.15), z, z + 1.5)
        for x in (2, 3)
        for z in (0, 1.5, 3, 4.5)
    ]


DRAWN = {
    "beams to faces": SHAPES,
    "beams to axes": redrawn("beam", to_axes),
    "slab cut out": redrawn("beam", lambda s: [replace(s, top=s.top - 0.15)]),
    "columns in pieces": redrawn(
        "column", lambda s: [replace(s, top=s.top - 0.6), replace(s, bottom=s.top - 0.4)]
    ),
    "walls in panels": redrawn("wall", in_panels),
}


@pytest.mark.parametrize(
    ("drawn", "schema", "unit", "style"),
    [
        ("beams to faces", "IFC2X3", "mm", "mapped"),
        ("beams to axes", "IFC4", "m", "sideways"),
        ("slab cut out", "IFC4X3", "cm", "mesh"),
        ("columns in pieces", "IFC4", "ft", "extrusion"),
        ("walls in panels", "IFC4", "mm", "mesh"),
    ],
)
def test_every_style_gives_the_typed_members_weight_and_periods(
    tmp_path, typed, drawn, schema, unit, style
):
    assert_is_typed(load(tmp_path, exported(schema, unit, style, DRAWN[drawn])), typed)


@settings(derandomize=True, max_examples=10, deadline=None)
@given(
    angle=st.floats(1, 44) | st.floats(-44, -1),
    shift=st.tuples(st.floats(-5e5, 5e5), st.floats(-4e6, 4e6), st.floats(0, 3000)),
    unit=st.sampled_from(sorted(UNITS)),
    seed=st.integers(0, 1000),
)
def test_moving_turning_rescaling_reordering_and_jitter_change_nothing(
    tmp_path_factory, typed, angle, shift, unit, seed
):
    pick = random.Random(seed)

    def jittered(shape):
        dx, dy, dz = (pick.uniform(-0.002, 0.002) for _ in range(3))
        footprint = affinity.translate(shape.footprint, dx, dy)
        return replace(shape, footprint=footprint, bottom=shape.bottom + dz, top=shape.top + dz)

    shapes = [jittered(shape) for shape in pick.sample(SHAPES, len(SHAPES))]
    model = exported("IFC4", unit, "extrusion", shapes, angle=angle, shift=shift)
    assert_is_typed(load(tmp_path_factory.mktemp("moved"), model), typed, within=0.01)


@pytest.mark.parametrize("material", ["Betonarme", None])
def test_members_exported_as_proxies_members_and_plates(tmp_path, typed, material):
    export = Export()
    classes = {"beam": "IfcMember", "slab": "IfcPlate"}
    made = [export.add(s, ifc_class=classes.get(s.kind, "IfcBuildingElementProxy")) for s in SHAPES]
    made[-1].Name = "Perde"
    if material:
        export.made_of(material, made)
    project = load(tmp_path, export.model)
    assert_is_typed(project, typed)
    assert assumed(project.building, "no structural class")


def furnished(*more):
    export = Export()
    export.made_of("Beton", [export.add(shape) for shape in SHAPES])
    return export, [export.add(shape, ifc_class=ifc_class) for shape, ifc_class in more]


def test_a_proxy_that_looks_like_nothing_is_left_out_until_the_engineer_says_otherwise(tmp_path):
    export, (tank,) = furnished(
        (solid("", "slab", (1, 1, 3, 3), 6, 7.5), "IfcBuildingElementProxy")
    )
    building = load(tmp_path, export.model).building
    assert [entry.source_id for entry in building.report.skipped] == [tank.GlobalId]
    rule = {"type": "IfcBuildingElementProxy", "use": "infill"}
    (weight,) = load(tmp_path, export.model, overrides=[rule]).building.area_loads
    assert (weight.storey, weight.dead) == (1, approx(1.5 * 25))


def test_a_curtain_wall_is_a_line_load(tmp_path):
    panes = [solid("", "wall", (x, 5.25, x + 1.95, 5.27), 3, 6) for x in (1, 3, 5)]
    export, plates = furnished(*((pane, "IfcPlate") for pane in panes))
    curtain = export.model.create_entity("IfcCurtainWall", guid())
    export.model.createIfcRelAggregates(guid(), None, None, None, curtain, plates)
    (weight,) = load(tmp_path, export.model).building.line_loads
    assert (weight.storey, weight.source_ids) == (0, (curtain.GlobalId,))
    assert weight.dead * weight.length == approx(0.6 * 3 * 5.95, rel=0.01)


def test_a_beam_with_only_an_axis_takes_the_section_of_its_type(tmp_path, typed):
    export = Export(unit="mm")
    drawn = [export.add(s, ObjectType=s.kind) for s in SHAPES if s.source_id != "bx111"]
    line = export.builder.polyline([export.units(p) for p in ((0, 0, 0), (4, 0, 0))])
    axis = export.model.createIfcShapeRepresentation(export.axis, "Axis", "Curve3D", [line])
    beam = export.product("IfcBeam", export.place((6, 5, 6)), axis, ObjectType="beam")
    export.made_of("Beton", [*drawn, beam])
    assert_is_typed(load(tmp_path, export.model), typed)


def test_columns_placed_on_the_grid(tmp_path, typed):
    export = Export(unit="mm")
    model, made = export.model, [export.add(shape) for shape in SHAPES]
    export.made_of("Beton", made)

    def axis(tag, *ends):
        return model.createIfcGridAxis(tag, export.builder.polyline(export.units(ends)), True)

    across = {x: axis(f"X{x}", (x, -1), (x, 6)) for x in XS}
    along = {y: axis(f"Y{y}", (-1, y), (11, y)) for y in YS}
    axes = {"UAxes": list(across.values()), "VAxes": list(along.values())}
    model.create_entity("IfcGrid", guid(), ObjectPlacement=export.site, **axes)
    for shape, element in zip(SHAPES, made, strict=True):
        if shape.kind == "column":
            x, y = (round(value) for value in shape.footprint.centroid.coords[0])
            offsets = export.units((0.2, -0.2, shape.bottom))  # to the left of each axis
            at = model.createIfcVirtualGridIntersection([across[x], along[y]], offsets)
            element.ObjectPlacement = model.createIfcGridPlacement(at)
    project = load(tmp_path, model)
    assert_is_typed(project, typed)
    assert {line.name for line in project.building.grid} == {"X0", "X6", "X10", "Y0", "Y5"}


def test_an_analysis_model_with_eccentric_ends_and_meshed_walls(tmp_path, typed):
    export = Export(unit="mm")
    model, up = export.model, (0.0, 0.0, 1.0)
    for z in (3, 6):
        for x in XS:
            export.bar((x, 0, z), (x, 5, z), (0.3, 0.6), up)
            for y in YS:
                column = export.bar((x, y, z - 3), (x, y, z - 1.2), (0.4, 0.4), (0.0, 1.0, 0.0))
                node = export.vertex((x, y, z))
                node = export.topology("IfcStructuralPointConnection", node, "Vertex")
                model.createIfcRelConnectsWithEccentricity(guid(), None, None, None, column, node)
        for a, b in pairwise(XS):
            for y in YS:
                export.bar((a, y, z), (b, y, z), (0.3, 0.6), up)
            export.plate([(a, 0, z), (b, 0, z), (b, 5, z), (a, 5, z)], 0.15)
        for x in (2, 3):
            export.plate([(x, 0, z - 3), (x + 1, 0, z - 3), (x + 1, 0, z), (x, 0, z)], 0.3)
    building = load(tmp_path, model).building
    assert_same(building, typed[0], without=[*ASIDE, "outline"])
    assert assumed(building, "loads, masses")


def test_models_beyond_the_limits_are_refused_before_they_are_read(tmp_path, monkeypatch):
    monkeypatch.setattr(reader, "MOST_ELEMENTS", 20)
    with pytest.raises(InputError, match="29 building elements; at most 20"):
        load(tmp_path, exported())
    monkeypatch.setattr(opening, "MOST_BYTES", 5000)
    with zipfile.ZipFile(tmp_path / "a.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.ifc", " " * 10_000)
    for name in ("model.ifc", "a.ifczip"):
        with pytest.raises(InputError, match="larger than"):
            load_project(tmp_path / name, {})

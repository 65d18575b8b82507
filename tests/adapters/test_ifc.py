import codecs
import zipfile

import ifcopenshell
import ifcopenshell.api.context
import ifcopenshell.api.geometry
import ifcopenshell.api.project
import ifcopenshell.api.unit
import ifcopenshell.util.unit
import numpy as np
import pytest
from ifcopenshell import api
from ifcopenshell.util.shape_builder import ShapeBuilder

from bimseismic.framing import frame
from bimseismic.model.errors import InputError
from bimseismic.model.source import Source
from bimseismic.model.survey import Survey
from bimseismic_adapters.ifc import read
from tests.framing.plans import WALL_RATIO, assert_same, assumed, drawn_frame, solid

SHAPES = [*drawn_frame(), solid("wall", "wall", (2, -0.15, 4, 0.15), 0, 6)]
BOX_FACES = [(0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)]
UNITS = {
    "m": lambda model: api.unit.add_si_unit(model, "LENGTHUNIT"),
    "mm": lambda model: api.unit.add_si_unit(model, "LENGTHUNIT", "MILLI"),
    "ft": lambda model: api.unit.add_conversion_based_unit(model, "foot"),
}


def body(model, context, size, style):
    builder = ShapeBuilder(model)
    x, y, z = size
    corners = [(0.0, 0.0), (x, 0.0), (x, y), (0.0, y)]
    if style == "mesh":
        item = builder.faceted_brep([(*c, h) for h in (0.0, z) for c in corners], BOX_FACES)
    else:
        item = builder.extrude(builder.profile(builder.polyline(corners, closed=True)), z)
    shape = builder.get_representation(context, [item])
    return api.geometry.map_representation(model, shape) if style == "mapped" else shape


def exported(schema="IFC4", unit="m", style="extrusion"):
    model = api.project.create_file(schema)
    model.create_entity("IfcProject", ifcopenshell.guid.new(), Name="Deneme")
    api.unit.assign_unit(model, [UNITS[unit](model)])
    scale = ifcopenshell.util.unit.calculate_unit_scale(model)
    parent = api.context.add_context(model, "Model")
    context = api.context.add_context(model, "Model", "Body", "MODEL_VIEW", parent)
    builder = ShapeBuilder(model)
    elements = []
    for shape in SHAPES:
        left, front, right, back = shape.footprint.bounds
        size = np.array([right - left, back - front, shape.top - shape.bottom]) / scale
        axes = builder.create_axis2_placement_3d(np.array([left, front, shape.bottom]) / scale)
        shapes = [body(model, context, size.tolist(), style)]
        elements.append(
            model.create_entity(
                f"Ifc{shape.kind.title()}",
                ifcopenshell.guid.new(),
                ObjectPlacement=model.createIfcLocalPlacement(None, axes),
                Representation=model.createIfcProductDefinitionShape(None, None, shapes),
            )
        )
    concrete = model.createIfcMaterial("Beton")
    model.createIfcRelAssociatesMaterial(
        ifcopenshell.guid.new(), None, None, None, elements, concrete
    )
    return model


def building_of(tmp_path, data, name="model.ifc"):
    path = tmp_path / name
    path.write_bytes(data.to_string().encode() if isinstance(data, ifcopenshell.file) else data)
    return frame(read(path, Source(file=name)), WALL_RATIO)


def assert_is_the_frame(building):
    assert_same(building, frame(Survey(tuple(SHAPES)), WALL_RATIO), without=["source_ids"])


@pytest.fixture(scope="module")
def text():
    return exported().to_string()


@pytest.mark.parametrize("style", ["extrusion", "mapped", "mesh"])
@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "mm"), ("IFC4", "ft"), ("IFC4X3", "m")])
def test_schema_unit_and_representation_do_not_matter(tmp_path, schema, unit, style):
    assert_is_the_frame(building_of(tmp_path, exported(schema, unit, style)))


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("Beton", "Öndökümsüz beton").encode("cp1254"),
    ],
)
def test_files_as_people_save_them(tmp_path, text, saved):
    assert_is_the_frame(building_of(tmp_path, saved(text), "Şişli ığdır.IFC"))


@pytest.mark.parametrize("encoding", ["utf-8", "cp1254"])
def test_turkish_letters_written_without_escapes_survive(tmp_path, text, encoding):
    building = building_of(tmp_path, text.replace("Beton", "Hazır beton ğŞ").encode(encoding))
    assert assumed(building, "Hazır beton ğŞ")


def test_a_zipped_model(tmp_path, text):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("proje/bina.ifc", text)
    data = (tmp_path / "a.zip").read_bytes()
    assert_is_the_frame(building_of(tmp_path, data, "bina.ifczip"))
    with pytest.raises(InputError, match="archive is cut off"):
        building_of(tmp_path, data[:-100], "bina.ifczip")


def test_an_element_without_a_body_is_reported(tmp_path):
    model = exported()
    lost = model.create_entity("IfcBeam", ifcopenshell.guid.new())
    building = building_of(tmp_path, model)
    assert [entry.source_id for entry in building.report.skipped] == [lost.GlobalId]
    assert assumed(building, lost.GlobalId)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda text: "", "empty"),
        (lambda text: "%PDF-1.7 ...", "not IFC: it holds a PDF"),
        (lambda text: "merhaba", "not IFC"),
        (lambda text: text[: len(text) * 9 // 10], "cut off"),
        (lambda text: text[:60], "cut off"),
        (lambda text: text.replace("'IFC4'", "'IFC2X2_FINAL'"), "schema is IFC2X2_FINAL"),
        (lambda text: text.replace("'IFC4'", "'IFC4X9'"), "IFC"),
        (lambda text: text.replace(".METRE.", ".METER."), "unit of length"),
        (lambda text: text.replace("IFCDIRECTION((0.,0.,1.))", "IFCDIRECTION((nan,0.,1.))"), "damaged"),
        (lambda text: text[: len(text) // 2] + text[-2000:], "damaged"),
        (lambda text: text.replace("IFCCOLUMN(", "IFCBEAM(").replace("IFCWALL(", "IFCSLAB("), "no IfcColumn"),
        (lambda text: text.replace("'Beton'", "'Steel'"), "12 steel columns"),
    ],
)  # fmt: skip
def test_an_unusable_file_gets_one_message(tmp_path, text, spoil, words):
    with pytest.raises(InputError, match=words):
        building_of(tmp_path, spoil(text).encode())


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="cannot be opened"):
        read(tmp_path / "none.ifc", Source(file="none.ifc"))

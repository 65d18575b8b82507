import codecs
import zipfile

import ifcopenshell
import pytest

from bimseismic.framing import frame
from bimseismic.model.errors import InputError
from bimseismic.model.source import Source
from bimseismic.model.survey import Survey
from bimseismic_adapters.ifc import read
from tests.adapters.exports import SHAPES, exported
from tests.framing.plans import WALL_RATIO, assert_same, assumed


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

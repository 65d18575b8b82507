"""The whole set of files, each read back by a program other than ours."""

import json
import re
import shutil
import subprocess
import sys
from collections import Counter
from dataclasses import replace

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.validate
import numpy as np
import openpyxl
import pikepdf.pdfa
import pypdfium2
import pytest

import bimseismic
from bimseismic.model.permit import Permit
from bimseismic.pipeline import run_design
from bimseismic.writers.ifc.structure import write_structure
from bimseismic.writers.ifc.submission import write_submission
from bimseismic.writers.outputs import write_outputs
from bimseismic.writers.permit import missing_keys, permit_of
from tests.designing.buildings import designed
from tests.designing.slab_buildings import joist_storey
from tests.designing.test_stairs import SIDE_WALLS, half_turn, with_well
from tests.support import ROOT, SAMPLE, designed_sample, unavailable
from tests.typed import project_file

AWKWARD = r"=1+1 <b>A&B</b> \P %%c ../ 'ğüşiöç'"
NAMES = ["=SUM(A1)", r"../K\P<1>&%%c"]
SETTINGS = {
    "project.name": AWKWARD,
    "site.bearing_resistance": 300,
    "site.subgrade_modulus": 30000,
    "placement.origin": [100.0, 50.0, 7.0],
    "placement.angle": 20.0,
}


def written(folder):
    storey = with_well(half_turn(), SIDE_WALLS)
    storey["walls"][0]["openings"] = [{"along": 1.7, "sill": 2.0, "width": 0.5, "height": 0.4}]
    storey["columns"][-1] = {"at": [8, 9], "diameter": 0.5}
    lower = storey | {"repeat": 1, "beams": [dict(beam) for beam in storey["beams"]]}
    for beam, name in zip(lower["beams"], NAMES, strict=False):
        beam["name"] = name
    path = project_file(folder / "project.toml", [lower, storey | {"repeat": 1}], SETTINGS)
    designed = run_design(bimseismic.load(path))
    write_outputs([designed], folder / "out")
    return designed, folder / "out"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    return written(tmp_path_factory.mktemp("set"))


def text_of(path):
    pages = pypdfium2.PdfDocument(path)
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pages]


def test_steel_agrees_in_drawings_schedule_ifc_and_results(made):
    _, out = made
    results = json.loads((out / "results.json").read_text(encoding="utf-8"))
    steel = sum(
        b["count"] * b["length"] * np.pi * b["diameter"] ** 2 / 4 * 7850e-6 for b in results["bars"]
    )
    assert results["quantities"]["steel"] == pytest.approx(steel)
    totals = re.findall(r"GENEL TOPLAM \(kg\) ([\d.]+)", " ".join(text_of(out / "drawings.pdf")))
    assert sum(map(float, totals)) == pytest.approx(steel, abs=0.05 * len(totals))
    book = openpyxl.load_workbook(out / "schedule.xlsx", data_only=True)
    for sheet, column in zip(book, (6, -1, 3, 6), strict=True):
        *rows, total = [row[column] for row in sheet.iter_rows(min_row=5, values_only=True)]
        assert (sum(rows), total) == pytest.approx((steel, steel))
    assert list(book.worksheets[2].values)[-1][1] == pytest.approx(
        results["quantities"]["concrete"]
    )
    model = ifcopenshell.open(out / "structure.ifc")
    sets = [
        ifcopenshell.util.element.get_pset(bar, "Qto_ReinforcingElementBaseQuantities")
        for bar in model.by_type("IfcReinforcingBar")
    ]
    assert sum(each["Weight"] for each in sets) == pytest.approx(steel)
    assert [each["Count"] for each in sets] == [bar["count"] for bar in results["bars"]]
    shapes = (bar.Representation.Representations[0] for bar in model.by_type("IfcReinforcingBar"))
    assert [len(shape.Items) for shape in shapes] == [bar["count"] for bar in results["bars"]]


def test_both_models_are_valid(made):
    for path in made[1].rglob("*.ifc"):
        log = ifcopenshell.validate.json_logger()
        ifcopenshell.validate.validate(str(path), log)
        assert log.statements == []


def test_the_model_reads_back_as_the_same_structure(made):
    def geometry(building):
        def placed(member):
            x, y, z = building.placement.to_source(
                member.footprint.centroid.coords[0], building.elevation(member.storey)
            )
            return (type(member).__name__, *(round(v, 2) for v in (x, y, z, member.footprint.area)))

        footings = [(round(f.footprint.area, 1), f.thickness) for f in parts]
        flights = [(f.risers, f.width, f.waist) for stair in building.stairs for f in stair.flights]
        return Counter(map(placed, building.members.values())), flights, footings

    designed, out = made
    parts = designed.design.foundation.parts.values()
    wanted = geometry(designed.project.building)
    again = bimseismic.load(out / "structure.ifc").building
    parts = again.foundation.parts.values()
    assert geometry(again) == wanted
    assert sum(len(wall.openings) for wall in again.walls) == 2


def test_a_beams_bars_lie_in_its_solid(made):
    model, settings = ifcopenshell.open(made[1] / "structure.ifc"), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)

    def corners(element):
        return np.reshape(ifcopenshell.geom.create_shape(settings, element).geometry.verts, (-1, 3))

    beam = next(each for each in model.by_type("IfcBeam") if each.Name == NAMES[0])
    hoops = next(
        b
        for b in model.by_type("IfcReinforcingBar")
        if b.Name.startswith(NAMES[0]) and b.Description == "hoop"
    )
    solid, steel = corners(beam), corners(hoops)
    assert (steel.min(axis=0) > solid.min(axis=0)).all() and (
        steel.max(axis=0) < solid.max(axis=0)
    ).all()
    assert np.ptp(steel, axis=0)[2] == pytest.approx(0.6 - 2 * 0.025, abs=0.004)
    assert ifcopenshell.util.element.get_pset(beam, "Bimseismic_Results")["Status"] in (
        "pass",
        "fail",
    )


def test_a_joist_floor_has_its_ribs(tmp_path):
    write_structure(designed([joist_storey()]), tmp_path / "joists.ifc")
    model = ifcopenshell.open(tmp_path / "joists.ifc")
    shapes = [
        ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), slab)
        for slab in model.by_type("IfcSlab")
    ]
    depths = sorted(np.ptp(shape.geometry.verts[2::3]) for shape in shapes)
    assert depths == pytest.approx([0.15, 0.32, 0.32])


def test_the_permits_files_have_nine_fields_and_are_pdf_a(made):
    _, out = made
    files = sorted((out / "permit").glob("0*"))
    assert len(files) == len(list((out / "drawings").iterdir())) + 2
    for path in files:
        assert re.fullmatch(
            r"000000_00_ST_BETO_[A-Z]{2}_[A-Z]{3}_(NNN|K0\d)_\d\d_000\.(pdf|ifc)", path.name
        )
    for path in (out / "drawings.pdf", *(p for p in files if p.suffix == ".pdf")):
        report = pikepdf.pdfa.validate_written(path, "2b")
        assert report.passed, report.findings
    assert "permit.project_number" in (out / "permit" / "eksik-bilgiler.txt").read_text(
        encoding="utf-8"
    )


def test_pdf_sheets_are_vectors_at_their_papers_size(made):
    with pikepdf.open(made[1] / "drawings.pdf") as document:
        for page in document.pages:
            size = tuple(round(float(side) / 72 * 25.4) for side in page.mediabox[2:])
            assert size in ((594, 420), (841, 594), (1051, 594), (1261, 594), (1189, 841))
            assert not page.get_images()
    slugs = {re.sub(r"^\d+-(K\d+-)?", "", path.stem) for path in (made[1] / "drawings").iterdir()}
    assert len(slugs) == 10


def test_names_stay_plain_text_everywhere(made):
    _, out = made
    sheets, booklet = (" ".join(text_of(out / name)) for name in ("drawings.pdf", "booklet.pdf"))
    for words in (AWKWARD, *NAMES):
        assert words in sheets and words in booklet
    assert all(letter in booklet for letter in "ØρηθŞİığ≤") and "Ø" in sheets
    book = openpyxl.load_workbook(out / "schedule.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.value[:10] for cell in cells if cell.data_type == "f"} == {"=SUBTOTAL("}
    assert {cell.value for cell in cells if cell.data_type == "s"} >= set(NAMES)
    model = ifcopenshell.open(out / "structure.ifc")
    assert {each.Name for each in model.by_type("IfcRoot")} >= {AWKWARD, *NAMES}


def test_another_process_writes_the_same_bytes(made, tmp_path):
    script = (
        f"import sys, pathlib; from {__name__} import written; written(pathlib.Path(sys.argv[1]))"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path], cwd=ROOT, check=True)
    for path in made[1].rglob("*.*"):
        if path.name != "results.json":
            assert (
                path.read_bytes() == (tmp_path / "out" / path.relative_to(made[1])).read_bytes()
            ), path


def test_librecad_opens_and_prints_the_sheets(made, tmp_path):
    if not shutil.which("librecad"):
        unavailable("needs LibreCAD (Debian's librecad)")
    for path in sorted((made[1] / "drawings").iterdir(), key=lambda p: p.stat().st_size)[:2]:
        copy = shutil.copy(path, tmp_path)
        environment = {"QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path)}
        command = [
            shutil.which("librecad"),
            "dxf2pdf",
            "--fit",
            copy,
        ]
        subprocess.run(command, env=environment, check=True, capture_output=True, timeout=120)
        page = pypdfium2.PdfDocument(tmp_path / f"{path.stem}.pdf")[0]
        assert sum(1 for _ in page.get_objects()) > 1000


def findings(path):
    command = [
        sys.executable,
        "-c",
        "from ifc_ruhsat.cli import main; main()",
        "kontrol",
        path,
        "--disiplin",
        "ST",
        "--json",
    ]
    found = subprocess.run(command, capture_output=True, encoding="utf-8", check=False).stdout
    return [each["mesaj"] for each in json.loads(found)["bulgular"] if each["seviye"] == "hata"]


def test_the_samples_model_meets_the_regulation_and_keeps_the_architects_ids(tmp_path):
    sample, path = designed_sample(), tmp_path / "000000_00_ST_BETO_MD_XXX_NNN_01_000.ifc"
    write_submission(sample, path)
    assert findings(path) == []
    ours, architects = ifcopenshell.open(path), ifcopenshell.open(SAMPLE / "apartment.ifc")
    assert not ours.by_type("IfcPerson") and not ours.by_type("IfcReinforcingBar")
    for kind in ("IfcColumn", "IfcStair"):
        assert {e.GlobalId for e in ours.by_type(kind)} == {
            e.GlobalId for e in architects.by_type(kind)
        }


def test_missing_data_is_left_out_and_the_architects_is_used(made, tmp_path):
    designed, out = made
    assert findings(next((out / "permit").glob("*.ifc")))
    given = Permit(
        project_number="260001", fire_class="R", taks=0.3, setbacks=(5, 3, 4), site_area=900,
        epsg=5255, map_origin=(5e5, 4.4e6, 12), map_angle=30, organisation="Büro", tax_number="1",
    )  # fmt: skip
    settings = designed.project.settings.model_copy(update={"permit": given})
    write_submission(
        replace(designed, project=replace(designed.project, settings=settings)), tmp_path / "a.ifc"
    )
    project = bimseismic.load(tmp_path / "a.ifc", {"permit.taks": 0.25})
    read = permit_of(project)
    assert (read.project_number, read.fire_class, read.taks, read.setbacks) == (
        "260001",
        "R",
        0.25,
        (5, 3, 4),
    )
    assert (read.epsg, read.map_origin, read.site_area) == (5255, (5e5, 4.4e6, 12), 900)
    assert read.map_angle == pytest.approx(30, abs=1e-3)
    assert "permit.kaks" in missing_keys(project) and "permit.epsg" not in missing_keys(project)

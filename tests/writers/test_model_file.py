import tomllib

import pytest

from bimseismic.framing import frame, frame_typed
from bimseismic.model.project import Project
from bimseismic.model.settings import Settings
from bimseismic.model.source import Source
from bimseismic.writers.model_file import model_text
from bimseismic_adapters.ifc import read
from tests.framing.plans import WALL_RATIO, assert_same, bays, beam, column, slab, typed, wall
from tests.support import SAMPLE, shared


def written(building, /, **settings):
    return tomllib.loads(model_text(Project(Settings.model_validate(settings), (building,), ())))


def assert_reads_back(building):
    again = frame_typed(Settings.model_validate(written(building)), WALL_RATIO)
    assert_same(again, building, within=1e-4)
    assert again.report.as_load == building.report.as_load


def test_every_typed_key_reads_back():
    load = {"start": (1, 1), "end": (5, 1), "dead": 4.5, "shear_area": 0.4, "source_ids": ["w"]}
    door = {"along": 0.5, "width": 0.9, "height": 2.1}
    lower = bays(
        xs=(0, 6, 10),
        name='Bodrum "kat"',
        walls=[wall((5, 0), (2, 0), openings=[door], name="P\n1")],
        beams=[beam((2, 0), (4, 5)), beam((10, 5), (11.5, 5))],
        slabs=[slab(1, 5, 4, 6.5, finishes=2.0, holes=[slab(2, 5.5, 2.4, 5.9)["outline"]])],
        line_loads=[load],
        ground_infill=[load],
        area_loads=[{"kind": "stair", "outline": [(7, 1), (9, 1), (9, 4)], "dead": 6}],
    )
    ell = [(-0.2, -0.2), (0.6, -0.2), (0.6, 0.2), (0.2, 0.2), (0.2, 0.7), (-0.2, 0.7)]
    lower["columns"][:2] = [{"at": (0, 0), "outline": ell}, {"at": (0, 5), "diameter": 0.5}]
    upper = bays(columns=[column(-4, 0, angle=30, on_ground=True)], beams=[beam((-4, 0), (0, 0))])
    assert_reads_back(typed(lower, upper, placement={"origin": (4e5, 4.5e6, 900), "angle": 36.5}))


@pytest.mark.parametrize(
    "name", ["sample", "frame-9-storey", "frame-2-storey-rebar", "box-archicad"]
)
def test_an_imported_model_reads_back(name):
    path = SAMPLE / "apartment.ifc" if name == "sample" else shared(f"ifc/{name}.ifc")
    assert_reads_back(frame(read(path, Source(file=path.name)), WALL_RATIO))


def test_only_the_settings_that_the_user_gave_are_kept_and_not_the_source():
    given = {
        "project": {"name": 'Çınar "A" \\ Blok'},
        "site": {"ss": 1.0},
        "building": {"r": [7, 8]},
    }
    found = written(typed(bays()), source={"file": "a.ifc"}, **given)
    assert {key: found[key] for key in found.keys() - {"grid", "storeys"}} == {"format": 1, **given}

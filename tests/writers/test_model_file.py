import random
import tomllib
from itertools import accumulate

import pytest
from shapely import MultiPoint

from bimseismic.framing import frame, frame_typed
from bimseismic.model.project import Project
from bimseismic.model.settings import Settings
from bimseismic.model.source import Source
from bimseismic.writers.model_file import model_text
from bimseismic_adapters.ifc import read
from tests.framing.plans import WALL_RATIO, assert_same, bays, beam, column, slab, typed, wall
from tests.support import SAMPLE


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
        walls=[wall((5, 0), (2, 0), openings=[door], name="P\n1", concrete="C40")],
        beams=[beam((2, 0), (4, 5)), beam((10, 5), (11.5, 5))],
        slabs=[slab(1, 5, 4, 6.5, finishes=2.0, live=5, holes=[slab(2, 5.5, 2.4, 5.9)["outline"]])],
        line_loads=[load],
        ground_infill=[load],
        area_loads=[{"kind": "stair", "outline": [(7, 1), (9, 1), (9, 4)], "dead": 6}],
    )
    ell = [(-0.2, -0.2), (0.6, -0.2), (0.6, 0.2), (0.2, 0.2), (0.2, 0.7), (-0.2, 0.7)]
    lower["columns"][:2] = [{"at": (0, 0), "outline": ell}, {"at": (0, 5), "diameter": 0.5}]
    upper = bays(columns=[column(-4, 0, angle=30, on_ground=True)], beams=[beam((-4, 0), (0, 0))])
    assert_reads_back(typed(lower, upper, placement={"origin": (4e5, 4.5e6, 900), "angle": 36.5}))


def test_the_sample_reads_back():
    path = SAMPLE / "apartment.ifc"
    assert_reads_back(frame(read(path, Source(file=path.name)), WALL_RATIO))


def crowded_plan(seed):
    """Skew bays with turned columns, secondary beams at any angle, and walls."""
    pick = random.Random(seed)
    xs, ys = (
        [0, *accumulate(pick.uniform(1.5, 6) for _ in range(n))] for n in (pick.randint(1, 3), 2)
    )
    skew = pick.choice([0, 0.1, 0.5])
    at = {
        (i, k): (round(x + pick.uniform(-skew, skew), 3), round(y + pick.uniform(-skew, skew), 3))
        for i, x in enumerate(xs)
        for k, y in enumerate(ys)
    }
    edges = [(at[i, k], at[p]) for i, k in at for p in ((i + 1, k), (i, k + 1)) if p in at]

    def on(ends, share):
        return tuple(round(p + (q - p) * share, 3) for p, q in zip(*ends, strict=True))

    beams = [beam(*ends, (pick.choice([0.25, 0.3, 0.4]), 0.5)) for ends in edges]
    for _ in range(pick.randint(0, 3)):
        i, k = pick.randrange(len(xs) - 1), pick.randrange(2)
        sides = [(at[i, row], at[i + 1, row]) for row in (k, k + 1)]
        beams.append(beam(*(on(side, pick.uniform(0.1, 0.9)) for side in sides), (0.25, 0.4)))
    sizes = [(0.3, 0.3), (0.4, 0.5), (0.7, 0.3)]
    return {
        "height": 3,
        "repeat": 2,
        "columns": [
            column(*p, pick.choice(sizes), angle=pick.choice([0, 20])) for p in at.values()
        ],
        "beams": beams,
        "walls": [wall(e[0], on(e, pick.choice([0.6, 1])), 0.25) for e in pick.sample(edges, 2)],
        "slabs": [
            {
                "outline": MultiPoint(list(at.values())).convex_hull.exterior.coords[:-1],
                "thickness": 0.15,
            }
        ],
    }


@pytest.mark.parametrize("seed", range(25))
def test_skew_and_crowded_plans_read_back(seed):
    assert_reads_back(typed(crowded_plan(seed)))


def test_only_the_settings_that_the_user_gave_are_kept_and_not_the_source():
    given = {
        "project": {"name": 'Çınar "A" \\ Blok'},
        "site": {"ss": 1.0},
        "building": {"r": [7, 8]},
    }
    found = written(typed(bays()), source={"file": "a.ifc"}, **given)
    assert {key: found[key] for key in found.keys() - {"grid", "storeys"}} == {"format": 1, **given}

"""Beams and slabs for a source that lacks them."""

from collections import Counter
from itertools import product

import pytest
import shapely

from bimseismic import framing
from bimseismic.framing.generated import CONCRETE, completed
from bimseismic.framing.generated_beams import beam_lines
from bimseismic.model.settings import Settings
from bimseismic.model.survey import Shape, Survey

PLACES = list(product((0, 5, 10), (0, 4, 8)))


def square(x, y):
    return shapely.box(x - 0.2, y - 0.2, x + 0.2, y + 0.2)


def columns(storeys=2):
    return tuple(
        Shape(f"c{x}-{y}-{n}", "column", square(x, y), 3.0 * n, 3.0 * n + 3, layers=CONCRETE)
        for (x, y), n in product(PLACES, range(storeys))
    )


def test_columns_alone_gain_a_frame_and_say_so():
    survey = completed(Survey(columns()), Settings())
    building = framing.frame(survey, 6)
    assert (len(building.beams), len(building.slabs)) == (2 * 12, 2 * 4)
    assert all(m.source_ids[0].startswith("generated") for m in (*building.beams, *building.slabs))
    assert sum("GENERATED" in note.en for note in building.report.assumptions) == 2


def test_only_the_floor_with_no_slab_gains_one():
    framed = completed(Survey(columns()), Settings()).shapes
    kept = tuple(shape for shape in framed if shape.kind != "slab" or shape.top < 4)
    added = completed(Survey(kept), Settings()).shapes[len(kept) :]
    assert Counter((shape.kind, shape.top) for shape in added) == {("slab", 6.0): 4}
    assert sum(s.footprint.area for s in added) == pytest.approx(4 * 4.7 * 3.7, rel=0.01)


def test_a_flat_slab_is_left_alone():
    slab = Shape("s", "slab", shapely.box(0, 0, 10, 8), 2.75, 3.0, layers=CONCRETE)
    survey = Survey((*columns(1), slab))
    assert completed(survey, Settings()) is survey


def test_no_beam_crosses_a_bay_or_the_notch_of_an_l():
    lines = beam_lines([square(*at) for at in PLACES if at != (10, 8)], 0.3)
    assert Counter(round(line.length, 6) for line in lines) == {5: 5, 4: 5}


def test_a_column_off_the_grid_is_tied_in():
    lines = beam_lines([square(*at) for at in [*PLACES, (13, 2)]], 0.3)
    assert sum(square(13, 2).intersects(shapely.LineString([b.start, b.end])) for b in lines) == 2

"""The label placer and the sheet packer, on made-up boxes."""

from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import box

from bimseismic.writers.drawings import layers, packing
from bimseismic.writers.drawings.canvas import Figure
from bimseismic.writers.drawings.grid import readable
from bimseismic.writers.drawings.placer import Box, Placer

quick = settings(max_examples=40, deadline=None, derandomize=True)


def apart(boxes):
    return all(box(*a).intersection(box(*b)).area < 1e-9 for a, b in combinations(boxes, 2))


@quick
@given(st.lists(st.tuples(st.floats(-20, 20), st.floats(-20, 20), st.floats(0, 180)), max_size=25))
def test_crowded_labels_never_overlap(wishes):
    figure = Figure()
    assert apart([figure.text("K101 30/60", (x, y), angle=a, others=()) for x, y, a in wishes])


def test_a_label_takes_the_choice_that_crosses_no_line():
    placer = Placer()
    placer.avoid_line((-50, 1), (50, 1))
    assert placer.find(Box(0, 0, 10, 2), [(0, 0), (0, 5)]) == (0, 5)
    assert placer.find(Box(0, 0, 10, 2), [(0, 0)]) == (0, 0)


@quick
@given(st.lists(st.tuples(st.floats(5, 300), st.floats(5, 200)), min_size=1, max_size=6))
def test_packed_figures_keep_off_each_other_and_the_title_strip(sizes):
    figures = [Figure() for _ in sizes]
    for figure, (width, height) in zip(figures, sizes, strict=True):
        figure.rectangle(Box(-3, -height, width - 3, 0), layers.BEAM)
    places = packing.pack(figures, (1189, 841), 300)
    boxes = [figure.box.moved(at) for figure, at in zip(figures, places, strict=True)]
    assert apart([*boxes, (1179 - 185, 10, 1179, 310)])
    assert all(box(20, 10, 1179, 831 - 16).contains(box(*each)) for each in boxes)


def test_the_largest_view_fits_the_largest_paper_and_no_smaller_one():
    figure = Figure()
    figure.rectangle(Box(0, 0, *packing.LARGEST_VIEW), layers.BEAM)
    fits = [packing.pack([figure], paper, 400) is not None for paper in packing.PAPERS]
    assert fits[-1] and not any(fits[:-1])


def test_text_reads_from_the_bottom_or_the_right():
    assert [readable(a) for a in (0, 90, 180, -90, 135, -45)] == [0, 90, 0, 90, -45, -45]

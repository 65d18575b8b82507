"""The deformed shapes against closed forms."""

import numpy as np
import pytest

from bimseismic.mechanics.frame import Bars
from bimseismic.mechanics.span_loads import SpanLoads
from tests.typed import PLAIN, analysed, beam_between, grid_storey, rectangle

E = 30e6


def test_a_held_bar_sags_as_the_tables_give_for_a_whole_and_a_half_load():
    L, EI, GA, w = 6.0, 2e4, 5e5, -10.0
    one, two = np.ones(1), np.ones((1, 2))
    bars = Bars(np.eye(3)[None], L * one, 0 * two, one, one, EI * two, GA * two)
    intensity = np.zeros((2, 4, 2))
    intensity[0, 1, 0] = intensity[1, 1, 1] = w
    loads = SpanLoads(np.array([0, 0]), np.array([0.0, L / 2]), np.array([L, L]), intensity)
    sag = bars.held_sag(np.zeros(3, dtype=int), np.array([0, L / 2, L]), loads)
    whole = w * L**4 / (384 * EI) + w * L**2 / (8 * GA)
    assert sag == pytest.approx(np.array([[0, 0], [whole, whole / 2], [0, 0]]))


def test_a_beam_between_rigid_columns_sags_as_a_clamped_one_under_its_triangle():
    outcome = analysed(
        [grid_storey([0, 6], [0, 6], column=(0.4, 0.4), beam=(0.2, 0.2), height=0.5)], PLAIN
    )
    shapes, beam = outcome.analysis.shapes, beam_between(outcome, (0, 0), (6, 0))
    line = shapes.lines[beam.name]
    middle, peak = line[len(line) // 2], 2.0 * 3
    assert shapes.points[middle] == pytest.approx([3, 0, 0.5])
    assert shapes.gravity[1, middle, 2] == pytest.approx(
        -0.7 * peak * 6**4 / (384 * E * 0.2**4 / 12), rel=0.02
    )


def test_columns_under_a_rigid_floor_sway_in_an_s_and_so_does_the_first_mode():
    outcome = analysed(
        [grid_storey([0, 9], [0, 9], column=(0.2, 0.25), beam=(0.3, 2.0), height=6.0)], PLAIN
    )
    analysis = outcome.analysis
    shapes, line = analysis.shapes, analysis.shapes.lines[outcome.project.building.columns[0].name]
    s = shapes.points[line, 2] / 6
    curve = 3 * s**2 - 2 * s**3
    top = analysis.directions[0].base_shear / 4 * 6**3 / (12 * E * 0.25 * 0.2**3 / 12)
    assert len(s) > 4 and shapes.sways[0, line, 0] == pytest.approx(top * curve, abs=0.01 * top)
    mode = shapes.modes[0, line, 0]
    assert mode / mode[-1] == pytest.approx(curve, abs=0.01)


def test_a_mode_that_leaves_the_mass_centre_still_has_no_shape_made_of_round_off():
    """Effective mass is the square of the floor's mean motion, so the two vanish together."""
    storey = grid_storey([0, 6], [0, 4])
    storey["slabs"] = [{"outline": rectangle(0, 4, 6, 5.5), "thickness": 0.15, "balcony": True}]
    modes = [mode for mode in analysed([storey], PLAIN).analysis.modes if mode.shape]
    peaks = [np.abs(mode.shape).max() for mode in modes]
    assert 0 in peaks and peaks == [float(sum(mode.mass_ratio) > 1e-12) for mode in modes]

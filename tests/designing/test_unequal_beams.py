"""Joints whose beams differ in size."""

import numpy as np
import pytest

from bimseismic.analysis.forces import MX, VY
from bimseismic.pipeline import design_analysed
from tests.typed import analysed, beam_between, grid_storey


def test_a_column_is_checked_up_to_the_soffit_of_the_shallower_beam():
    storey = grid_storey([0, 6], [0, 9], column=(0.4, 0.4))
    for beam in storey["beams"]:
        beam["size"] = [0.3, 1.0 if beam["start"][1] == beam["end"][1] else 0.6]
    outcome = design_analysed(
        analysed([storey], {"site.ss": 0.4, "site.s1": 0.11, "loads.live": 10})
    )
    name = outcome.project.building.columns[0].name
    foot = outcome.analysis.forces.of(name).total[:, 0]
    at_soffit = np.abs(foot[:, MX] + 2.4 * foot[:, VY]).max()
    assert abs(outcome.design.columns[name].governing.mx) == pytest.approx(at_soffit, rel=0.02)


def test_bars_do_not_run_on_into_a_much_narrower_beam():
    storey = grid_storey([0, 5, 10], [0, 5], column=(0.5, 0.7), beam=(0.25, 0.6))
    storey["beams"][0]["size"] = [0.6, 0.6]
    outcome = design_analysed(analysed([storey]))
    wide = beam_between(outcome, (0, 0), (5, 0)).name
    line = next(line for line in outcome.cage.beam_lines if line.spans[0].beam == wide)
    assert len(line.spans) == 1
    own = [bar for bar in line.bars if bar.member == wide and bar.role == "bottom"]
    assert own and all(x <= line.supports[1].faces[1] for bar in own for x, _ in bar.points)

"""Shell walls as the product meshes them."""

import numpy as np
import pytest

from bimseismic.analysis.forces import MX, MY, VX, N
from tests.typed import PLAIN, analysed, beam_between, rectangle


def test_pier_forces_follow_from_statics():
    wall = {"start": [1, 2], "end": [5, 2], "thickness": 0.3}
    outcome = analysed([{"height": 3, "repeat": 3, "walls": [wall]}], PLAIN)
    forces = np.array(outcome.analysis.directions[0].storey_forces)
    for wall in outcome.project.building.walls:
        above = forces[wall.storey :]
        levers = 3.0 * np.arange(len(above))
        sway = outcome.analysis.forces.case(wall.name, "EX")
        assert sway[:, VX] == pytest.approx([above.sum()] * 2)
        assert sway[:, MY] == pytest.approx([above @ (levers + 3), above @ levers], abs=1e-6)
        storey_weight = 25 * 4 * 0.3 * 3
        expected = storey_weight * np.array([len(above), len(above) - 1])
        assert outcome.analysis.forces.case(wall.name, "G")[:, N] == pytest.approx(
            expected, abs=1e-6
        )


def test_a_box_of_four_walls_bends_as_one_section():
    side, thickness, height = 3.0, 0.25, 36.0
    corners = rectangle(0, 0, side, side)
    walls = [{"start": corners[i - 1], "end": corners[i], "thickness": thickness} for i in range(4)]
    storey = {
        "height": 3,
        "repeat": 12,
        "walls": walls,
        "slabs": [{"outline": corners, "thickness": 0.1}],
    }
    settings = PLAIN | {"loads.storey_weights": [1e-6] * 11 + [1000]}
    along = analysed([storey], settings).analysis.directions[0]
    inertia = 2 / 3 * thickness * side**3
    expected = height**3 / (3 * 30e6 * inertia) + height / (12.5e6 * 2 * side * thickness)
    assert along.storey_displacements[-1] / along.base_shear == pytest.approx(expected, rel=0.03)
    assert along.wall_share == pytest.approx(1)


def test_a_beam_is_fixed_in_the_end_of_a_wall():
    """Between two stout walls its support moment is close to wL²/12, where a pin gives none."""
    walls = [{"start": [x, 0], "end": [x + 5, 0], "thickness": 0.3} for x in (-5, 6)]
    beams = [{"start": [0, 0], "end": [6, 0], "size": [0.3, 0.5]}]
    outcome = analysed([{"height": 3, "repeat": 2, "walls": walls, "beams": beams}], PLAIN)
    moments = outcome.analysis.forces.case(beam_between(outcome, (0, 0), (6, 0)).name, "G")[:, MX]
    assert moments[[0, -1]] == pytest.approx([25 * 0.15 * 6**2 / 12] * 2, rel=0.03)

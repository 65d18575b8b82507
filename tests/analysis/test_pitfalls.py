"""Faults that other frame solvers have had, where they are not tested with the elements."""

import json
import random
from dataclasses import replace

import numpy as np
import pytest

from bimseismic import InputError
from bimseismic.analysis.forces import MX
from bimseismic.model.building import Beam, BeamEnd, Joint
from bimseismic.pipeline import run_analysis
from bimseismic.writers.results import results_of
from tests.typed import PLAIN, analysed, beam_between, grid_storey, with_walls


def test_span_loads_are_combined_along_the_member():
    """1.4G + 1.6Q gives the free moment of the combined load, not only its end forces."""
    storey = grid_storey([0, 6], [0, 4]) | {"slabs": []}
    storey["line_loads"] = [{"start": [0, 0], "end": [6, 0], "dead": 10.0}]
    outcome = analysed([storey], PLAIN)
    moments = outcome.analysis.forces.of(beam_between(outcome, (0, 0), (6, 0)).name).total[0, :, MX]
    assert moments[0] - moments[10] == pytest.approx(1.4 * (10 + 25 * 0.18) * 5.5**2 / 8, rel=1e-3)


def test_a_load_that_ends_on_a_node_is_applied_once():
    storey = grid_storey([0, 6], [0, 4])
    storey["beams"].append({"start": [3, 0], "end": [3, 4], "size": [0.25, 0.5]})
    bare = analysed([storey], PLAIN).analysis.equilibrium["G"].reaction
    storey["line_loads"] = [{"start": [0, 0], "end": [3 + 1e-12, 0], "dead": 10.0}]
    assert analysed([storey], PLAIN).analysis.equilibrium["G"].reaction - bare == pytest.approx(30)


def test_a_mechanism_names_its_members():
    """Framing refuses a loose member first, so this one is put in behind its back."""
    project = analysed([grid_storey([0, 5], [0, 4])]).project
    building = project.building
    first = len(building.joints)
    ends = (BeamEnd(first, "free"), BeamEnd(first + 1, "free"))
    loose = Beam(
        name="K-LOOSE", storey=0, start=(9, 0), end=(9, 4), width=0.3, depth=0.5, ends=ends
    )
    joints = (*building.joints, Joint(1, (9, 0)), Joint(1, (9, 4)))
    broken = replace(building, joints=joints, beams=(*building.beams, loose))
    with pytest.raises(InputError, match=r"typed\.toml: K-LOOSE: .*mechanism"):
        run_analysis(replace(project, buildings=(broken,)))


def test_constraints_do_not_depend_on_the_order_of_the_members():
    """The corner is in a diaphragm, a wall junction and a beam's grip all at once."""
    storey = with_walls(grid_storey([0, 7], [0, 6], repeat=3), ([0, 0], [3, 0]), ([0, 0], [0, 2.5]))
    periods = []
    for seed in range(3):
        shuffled = {
            k: random.Random(seed).sample(v, len(v)) if isinstance(v, list) else v
            for k, v in storey.items()
        }
        periods.append([mode.period for mode in analysed([shuffled]).analysis.modes])
    assert periods[1] == pytest.approx(periods[0]) == periods[2]


@pytest.mark.parametrize(
    "storey",
    [
        {"height": 3, "columns": [{"at": [0, 0], "size": [0.4, 0.4]}]},
        {"height": 3, "repeat": 2, "walls": [{"start": [0, 0], "end": [4, 0], "thickness": 0.25}]},
        grid_storey([0, 3], [0, 3], column=(0.15, 0.15), beam=(0.15, 0.2), repeat=12),
        with_walls(grid_storey([0, 30], [0, 30]) | {"beams": []}, ([13, 15], [17, 15])),
    ],
)
@pytest.mark.parametrize("method", ["equivalent", "modal"])
def test_no_result_is_nan_and_the_modes_hold_all_the_mass(storey, method):
    results = results_of(
        analysed([storey], {"analysis.method": method, "analysis.floors": "rigid", "loads.live": 0})
    )
    json.dumps(results, allow_nan=False)
    assert np.sum([mode["mass_ratio"][:2] for mode in results["modes"]], axis=0) == pytest.approx(
        [1, 1]
    )

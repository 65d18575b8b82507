"""Buildings that the codes give a lower R, or that may not simply pass."""

from itertools import pairwise

import numpy as np
import pytest

from bimseismic.analysis.forces import VX
from tests.designing.buildings import checks_of, designed
from tests.typed import analysed, checks_named, grid_storey, rectangle, with_walls

QUIET = {"site.ss": 0.3, "site.s1": 0.08, "site.ss_dd3": 0.1, "site.s1_dd3": 0.03}  # DTS 3
ZONE_1 = {"site.zone": 1, "site.soil_2007": "Z2"}
OF_2007, OF_1998, OF_1975 = (
    ZONE_1 | {"project.code": code} for code in ("DBYBHY-2007", "ABYYHY-1998", "ABYYHY-1975")
)
ALONG_X = [([1, y], [5, y]) for y in (0, 6)]
BOTH_WAYS = [*ALONG_X, *(([x, 1], [x, 5]) for x in (0, 6))]


def flat(walls, repeat=2, column=(0.4, 0.4)):
    storey = grid_storey([0, 6], [0, 6], column=column, repeat=repeat) | {"beams": []}
    storey["slabs"][0]["thickness"] = 0.3
    return with_walls(storey, *walls)


def statuses(outcome, id):
    return {check.status for check in checks_named(outcome, id)}


def test_columns_of_limited_ductility_do_not_earn_the_r_of_a13():
    outcome = analysed([flat(BOTH_WAYS)], QUIET | {"building.ductility": "mixed"})
    assert {(system.code, system.r) for system in outcome.analysis.basis.systems} == {("A22", 5)}
    assert statuses(outcome, "building.flat_slab_ductility") == {"not_checked"}


@pytest.mark.parametrize("settings", [QUIET, OF_2007])
def test_flat_slabs_above_the_last_wall_do_not_pass(settings):
    assert not statuses(analysed([flat(BOTH_WAYS)], settings), "building.wall_height")
    stopped = analysed([flat(BOTH_WAYS), flat([], 1)], settings | {"building.basements": 0})
    assert statuses(stopped, "building.wall_height") == {"not_checked"}


@pytest.mark.parametrize(
    ("settings", "share"), [(OF_2007, "shear_share"), (OF_1998, "moment_share")]
)
def test_flat_slabs_with_small_walls_are_a_mixed_system(settings, share):
    storey = flat([([1, 0], [3.2, 0]), ([0, 1], [0, 3.2])], column=(1.0, 1.0))
    outcome = analysed([storey], settings)
    alpha = sum(getattr(wall, share) for wall in outcome.analysis.directions[0].wall_systems)
    assert alpha < 0.4
    assert outcome.analysis.basis.systems[0].r == pytest.approx(4 + 1.5 * alpha * (6 - 4))
    assert statuses(outcome, "building.ductility_walls") == {"fail"}


def test_normal_ductility_in_one_direction_holds_for_both():
    outcome = analysed([flat(ALONG_X)], OF_2007 | {"site.zone": 3})
    assert [system.r for system in outcome.analysis.basis.systems] == [4, 4]


def test_flat_slabs_of_normal_ductility_need_a_share_of_walls_above_13_m():
    normal = OF_2007 | {"site.zone": 3, "building.ductility": "limited"}
    low, high = (analysed([flat(BOTH_WAYS, count)], normal) for count in (4, 5))
    assert not checks_named(low, "building.ductility_walls")
    assert {c.demand.result for c in checks_named(high, "building.ductility_walls")} == {0.75}


def test_columns_without_beams_are_no_ductile_frames_in_1975():
    assert analysed([flat([], 3)], OF_1975).analysis.basis.systems[0].code == "K = 1.5"


def test_outer_walls_of_a_basement_that_is_not_rigid_are_shear_walls_under_soil():
    outcome = designed(
        [with_walls(grid_storey([0, 6], [0, 6], repeat=3), *ALONG_X)],
        QUIET | {"building.basements": 1},
    )
    own = checks_of(outcome, next(w.name for w in outcome.project.building.walls if w.storey == 0))
    assert "Eq. (7.17)" in own["wall.shear"].clause and "wall.soil_bending" in own


def test_a_heavier_basement_never_relieves_the_wall_that_it_props():
    upper = with_walls(grid_storey([0, 6, 12], [0, 5, 10], repeat=4), ([1, 5], [5, 5]))
    ring = pairwise([*rectangle(0, 0, 12, 10), [0, 0]])
    lower = with_walls(upper, ([1, 5], [5, 5]), *ring) | {"repeat": 1}
    shears = []
    for weight in (100, 8000):
        given = {"loads.storey_weights": [weight, *[1500] * 4], "analysis.method": "equivalent"}
        outcome = analysed([lower, upper], given | {"analysis.floors": "rigid"})
        walls = outcome.project.building.walls
        inner = next(w for w in walls if w.storey == 0 and np.allclose(w.middle, (3, 5), atol=0.3))
        shears.append(abs(outcome.analysis.forces.case(inner.name, "EXP")[0, VX]))
    assert shears[1] > shears[0]


def test_loads_below_the_tables_are_named():
    storey = grid_storey([0, 6], [0, 6])
    storey["slabs"][0]["live"] = 1.0
    (record,) = checks_named(analysed([storey], {"site.snow": 0.5}), "building.given_values")
    assert "slabs.live, site.snow" in record.note.en

"""The rules in which the editions before 2018 differ from it and from each other."""

import numpy as np
import pytest

from bimseismic import InputError
from bimseismic.analysis.forces import MX, N
from tests.typed import analysed, beam_between, checks_named, grid_storey, with_walls

SITE = {"site.zone": 1, "site.soil_2007": "Z2"}
OF_2007, OF_1998, OF_1975 = (
    SITE | {"project.code": code} for code in ("DBYBHY-2007", "ABYYHY-1998", "ABYYHY-1975")
)


def frame(repeat=4, **sizes):
    return grid_storey([0, 5, 10], [0, 5], repeat=repeat, **sizes)


def wall_frame(length=3.5, repeat=4):
    lines = [([0.7, y], [0.7 + length, y]) for y in (0, 5)] + [
        ([x, 0.7], [x, 0.7 + length]) for x in (0, 10)
    ]
    return with_walls(grid_storey([0, 10], [0, 5], repeat=repeat), *lines)


def statuses(outcome, id):
    return {check.status for check in checks_named(outcome, id)}


@pytest.mark.parametrize(
    ("code", "missing"),
    [
        ("DBYBHY-2007", "site.zone, site.soil_2007"),
        ("ABYYHY-1975", "site.zone, site.ground_period"),
    ],
)
def test_the_site_has_no_default(code, missing):
    with pytest.raises(InputError, match=missing):
        analysed([frame()], {"project.code": code})


@pytest.mark.parametrize(
    ("settings", "ratio", "limit"), [(OF_2007, 8, 0.02), (OF_1998, 1, 0.0025), (OF_1975, 1, 0.0025)]
)
def test_each_edition_limits_its_own_drift(settings, ratio, limit):
    along = analysed(
        [frame()], settings | {"analysis.eccentricity": 0, "analysis.method": "equivalent"}
    ).analysis.directions[0]
    assert along.drift_ratios == pytest.approx(
        ratio * np.diff([0, *along.storey_displacements]) / 3, rel=1e-4
    )
    assert along.drift_limit == pytest.approx(limit)


def test_the_walls_share_is_of_the_shear_in_2007_and_of_the_moment_in_1998():
    newer, older = (
        analysed([wall_frame(repeat=2)], settings).analysis for settings in (OF_2007, OF_1998)
    )
    by_shear = sum(wall.shear_share for wall in newer.directions[0].wall_systems)
    assert by_shear > 0.75 and newer.basis.systems[0].r == pytest.approx(10 - 4 * by_shear)
    assert older.basis.systems[0].r == pytest.approx(
        min(7, 10 - 4 * older.directions[0].wall_share)
    )
    mixed = analysed([wall_frame()], OF_2007 | {"building.ductility": "mixed"})
    assert mixed.analysis.basis.systems[0].r == 6 and statuses(
        mixed, "building.ductility_walls"
    ) == {"pass"}


def test_normal_ductility_frames_are_for_low_buildings_in_quiet_zones():
    normal = OF_2007 | {"building.ductility": "limited"}
    assert statuses(analysed([frame()], normal), "building.ductility") == {"fail"}
    quiet = normal | {"site.zone": 3}
    assert analysed([frame()], quiet).status == "pass"
    assert statuses(analysed([frame(9)], quiet), "building.system_height") == {"fail"}


def test_periods_are_capped_for_tall_buildings():
    slow = {"analysis.periods": 3.0, "analysis.method": "equivalent"}
    newer, older = (
        analysed([frame(14)], settings | slow).analysis for settings in (OF_2007, OF_1998)
    )
    assert (newer.directions[0].period, older.directions[0].period) == pytest.approx(
        (1.4, 1.3 * 0.07 * 42**0.75)
    )
    low = analysed([frame(4)], OF_2007 | slow | {"site.soil_2007": "Z1"}).analysis
    assert low.directions[0].base_shear == pytest.approx(
        0.04 * sum(mass.weight for mass in low.masses)
    )


def test_the_modal_method_takes_over_at_each_editions_height():
    methods = [
        analysed([frame(15, column=(0.6, 0.6))], settings).analysis.method
        for settings in (OF_2007, OF_1998, OF_1975)
    ]
    assert methods == ["modal", "equivalent", "equivalent"]
    # The storey under the roof drifts over 1.5 times the top one: soft in 1998, not in 2007.
    for settings, floor in ((OF_2007, 0.8), (OF_1998, 1.0)):
        along = analysed(
            [frame(8)], settings | {"analysis.method": "modal", "analysis.periods": 0.2}
        ).analysis.directions[0]
        assert along.storey_shears[0] == pytest.approx(floor * along.base_shear)


def test_second_order_effects_fail_the_older_editions():
    slender = [frame(12, column=(0.25, 0.25), height=6.0)]
    assert statuses(analysed(slender, OF_2007), "building.second_order") == {"fail"}


def test_the_other_direction_is_added_in_1998_only_for_skew_members():
    def names(storey):
        return {c.name for c in analysed([storey], OF_1998).analysis.forces.combinations.items}

    skew = frame()
    skew["columns"][0] |= {"size": [0.4, 0.7], "angle": 30}
    assert "G+Q+S+EXP" in names(frame()) and "G+Q+S+EXP+0.3EYP" in names(skew)


def test_a_beam_that_carries_a_column_takes_half_as_much_again():
    outcome = analysed([grid_storey([0, 10], [0, 5]), frame(2)], OF_2007)
    forces, carrier = outcome.analysis.forces, beam_between(outcome, (0, 0), (10, 0)).name
    assert forces.case(carrier, "Ge")[:, MX] == pytest.approx(
        1.5 * forces.case(carrier, "G")[:, MX]
    )


def test_a_wall_on_columns_is_permitted_in_1998_only():
    storeys = [frame(1), with_walls(frame(2), ([0, 0], [5, 0]))]
    assert statuses(analysed(storeys, OF_2007), "building.interrupted_verticals") == {"fail"}
    older = analysed(storeys, OF_1998)
    assert statuses(older, "building.interrupted_verticals") == {"pass"}
    under = next(c.name for c in older.project.building.columns if (c.storey, c.at) == (0, (0, 0)))
    assert older.analysis.forces.case(under, "Ge")[0, N] == pytest.approx(
        1.5 * older.analysis.forces.case(under, "G")[0, N]
    )


def test_the_structure_factor_of_1975():
    def coefficient(storey, extra=None):
        analysis = analysed(
            [storey], OF_1975 | {"site.ground_period": 0.9} | (extra or {})
        ).analysis
        return analysis.directions[0].base_shear / sum(mass.weight for mass in analysis.masses)

    found = [
        coefficient(frame()),
        coefficient(frame(2)),
        coefficient(frame(), {"building.ductility": "limited"}),
        coefficient(wall_frame()),
    ]
    assert found == pytest.approx([0.08, 0.10, 0.15, 0.10])


def test_a_factor_that_the_edition_lacks_is_named():
    assumed = " ".join(t.en for t in analysed([frame()], OF_2007 | {"building.d": 2}).assumptions)
    assert "building.d, which was not used" in assumed and "building.r," not in assumed


def test_stored_goods_take_no_live_load_reduction():
    store = frame(6)
    assert analysed([store], OF_2007).analysis.live_load_factors
    store["slabs"][0]["live"] = 7.5
    assert not analysed([store], OF_2007).analysis.live_load_factors

"""Systems, basements, flat slabs and the vertical earthquake of TBDY 2018, against closed forms."""

import math
from itertools import pairwise

import numpy as np
import pytest

from bimseismic import InputError
from bimseismic.analysis.forces import MX, MY, VX, VY, N
from bimseismic.pipeline import design_analysed
from tests.typed import (
    PLAIN,
    analysed,
    beam_between,
    checks_named,
    grid_storey,
    rectangle,
    with_walls,
)

E, S_DS = 30e6, 1.2
QUIET = {"site.ss": 0.3, "site.s1": 0.08, "site.ss_dd3": 0.1, "site.s1_dd3": 0.03}  # DTS 3


def statuses(outcome, id):
    return {check.status for check in checks_named(outcome, id)}


def on_basement(count=1, sides=4, above=4):
    frame = grid_storey([0, 6, 12], [0, 5, 10])
    ring = list(pairwise([*rectangle(0, 0, 12, 10), [0, 0]]))[:sides]
    return [with_walls(frame, *ring) | {"repeat": count}, frame | {"repeat": above}]


def wall_frame(length=5, repeat=3):
    frame = grid_storey([0, 9, 18], [0, 9, 18], beam=(0.25, 0.45), repeat=repeat)
    along_x = [([x, y], [x + length, y]) for x in (2, 11) for y in (0, 18)]
    return [with_walls(frame, *along_x, *((a[::-1], b[::-1]) for a, b in along_x))]


def coupled(depth):
    storey = grid_storey([0, 9], [0, 6], beam=(0.3, depth), repeat=10)
    storey["columns"] = []
    return [with_walls(storey, *(([x, y], [x + 4, y]) for x in (0, 5) for y in (0, 6)))]


@pytest.mark.parametrize(
    ("storeys", "ductility", "expected"),
    [
        (wall_frame(), "high", ("A13", 6, 2.5)),
        (wall_frame(), "mixed", ("A22", 5, 2.5)),
        (wall_frame(), "limited", ("A33", 4, 2)),
        (wall_frame(2, 8), "high", ("A15", 7, 2.5)),
        (wall_frame(2, 8), "mixed", ("A31", 4, 2.5)),
        ([grid_storey([0, 5], [0, 5])], "limited", ("A31", 4, 2.5)),
        (coupled(0.7), "high", ("A12", 7, 2.5)),
        (coupled(0.7), "limited", ("A32", 4, 2)),
        (coupled(0.2), "high", ("A13", 6, 2.5)),
    ],
)
def test_table_4_1(storeys, ductility, expected):
    system = analysed(storeys, QUIET | {"building.ductility": ductility}).analysis.basis.systems[0]
    assert (system.code, system.r, system.d) == expected


def test_where_ductility_is_restricted():
    frame, limited = [grid_storey([0, 5], [0, 5], repeat=2)], {"building.ductility": "limited"}
    assert analysed(frame, QUIET | limited).status == "pass"
    assert statuses(analysed(frame, limited), "building.ductility_walls") == {"fail"}
    assert statuses(
        analysed(frame, QUIET | limited | {"building.use": "school"}), "building.ductility"
    ) == {"fail"}
    assert statuses(
        analysed(frame, {"building.ductility": "mixed"}), "building.ductility_walls"
    ) == {"fail"}
    hospital = {"building.ductility": "mixed", "building.use": "hospital"}
    assert [
        statuses(analysed(wall_frame(repeat=n), hospital), "building.ductility") for n in (3, 4)
    ] == [{"pass"}, {"fail"}]


def test_the_degree_of_coupling_is_the_share_of_the_piers_axial_forces():
    outcome = analysed(coupled(0.7))
    along = outcome.analysis.directions[0]
    pair = along.wall_systems[0]
    overturning = np.dot(along.storey_forces, 3.0 * np.arange(1, 11))
    axial = abs(outcome.analysis.end_forces[pair.walls[0]]["EX"][0, 2])
    assert (len(along.wall_systems), pair.moment_share) == (2, pytest.approx(0.5, rel=1e-3))
    assert pair.coupling == pytest.approx(5 * axial / (overturning / 2), rel=1e-3)


def test_a_tall_building_gets_its_first_stage_and_says_so():
    outcome = analysed([grid_storey([0, 6, 12], [0, 6], column=(0.9, 0.9), repeat=24)])
    assert statuses(outcome, "building.nonlinear_design") == {"not_checked"}
    assert (
        outcome.analysis.directions[0].storey_shears[0]
        >= 0.04 * S_DS * sum(m.weight for m in outcome.analysis.masses) * 0.999
    )


@pytest.mark.parametrize("method", ["equivalent", "modal"])
def test_a_rigid_basement_is_loaded_in_two_parts(method):
    weights = [3000, 3000, 1500, 1500, 1500, 1500]
    outcome = analysed(
        on_basement(2),
        {"loads.storey_weights": weights, "analysis.periods": 0.5, "analysis.method": method},
    )
    analysis = outcome.analysis
    along, shear = analysis.directions[0], 6000 * 0.42 / 0.5 / 8
    assert (analysis.basis.basement_storeys, analysis.basis.systems[0].code, analysis.floors) == (
        2,
        "A11",
        "shell",
    )
    upper = 0.97 * shear * np.array([1, 2, 3, 4]) / 10 + [0, 0, 0, 0.03 * shear]
    assert along.storey_forces == pytest.approx([*[3000 * 0.4 * S_DS / 1.5] * 2, *upper])
    assert not any(irregularity.present for irregularity in analysis.irregularities)
    case = "EXP" if method == "equivalent" else "EX"
    walls = [
        w for w in outcome.project.building.walls if w.storey == 0 and abs(w.direction[0]) > 0.9
    ]
    carried = sum(abs(analysis.forces.case(wall.name, case)[0, VX]) for wall in walls)
    own_mass = 6000 * 0.4 * S_DS / 1.5
    assert 0.8 * (shear + own_mass) < carried < 1.6 * (shear + own_mass)


def test_what_counts_as_a_basement():
    def base(storeys, settings=None):
        return analysed(
            storeys, {"analysis.floors": "rigid"} | (settings or {})
        ).analysis.basis.basement_storeys

    assert [base(on_basement(sides=sides)) for sides in (4, 2)] == [1, 0]
    assert base(on_basement(), {"building.basements": 0}) == 0
    assert base(on_basement(), {"loads.storey_weights": [4e7, 1000, 1000, 1000, 1000]}) == 0
    assert base(on_basement()[:1] * 2) == 0
    with pytest.raises(InputError, match=r"building\.basements"):
        base(on_basement(), {"building.basements": 5})


def test_earth_pushes_a_basement_that_is_open_on_one_side():
    outcome = analysed(on_basement(sides=3), {"site.backfill": "granular", "site.surcharge": 0})
    assert outcome.analysis.equilibrium["H"].reaction == pytest.approx(
        0.2 * 18 * 3 * 3 * 10, rel=0.04
    )
    assert "1.4G+1.6Q+1.6S+1.6H" in {c.name for c in outcome.analysis.forces.combinations.items}
    wall = next(w for w in outcome.project.building.walls if w.middle[0] > 11)
    inward = outcome.analysis.forces.case(wall.name, "H")[0, VY] * wall.direction[1]
    assert inward > 0


def test_temperature_bends_the_end_columns_of_a_long_block():
    storey = grid_storey([0, 15, 30, 45], [0, 6], column=(0.4, 0.4)) | {"beams": []}
    outcome = analysed([storey], PLAIN)
    end = next(column for column in outcome.project.building.columns if column.at == (45, 6))
    moment = 3 * E * 0.4**4 / 12 * (1e-5 * 20 * 22.5) / 3**2
    assert outcome.analysis.forces.case(end.name, "T")[0, MY] == pytest.approx(moment)
    assert statuses(
        analysed([storey], PLAIN | {"loads.temperature": 0}), "building.temperature"
    ) == {"not_checked"}
    assert (
        "T" not in analysed([grid_storey([0, 20, 39], [0, 6])]).analysis.forces.combinations.cases
    )


def test_live_load_is_reduced_with_the_floors_carried():
    for use, factors in (("residential", [0.8, 0.88, 0.95, 1, 1, 1]), ("school", [1] * 6)):
        outcome = analysed(
            [grid_storey([0, 6], [0, 4], repeat=6)], {"building.use": use, "loads.live": 4}
        )
        columns = [column for column in outcome.project.building.columns if column.at == (0, 0)]
        carried = [outcome.analysis.forces.case(column.name, "Q")[0, N] for column in columns]
        assert carried == pytest.approx(4 * 6 * np.arange(6, 0, -1) * factors, rel=1e-4)


def test_a_long_beam_takes_the_vertical_earthquake_from_its_own_modes():
    """On slender posts it is simply supported: the first mode gives 32/π³ of Sa·wL²/8."""
    storey = {
        "height": 3,
        "columns": [{"at": [x, 0], "size": [0.15, 0.8]} for x in (0, 21)],
        "beams": [{"start": [0, 0], "end": [21, 0], "size": [0.8, 2.0]}],
    }
    outcome = analysed([storey], PLAIN | {"site.soil": "ZE", "site.s1": 0.6})
    forces, beam = outcome.analysis.forces, beam_between(outcome, (0, 0), (21, 0)).name
    s_ds, weight = 1.1, 25 * 1.6
    period = 2 / math.pi * 21**2 * math.sqrt(weight / 9.81 / (E * 0.8 * 8 / 12))
    assert 0.2 * 1.2 / s_ds / 3 < period < 1.2 / s_ds / 3
    middle = np.abs(forces.of(beam).stations - 10.5).argmin()
    whole = (
        2 / 3 * s_ds * forces.case(beam, "Ge")[middle, MX] + forces.case(beam, "EZL")[middle, MX]
    )
    assert -whole == pytest.approx(32 / math.pi**3 * 0.8 * s_ds * weight * 21**2 / 8, rel=0.02)


def test_a_column_on_a_beam_is_analysed_with_what_carries_it():
    outcome = analysed([grid_storey([0, 8], [0, 5]), grid_storey([0, 4, 8], [0, 5], repeat=2)])
    forces = outcome.analysis.forces
    carrier = beam_between(outcome, (0, 0), (8, 0)).name
    extra, dead = (forces.case(carrier, case)[:, MX] for case in ("EZL", "Ge"))
    assert np.abs(extra).max() > 0 and (extra * dead >= 0).all()
    assert not forces.case(beam_between(outcome, (0, 0), (0, 5)).name, "EZL").any()


def test_with_flat_slabs_the_walls_take_the_whole_earthquake():
    storey = wall_frame()[0] | {"beams": []}
    storey["slabs"] = [{"outline": rectangle(0, 0, 18, 18), "thickness": 0.3}]
    outcome = analysed([storey])
    analysis, building = outcome.analysis, outcome.project.building
    walls = [w.name for w in building.walls if w.storey == 0 and abs(w.direction[0]) > 0.9]
    pinned, monolithic = (
        sum(abs(analysis.forces.case(w, case)[0, VX]) for w in walls) for case in ("EXHP", "EXP")
    )
    assert monolithic < pinned == pytest.approx(analysis.directions[0].base_shear, rel=0.02)
    # The slab also hands its gravity moment to a column at its edge, and none to the middle one.
    edge, middle = (next(c.name for c in building.columns if c.at == at) for at in ((0, 9), (9, 9)))
    assert (
        abs(analysis.forces.case(edge, "G")[1, MY])
        > 10
        > abs(analysis.forces.case(middle, "G")[1, MY]) * 5
    )


def test_the_foundation_takes_the_earthquake_with_overstrength():
    outcome = analysed(wall_frame(), QUIET | {"analysis.eccentricity": 0})
    analysis, building = outcome.analysis, outcome.project.building
    found = {own.member: own for own in analysis.foundation}
    wall = next(w.name for w in building.walls if w.storey == 0 and abs(w.direction[0]) > 0.9)
    squat = 3 / (1 + 9 / 5)  # 4.3.4.9, for a wall 9 m high and 5 m long
    column = building.columns[0].name
    for name, moment, shear in ((wall, 2.5 * squat, 3.0 * squat), (column, 1.5, 1.5)):
        own = analysis.forces.of(name)
        for ours, part, factor in (
            (found[name].moments[1], MY, moment),
            (found[name].shears[0], VX, shear),
        ):
            assert ours == pytest.approx(
                np.abs(own.static[:, 0, part] + factor * own.earthquake[:, 0, part]).max()
            )
    assert len(found) == 9 + 8


def test_a_short_flange_is_a_leg_of_its_wall_but_no_wall_in_its_own_direction():
    webs = [([2, y], [6, y]) for y in (0, 9)]
    flanges = [([2, 0], [2, 0.8]), ([2, 9], [2, 8.2])]
    outcome = analysed([with_walls(grid_storey([0, 9], [0, 9], repeat=4), *webs, *flanges)])
    assert len(outcome.project.building.columns) == 16
    x, y = (direction.wall_systems for direction in outcome.analysis.directions)
    assert [len(system.walls) for system in x] == [2, 2] and not y
    assert outcome.analysis.basis.systems[1].code == "A11"
    joined = {
        name
        for name, bars in design_analysed(outcome).design.walls.items()
        if len(bars.section) == 2
    }
    assert joined == {wall.name for wall in outcome.project.building.walls}

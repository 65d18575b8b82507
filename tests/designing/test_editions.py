"""One set of forces, designed under each edition's member rules."""

import math
from dataclasses import replace
from functools import cache

import pytest

from bimseismic.codes.abyyhy1975.members import Abyyhy1975Members
from bimseismic.codes.abyyhy1998.members import Abyyhy1998Members
from bimseismic.codes.dbybhy2007.members import Dbybhy2007Members
from bimseismic.codes.tbdy2018.members import Tbdy2018Members
from bimseismic.designing.nonstructural import PartLoads
from bimseismic.designing.run import design_members
from bimseismic.designing.stairs import StairsDesign
from bimseismic.detailing.run import detail
from bimseismic.model.materials import Concrete
from bimseismic.model.settings import Materials
from bimseismic.pipeline import Designed
from tests.designing.buildings import checks_of, dual_storey, failing, member_checks, with_walls
from tests.support import evaluated
from tests.typed import analysed, grid_storey

EDITIONS = {
    "TBDY 2018": Tbdy2018Members,
    "DBYBHY 2007": Dbybhy2007Members,
    "ABYYHY 1998": Abyyhy1998Members,
    "ABYYHY 1975": Abyyhy1975Members,
}
CAPACITY = {"joint.strong_column", "joint.shear"}


@cache
def walled():
    return analysed([dual_storey(repeat=4, column=(0.55, 0.55))], {"site.ss": 0.6, "site.s1": 0.15})


@cache
def framed(column=(0.6, 0.6)):
    return analysed(
        [grid_storey((0, 5, 10, 15), (0, 5), column=column, repeat=2)], {"site.ss": 0.5}
    )


def redesigned(outcome, edition, materials=None, building=None, perimeter=(), **basis):
    building, materials = building or outcome.project.building, materials or Materials()
    basis = replace(outcome.analysis.basis, **basis)
    if edition != "TBDY 2018":
        basis = replace(basis, systems=tuple(replace(system, d=1.0) for system in basis.systems))
    analysis = replace(outcome.analysis, basis=basis, basement_walls=frozenset(perimeter))
    rules = EDITIONS[edition](basis)
    design = design_members(building, analysis, materials, rules)
    stairs = StairsDesign({}, ())
    cage = detail(building, design, materials, rules, stairs)
    return Designed(outcome.project, {}, analysis, design, cage, stairs, PartLoads((), (), ()))


@pytest.mark.parametrize(
    ("edition", "ductility"),
    [(e, d) for e in list(EDITIONS)[:3] for d in ("high", "mixed", "limited")]
    + [("ABYYHY 1975", "high")],
)
def test_each_edition_cites_itself_and_checks_what_its_ductility_asks(edition, ductility):
    outcome = redesigned(walled(), edition, ductility=ductility)
    checks = member_checks(outcome)
    assert failing(outcome) == set()
    steps = [s for c in checks for s in (*c.steps, c.demand, c.capacity) if s]
    for step in {(s.formula, tuple(s.values.values())): s for s in steps if s.formula}.values():
        assert evaluated(step) == pytest.approx(step.result, rel=1e-9), step
    assert all(check.clause for check in checks)
    borrowed = {"TS EN 206", "TBDY 2018 7.11", "TBDY 2018 Eq. (7.2"}  # the last two for floors
    borrowed |= {"ABYYHY 1998 7.4.3.1"} if edition == "ABYYHY 1975" else set()
    for clause in {each.clause for each in (*checks, *steps)} - {""}:
        assert "#" not in clause
        assert not clause.endswith(", ")
        assert clause.startswith((edition, "TS 500", *borrowed)), clause
    ids, ductile = {check.id for check in checks}, edition != "ABYYHY 1975"
    assert ids & CAPACITY == (CAPACITY if ductile and ductility == "high" else set())
    assert ("wall.strong_wall" in ids) == (ductile and ductility != "limited")
    assert ("wall.confinement" in ids) == ("joint.hoops" in ids) == ductile
    confined = ductile and (ductility == "high" or edition == "TBDY 2018")
    assert ("column.confinement" in ids) == confined


def test_a_frame_of_limited_ductility_takes_d_times_the_earthquake_and_keeps_its_concrete():
    outcome = redesigned(framed(), "TBDY 2018", ductility="limited")
    for check in outcome.design.checks:
        if check.id in ("beam.shear", "column.shear"):
            assert check.demand.formula in ("{V_g} + {D} * {V_E}", "")
            assert check.capacity.values["V_c"] > 0


@pytest.mark.parametrize(
    ("edition", "concrete", "refused"),
    [
        ("ABYYHY 1975", "C14", {"material.exposure"}),
        ("ABYYHY 1998", "C20", set()),
        ("DBYBHY 2007", "C16", {"material.concrete", "material.steel", "material.exposure"}),
    ],
)
def test_old_materials(edition, concrete, refused):
    materials = Materials(concrete=concrete, steel="S220")
    outcome = redesigned(framed(), edition, materials, ductility="limited")
    assert failing(outcome) == refused
    assert max(bar.length for bar in outcome.cage.bars) <= 12
    for bar in outcome.cage.bars:
        if bar.role not in ("hoop", "cross_tie"):
            for tail, bend, end, before in (bar.points[:4], bar.points[:-5:-1]):
                assert math.dist(bend, end) == pytest.approx(7e-3 * bar.diameter, abs=2e-4)
                assert math.dist(tail, before) < math.dist(bend, before)  # it turns back


def test_a_column_with_no_middle_zone_is_lapped_at_its_foot_until_2018():
    wide = framed((0.35, 1.1))
    old = redesigned(wide, "DBYBHY 2007")
    assert "column.lap_length" not in failing(old)
    for bars in old.design.columns.values():
        l_b = 0.12 * (420 / 1.15) / (0.35 * math.sqrt(30) / 1.5) * bars.bars[0][2]
        assert 1.5 * l_b <= bars.foot_lap <= bars.ties.end_zone
    assert not any(bars.foot_lap for bars in redesigned(wide, "TBDY 2018").design.columns.values())


def test_with_mixed_ductility_only_the_coupling_beams_are_designed_to_yield():
    storey = grid_storey((0, 4, 7.5, 11.5), (0, 6), repeat=4)
    with_walls(storey, *(((x, y), (x + 4, y)) for x in (0, 7.5) for y in (0, 6)))
    outcome = redesigned(analysed([storey]), "DBYBHY 2007", ductility="mixed")
    for beam in outcome.project.building.beams:
        shear = checks_of(outcome, beam.name)["beam.shear_limit"].demand
        assert (shear.symbol == "V_e") == (abs(beam.direction[0]) > 0.5)


def test_1998_limits_the_axial_force_under_gravity_too():
    for edition, gravity in (("ABYYHY 1998", True), ("DBYBHY 2007", False)):
        checks = redesigned(framed(), edition).design.checks
        worst = max((c for c in checks if c.id == "column.axial_limit"), key=lambda c: c.ratio)
        assert worst.combination.startswith("1.4G") == gravity


def test_a_rigid_basement_moves_the_critical_zone_up_and_frees_its_own_walls():
    building = walled().project.building
    first = building.walls[0]
    stack = [w for w in building.walls if math.dist(w.middle, first.middle) < 0.01]
    perimeter = next(w for w in building.walls if w.storey == 0 and w is not first)
    plain = redesigned(walled(), "TBDY 2018")
    sunk = redesigned(walled(), "TBDY 2018", perimeter=[perimeter.name], basement_storeys=1)
    # The wall is 3.5 m long, and so is its critical height: two storeys from its base.
    assert [plain.design.walls[w.name].critical for w in stack] == [True, True, False, False]
    assert [sunk.design.walls[w.name].critical for w in stack] == [True, True, True, False]
    assert checks_of(sunk, first.name)["wall.end_zone"].steps[0].result == 9000
    own = checks_of(sunk, perimeter.name)
    assert not {"wall.aspect", "wall.axial_limit", "wall.end_zone"} & set(own)
    assert own["wall.shear"].clause.startswith("TS 500")
    assert own["wall.carried_zones"].status == own["wall.strength"].status == "pass"


def test_a_member_is_designed_with_its_own_concrete():
    building = walled().project.building
    column, wall, beam = building.columns[0], building.walls[0], building.beams[-1]
    weak = {column.name: 20, wall.name: 25, beam.name: 40}

    def cast(members):
        return tuple(
            replace(m, concrete=Concrete(weak[m.name])) if m.name in weak else m for m in members
        )

    mixed = replace(
        building,
        columns=cast(building.columns),
        walls=cast(building.walls),
        beams=cast(building.beams),
    )
    outcome = redesigned(walled(), "TBDY 2018", building=mixed)

    def used(member, id, name="f_ck"):
        return checks_of(outcome, member.name)[id].capacity.values[name]

    assert used(column, "column.axial_limit") == used(column, "joint.shear") == 20
    assert used(building.columns[1], "column.axial_limit") == 30
    assert used(wall, "wall.axial_limit") == 25
    assert used(beam, "beam.hogging", "f_cd") == pytest.approx(40 / 1.5)
    f_ctd = 0.35 * math.sqrt(20) / 1.5
    into_column = building.beams_at[column.head][0]
    anchorage = checks_of(outcome, into_column.name)["beam.anchorage"]
    assert anchorage.steps[0].values["f_ctd"] == pytest.approx(f_ctd)
    assert checks_of(outcome, None)["material.concrete"].capacity.result == 20
    assert "material.concrete" in failing(outcome)
    assert {s.values["f_ck"] for s in outcome.design.materials if s.symbol == "f_cd"} == {
        20,
        25,
        30,
        40,
    }

"""The finished cage, measured from its own geometry."""

import math
from collections import defaultdict
from itertools import combinations, pairwise

import pytest
from shapely import LineString, Point, Polygon

from bimseismic.pipeline import design_analysed
from tests.designing.buildings import (
    checks_of,
    designed,
    dual,
    failing,
    frame,
    random_building,
    with_walls,
)
from tests.detailing.solid import exposed, prisms
from tests.typed import analysed, grid_storey

BUILDINGS = pytest.mark.parametrize(
    "build", [dual, *(lambda seed=seed: random_building(seed) for seed in range(6))]
)
L_B = 0.12 * 420 / 1.15 / (0.35 * math.sqrt(30) / 1.5) / 1e3  # m per mm of diameter, in C30


def views(outcome):
    cuts = [
        cut for line in outcome.cage.beam_lines for span in line.spans for _, cut in span.sections
    ]
    every = [(cut, 0.025) for cut in cuts] + [(cut, 0.04) for cut in outcome.cage.sections.values()]
    return {
        (c.outline, c.dots, tuple(link.points for link in c.links)): (c, gap) for c, gap in every
    }.values()


@BUILDINGS
def test_bars_keep_their_cover_and_their_distance(build):
    outcome = build()
    cover = outcome.project.settings.materials.cover
    for cut, gap in views(outcome):
        core = Polygon(cut.outline).buffer(1e-4 - cover, join_style="mitre")
        for link in cut.links:
            assert core.buffer(-link.diameter / 2e3, join_style="mitre").contains(
                LineString(link.points)
            )
        thinnest = min(link.diameter for link in cut.links) / 1e3
        for x, y, d in cut.dots:
            assert core.buffer(-thinnest - d / 2e3, join_style="mitre").contains(Point(x, y))
        for a, b in combinations(cut.dots, 2):
            assert math.dist(a[:2], b[:2]) - (a[2] + b[2]) / 2e3 >= gap - 2e-4


@BUILDINGS
def test_each_cross_tie_of_a_column_holds_a_bar_at_both_ends(build):
    outcome = build()
    for name, bars in outcome.design.columns.items():
        cut = outcome.cage.sections[name]
        ties = [link for link in cut.links if link.role == "cross_tie"]
        assert len(ties) == sum(bars.ties.legs) - 4
        for tie in ties:
            for bend in tie.points[2:4]:
                assert min(math.dist(bend, dot[:2]) - dot[2] / 1e3 for dot in cut.dots) < 0.015


@BUILDINGS
def test_hoops_fill_each_span_at_no_more_than_their_spacing(build):
    outcome = build()
    for span in (span for line in outcome.cage.beam_lines for span in line.spans):
        chosen, (start, end) = outcome.design.beams[span.beam].stirrups, span.faces
        xs = [
            z.first + (z.last - z.first) * i / max(z.count - 1, 1)
            for z in span.zones
            for i in range(z.count)
        ]
        assert max(xs[0] - start, end - xs[-1]) <= 0.0501
        twice_the_depth = 2 * outcome.project.building.members[span.beam].depth - 1e-3
        for a, b in pairwise(xs):
            at_end = min(a - start, end - b) < twice_the_depth
            assert (
                0.02 < b - a <= (chosen.spacing_end if at_end else chosen.spacing_mid) / 1e3 + 2e-4
            )


@BUILDINGS
def test_a_mark_is_one_bar_and_no_bar_is_too_long_unnoticed(build):
    outcome, kinds = build(), defaultdict(set)
    for bar in outcome.cage.bars:
        kinds[bar.mark].add((bar.diameter, bar.length))
        assert bar.count > 0
        if bar.length > 12:
            assert checks_of(outcome, bar.member)["beam.bar_length"].status == "fail"
    assert sorted(kinds) == list(range(1, len(kinds) + 1))
    assert all(len(kind) == 1 for kind in kinds.values())


def extent(bar):
    return min(x for x, _ in bar.points), max(x for x, _ in bar.points)


def test_bars_are_hooked_at_the_far_face_and_run_through_inner_columns():
    line = next(line for line in frame().cage.beam_lines if len(line.spans) == 2)
    for bar in line.bars:
        l_b = L_B * bar.diameter * (1.4 if bar.role.startswith("top") else 1.0)
        if extent(bar)[0] < line.spans[0].faces[0]:
            run, leg = line.spans[0].faces[0] - extent(bar)[0], math.dist(*bar.points[:2])
            run += bar.diameter / 2e3  # to the outside of the bend
            assert run == pytest.approx(0.5 - 0.035)
            assert run >= 0.4 * l_b and leg >= 0.012 * bar.diameter - 1e-9 and run + leg >= l_b
    bottom = next(bar for bar in line.bars if bar.role == "bottom")
    assert extent(bottom)[1] - line.spans[0].faces[1] >= 0.05 * bottom.diameter - 1e-9


def test_laps_avoid_the_end_zones_and_the_middle_of_bottom_bars():
    outcome = designed([grid_storey((0, 13, 20), (0, 5), column=(0.7, 0.7), beam=(0.4, 0.8))])
    line = next(line for line in outcome.cage.beam_lines if len(line.spans) == 2)
    assert "beam.bar_length" not in failing(outcome)
    for role, factor in (("top", 1.4), ("bottom", 1.0)):
        pieces = sorted((bar for bar in line.bars if bar.role == role), key=extent)
        low, high = extent(pieces[1])[0], extent(pieces[0])[1]
        span = next(span for span in line.spans if span.faces[0] < low < span.faces[1])
        assert high - low >= 1.5 * factor * L_B * pieces[0].diameter
        assert span.faces[0] + 1.6 <= low and high <= span.faces[1] - 1.6
    assert not low < sum(span.faces) / 2 < high
    assert any(
        z.first <= low + 1e-6 and high <= z.last + 1e-6 and z.spacing <= 0.1 for z in span.zones
    )


def test_top_bars_are_hooked_into_a_joint_where_no_span_can_hold_a_lap():
    outcome = designed([grid_storey([2.8 * i for i in range(7)], (0, 5))])
    line = max(outcome.cage.beam_lines, key=lambda line: len(line.spans))
    pieces = [bar for bar in line.bars if bar.role == "top"]
    assert [len(bar.points) for bar in pieces] == [4, 4]
    assert not failing(outcome) & {"beam.bar_length", "beam.anchorage"}


def test_column_bars_are_lapped_in_the_middle_third():
    outcome = frame()
    stack = sorted(
        (c for c in outcome.project.building.columns if c.at == (0, 0)), key=lambda c: c.storey
    )
    pieces = [
        (
            min(y for _, y in bar.points) + 3 * column.storey,
            max(y for _, y in bar.points) + 3 * column.storey,
            bar.diameter,
        )
        for column in stack
        for bar in outcome.cage.bars
        if bar.member == column.name and bar.role == "vertical"
    ]
    assert len(pieces) == 4
    for storey, (lower, upper) in enumerate(pairwise(pieces)):
        assert lower[1] - upper[0] >= L_B * max(lower[2], upper[2])
        assert 3 * storey + 0.8 <= upper[0] and lower[1] <= 3 * storey + 1.6


def test_a_long_wall_has_lapped_horizontal_bars():
    outcome = designed([with_walls(grid_storey((0, 7, 14), (0, 5, 10)), ((0, 0), (14, 0)))])
    bars = [bar for bar in outcome.cage.bars if bar.role == "horizontal"]
    assert len(bars) == 4 and max(bar.length for bar in bars) <= 12


def test_concrete_and_formwork_of_one_bay_by_hand():
    found = designed([grid_storey((0, 5), (0, 4))]).cage.quantities
    beams = 2 * (4.5 + 3.5)
    slab = 4.7 * 3.7 - 4 * 0.1**2
    assert found.concrete == pytest.approx(4 * 0.25 * 3 + beams * 0.3 * 0.6 + slab * 0.15, rel=1e-6)
    columns = 4 * (2 * 3 - 2 * 0.3 * 0.6 - 2 * 0.1 * 0.15)
    assert found.formwork == pytest.approx(columns + beams * (0.3 + 0.6 + 0.45) + slab, rel=1e-6)


def test_the_same_input_gives_the_same_cage_and_mirrored_members_the_same_bars():
    first, second = (
        design_analysed(analysed([grid_storey((0, 5, 10), (0, 5), repeat=2)])) for _ in range(2)
    )
    assert first.cage.bars == second.cage.bars and first.cage.beam_lines == second.cage.beam_lines
    corners = [c for c in first.project.building.columns if c.storey == 0 and c.at[0] != 5]
    assert (
        len(
            {
                (first.design.columns[c.name].bars, first.design.columns[c.name].ties)
                for c in corners
            }
        )
        == 1
    )


@BUILDINGS
def test_every_bar_lies_in_the_concrete_with_its_cover(build):
    outcome = build()
    assert all(sum(row.copies for row in bar.rows) == bar.count for bar in outcome.cage.bars)
    cover = outcome.project.settings.materials.cover
    assert exposed(outcome.cage.bars, prisms(outcome), cover, lowest=0.03) == {}


@BUILDINGS
def test_steel_ratios_of_members_that_pass_are_within_the_codes_limits(build):
    outcome = build()
    members, materials = outcome.project.building.members, outcome.project.settings.materials
    failed = {check.member for check in outcome.checks if check.status != "pass"}
    f_ctd = 0.35 * math.sqrt(materials.concrete_class.f_ck) / 1.5

    def area(dots):
        return sum(math.pi * d**2 / 4e6 for _, _, d in dots)

    ratios = [
        (0.01, area(cut.dots) / Polygon(cut.outline).area, 0.04)
        for name, cut in outcome.cage.sections.items()
        if name in outcome.design.columns and name not in failed
    ]
    spans = [s for line in outcome.cage.beam_lines for s in line.spans if s.beam not in failed]
    for span in spans:
        beam, least = members[span.beam], 0.8 * f_ctd * 1.15 / materials.steel_grade.f_yk
        for _, cut in span.sections:
            top = [dot for dot in cut.dots if dot[1] > beam.depth / 2 - 0.125]
            d = beam.depth / 2 + sum(dot[1] * area([dot]) for dot in top) / area(top)
            ratios.append((least, area(top) / (beam.width * d), 0.02))
    assert ratios and all(0.999 * low <= ratio <= high for low, ratio, high in ratios)


@pytest.mark.parametrize("seed", [0, 2, 5])
def test_a_sized_raft_holds_its_bars_and_the_starters(seed):
    outcome = random_building(seed, on_soil=True)
    parts = outcome.design.foundation.parts
    raft = [(part.footprint, part.bottom, part.top) for part in parts.values()]
    own = [bar for bar in outcome.cage.bars if bar.member in parts]
    assert own and exposed(own, raft, 0.05) == {}
    cover = outcome.project.settings.materials.cover
    assert exposed(outcome.cage.bars, [*prisms(outcome), *raft], cover) == {}

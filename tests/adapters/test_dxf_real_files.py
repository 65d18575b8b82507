"""Other people's drawings, against the results that their manifest expects."""

import re
from collections import Counter

import pytest

from bimseismic import InputError
from bimseismic.framing import solids
from bimseismic.framing.generated import CONCRETE
from bimseismic.loading import load_project
from bimseismic.model.source import Source
from bimseismic_adapters.dxf import read
from tests.support import shared


def survey(name, **keys):
    return read(shared(f"dxf/{name}.dxf"), Source(file="", storey_heights=[3.0], **keys))


def refusal(name):
    with pytest.raises(InputError) as caught:
        survey(name)
    return str(caught.value)


def sections(found):
    bars = [solids.bar(shape.footprint) for shape in found.shapes if shape.kind == "column"]
    return Counter((round(100 * width), round(100 * line.length)) for line, width in bars)


def shear_walls(found):
    walls = [s for s in found.shapes if s.kind == "wall" and s.layers == CONCRETE]
    return {wall.source_id for wall in walls}


def said(found):
    return " ".join(map(str, found.assumptions))


def test_an_architects_plan_gets_its_columns_grid_and_generated_beams():
    project = load_project(shared("dxf/frame-grid.dxf"), {"source.storey_heights": [3.0]})
    found = project.survey
    assert sections(found) == {(70, 70): 44, (45, 45): 6}
    assert {line.name for line in found.grid} == {*"ABCDE", *map(str, range(1, 11))}
    assert not shear_walls(found)
    assert "read in mm: inferred" in said(found) and "has no beams" in said(found)
    assert len(project.building.columns) == 50
    assert all(beam.source_ids[0].startswith("generated") for beam in project.building.beams)


def test_a_sheet_of_four_drawings_is_listed_and_not_merged():
    listed = re.findall(
        r"window = \[.*\]  # (\d+) columns, (\d+) walls", refusal("wall-frame-sheet")
    )
    assert sorted(listed) == [("0", "4"), ("10", "21"), ("10", "21"), ("10", "21")]


def test_its_plan_and_its_diagram_give_the_same_structure():
    plan = survey("wall-frame-sheet", window=[-101000, 30000, -70000, 47000])
    diagram = survey("wall-frame-sheet", window=[0, -1200, 30000, 14000])
    assert sections(plan) == {(40, 40): 4, (40, 50): 3, (50, 50): 2, (40, 84): 1}
    assert sections(diagram) == sections(plan)
    assert len(shear_walls(plan)) == len(shear_walls(diagram)) == 21
    # The 147 lines of the diagram are pieces of the beams that the plan draws by their faces.
    lengths = [
        sum(solids.bar(s.footprint)[0].length for s in found.shapes if s.kind == "beam")
        for found in (plan, diagram)
    ]
    assert lengths[0] == pytest.approx(lengths[1], rel=0.02)
    assert max(solids.bar(s.footprint)[1] for s in plan.shapes if s.kind == "wall") < 0.45


def test_columns_in_blocks_keep_their_turn_and_gain_no_grid():
    project = load_project(shared("dxf/column-blocks.dxf"), {"source.storey_heights": [3.0]})
    found = project.survey
    assert sections(found) == {(50, 50): 28, (30, 30): 5}
    assert "read in m:" in said(found) and "header says in" in said(found)
    assert not found.grid
    made = [solids.column_section(s.footprint) for s in found.shapes if s.kind == "column"]
    assert sum(section.shape == "circle" for _, section, _ in made) == 14
    assert any(angle == pytest.approx(-9, abs=0.5) for _, _, angle in made)
    assert len(project.building.columns) == 33


def test_columns_on_four_layers_are_merged():
    layers = {"columns": ["COL", "column", "ENGRS COLUMN T1", "RC"]}
    found = survey("hall-mixed-layers", layers=layers)
    assert sections(found).total() == 35
    assert {(45, 80): 12, (30, 105): 10, (30, 90): 6, (30, 60): 5}.items() <= sections(
        found
    ).items()
    assert "read in mm" in said(found) and "header says m," in said(found)
    assert "were not used: RC" in said(survey("hall-mixed-layers"))


@pytest.mark.parametrize(
    ("name", "phrases"),
    [
        ("formwork-strip", ["in one line", "10 columns", "Loose beam ends"]),
        ("revit-house", ["no frame", "1 columns", "14 named grid lines", "too small for concrete"]),
        ("timber-house-inches", ["No concrete columns or walls", "S-STEM-WALL"]),
        ("binary-door-schedule", ["No concrete columns or walls", "A-WALL-FULL"]),
    ],
)
def test_what_is_no_frame_is_refused_with_what_was_found(name, phrases):
    message = refusal(name)
    assert [phrase for phrase in phrases if phrase not in message] == []


def test_the_flanges_of_the_sheets_walls_do_not_become_columns():
    keys = {"source.storey_heights": [3.0], "source.window": [-101000, 30000, -70000, 47000]}
    building = load_project(shared("dxf/wall-frame-sheet.dxf"), keys).building
    assert len(building.columns) == 10

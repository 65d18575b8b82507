"""A model with separate blocks, and the gap between them."""

import json
import math

import pytest

import bimseismic
from tests.typed import grid_storey, project_file


def two_blocks(tmp_path, gap, settings=None):
    """The gap is between the faces of their columns."""
    left, right = grid_storey([0, 5], [0, 5]), grid_storey([5.5 + gap, 12 + gap], [0, 5])
    storey = {"height": 3, "repeat": 4} | {
        key: left[key] + right[key] for key in ("columns", "beams", "slabs")
    }
    return bimseismic.load(project_file(tmp_path / "blocks.toml", [storey], settings))


def test_each_block_gets_a_whole_set(tmp_path):
    bimseismic.design(two_blocks(tmp_path, 2.0)).write(tmp_path / "out")
    top = json.loads((tmp_path / "out" / "results.json").read_bytes())
    parts = [
        json.loads((tmp_path / "out" / folder / "results.json").read_bytes())
        for folder in top["blocks"]
    ]
    assert len(parts) == 2 and all("booklet.pdf" in part["files"] for part in parts)
    assert (
        len({member["name"] for member in top["members"]})
        == sum(len(part["members"]) for part in parts)
        == 72
    )
    assert len(top["checks"]) == sum(len(part["checks"]) for part in parts)
    assert all((tmp_path / "out" / name).is_file() for name in top["files"])


@pytest.mark.parametrize(("gap", "status"), [(0.04, "fail"), (0.3, "pass")])
def test_the_gap_between_them(tmp_path, gap, status):
    site = {"site.ss": 2.0, "site.s1": 0.8, "site.soil": "ZD"}
    bimseismic.analyze(two_blocks(tmp_path, gap, site)).write(tmp_path / "out")
    parts = [
        json.loads(path.read_bytes()) for path in sorted((tmp_path / "out").glob("*/results.json"))
    ]
    moved = [part["seismic"]["x"]["storey_displacements"][-1] for part in parts]
    for part in parts:
        (check,) = (check for check in part["checks"] if check["id"] == "building.seismic_gap")
        assert (check["capacity"], check["status"]) == (pytest.approx(gap), status)
        assert check["demand"] == pytest.approx(max(0.25 * 8 * math.hypot(*moved), 0.05))

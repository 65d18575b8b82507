"""`assess` as a user runs it."""

import shutil

import pypdfium2
import pytest

import bimseismic
from bimseismic.inputs.gathering import files_named
from tests.assessment.buildings import BARS, SOFT_STOREY, WALL_BARS, surveyed
from tests.cli.test_commands import assert_refused, results, run
from tests.typed import grid_storey, project_file, with_walls


def pages(folder):
    document = pypdfium2.PdfDocument(folder / "assessment.pdf")
    return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def test_the_soft_storey_collapses_in_its_ground_storey_columns(tmp_path):
    outcome = run("assess", SOFT_STOREY, "-o", tmp_path)
    found = results(tmp_path)
    own, members = found["assessment"], found["members"]
    assert (outcome.exit_code, found["status"], own["level"]) == (1, "fail", "collapse")
    assert "Found: Collapse" in outcome.stdout
    assert found["files"] == ["assessment.pdf", "review.html"]
    assert [each["file"] for each in found["inputs"]] == [
        "soft-storey.toml",
        "soft-storey-bars.csv",
    ]
    ground = {m["name"] for m in members if m["kind"] == "column" and m["storey"] == 0}
    assert set(own["to_strengthen"]) == ground
    for axis in "xy":
        damage, curve = own[axis]["damage"], own[axis]["capacity_curve"]
        hinged = {name: zone for name, zone in damage.items() if zone != "limited"}
        assert hinged == dict.fromkeys(ground, "collapse")
        assert curve[0] == [0, 0] and curve[-1][0] > own[axis]["target_displacement"] > 0
        assert own[axis]["storey_levels"] == ["collapse", "SH", "SH", "SH"]
    first, *rest = pages(tmp_path)
    assert all(words in first for words in ("Göçme Durumu", "YÖNTEM UYGULANABİLİR DEĞİL", "TASLAK"))
    assert "Dolgu duvar eksikliğinden yumuşak kat" in first
    assert all("SAĞLAMIYOR" in page for page in rest)
    assert " ".join(rest).count("> CP FEMA 356 Tablo 6-8") == len(ground)
    assert "SZ06 Kolon Zemin +X Göçme Ezilme:" in rest[0] and "ezilmiş" in first


@pytest.mark.parametrize("code", ["TBDY-2018", "DBYBHY-2007"])
@pytest.mark.parametrize("method", ["linear", "pushover", "modal-pushover"])
def test_every_method_writes_its_report(code, method, tmp_path):
    storey = with_walls(grid_storey([0, 5], [0, 4], repeat=2), ([1.25, 0], [3.75, 0]))
    settings = {"project.code": code, "project.language": "en", "project.name": "<b>Ev & {0}"}
    settings["existing.bars"] = [*BARS, WALL_BARS]
    path = project_file(tmp_path / "ev.toml", [storey], surveyed(settings))
    result = bimseismic.assess(bimseismic.load(path), method)
    result.write(tmp_path / "out")
    own, (first, *rest) = results(tmp_path / "out")["assessment"], pages(tmp_path / "out")
    assert own == result.to_dict()["assessment"] and own["method"] == method
    assert "<b>Ev & {0}" in first
    assert ("THE METHOD DOES NOT APPLY" in first) == (not own["applies"])
    assert own["applies"] or result.status != "pass"
    chapters = (
        "Members to strengthen",
        "side by side",
        "Performance point",
        "Hinge patterns",
        "FEMA 356",
    )
    assert all(words in " ".join(rest) for words in chapters)


def test_each_block_gets_a_set(tmp_path):
    one, other = grid_storey([0, 5], [0, 4]), grid_storey([20, 25], [0, 4])
    storey = one | {key: one[key] + other[key] for key in ("columns", "beams", "slabs")}
    run("assess", project_file(tmp_path / "two.toml", [storey], surveyed()), "-o", tmp_path / "out")
    top = results(tmp_path / "out")
    assert top["blocks"] == ["block-1", "block-2"] and "block-2/assessment.pdf" in top["files"]
    assert top["assessment"]["level"] == results(tmp_path / "out/block-1")["assessment"]["level"]


def test_bad_input_gets_one_message(tmp_path):
    out = ("-o", tmp_path / "out")
    assert_refused(
        run("assess", SOFT_STOREY, "--method", "static", *out), "static", "modal-pushover"
    )
    assert_refused(run("assess", shutil.copy(SOFT_STOREY, tmp_path), *out), "soft-storey-bars.csv")
    medium = ("--set", "existing.knowledge=orta")
    assert_refused(run("assess", SOFT_STOREY, *medium, *out), "existing.knowledge", "comprehensive")
    assert not (tmp_path / "out").exists()


def test_a_batch_knows_of_the_table():
    settings = bimseismic.load(SOFT_STOREY).settings
    assert files_named(SOFT_STOREY, settings) == [SOFT_STOREY.with_name("soft-storey-bars.csv")]

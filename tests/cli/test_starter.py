"""`init`, and what `inspect` shows."""

import io
import re
import shutil
import tomllib

import numpy as np
import pytest
from matplotlib.image import imread
from rich.console import Console

from bimseismic import InputError
from bimseismic.cli.listing import print_listing
from bimseismic.cli.starter import run_init
from bimseismic.loading import load_project
from bimseismic.writers.overlay import write_overlays
from tests.adapters.plans import Pen, Style, box, typed
from tests.support import SAMPLE

HEIGHTS = {"source.storey_heights": [3.0, 3.0]}


@pytest.mark.parametrize("language", ["tr", "en"])
def test_a_sheet_of_two_drawings_works_once_its_blanks_are_filled(language, tmp_path):
    pen = Pen().building()
    Pen(Style(shift=(40, 0)), pen.document).building().text("Beton: C35/45", (0, -3))
    written = run_init(pen.save(tmp_path / "Çağrı #1.dxf"), {"site.soil": "zc"}, language)
    text = written.read_text(encoding="utf-8")
    data = tomllib.loads(text)
    assert data["source"] == {"file": "Çağrı #1.dxf", "units": "cm", "layers": {}}
    assert (data["site"], data["materials"]) == ({"soil": "ZC"}, {"concrete": "C35"})
    assert "tdth.afad.gov.tr" in text and '# beams = ["KM Kiriş"]' in text
    assert text.count("\n# window = ") == 2
    text = text.replace("# window = ", "window = ", 1)
    text = text.replace("# storey_heights = ", "storey_heights = [3.0]")
    written.write_text(re.sub(r"# (\w+ = \[\"KM)", r"\1", text), encoding="utf-8")
    assert len(load_project(written, {}).building.columns) == 10


def test_a_model_gives_its_storeys_and_class_and_nothing_is_overwritten(tmp_path):
    model = tmp_path / "apartment.ifc"
    shutil.copy(SAMPLE / "apartment.ifc", model)
    written = run_init(model, {}, "en")
    text = written.read_text(encoding="utf-8")
    assert "Zemin Kat 3 m" in text and tomllib.loads(text)["materials"] == {"concrete": "C30"}
    written.write_text("mine", encoding="utf-8")
    with pytest.raises(InputError, match="exists already"):
        run_init(model, {}, "en")
    assert written.read_text(encoding="utf-8") == "mine"


def test_unknown_layers_are_listed_for_the_engineer(tmp_path):
    path = Pen(Style(layers=("K1", "K2", "K3"))).building().save(tmp_path / "a.dxf")
    text = run_init(path, {}, "en").read_text(encoding="utf-8")
    assert "cannot be used yet" in text and "# Not used: K1, K2, K3" in text


def test_the_listing_groups_what_became_of_everything(tmp_path):
    pen = Pen(Style(beams="none", labels=False)).building()
    pen.outline("DUVAR [bold]", box(2, 2, 3, 0.2))
    pen.outline("KM Kolon", box(2, 6, 0.1, 0.1))
    screen = io.StringIO()
    project = load_project(pen.save(tmp_path / "a.dxf"), HEIGHTS)
    print_listing(project, Console(file=screen, width=100), "en")
    for line in (
        "Columns: 20 (20 × 40/60 cm)",
        "32 are generated",
        "2 walls (DUVAR [bold])",
        "1 × An outline less than 20 cm",
    ):
        assert line in screen.getvalue()


def test_an_overlay_for_each_storey_tells_generated_beams_from_drawn_ones(tmp_path):
    def has(picture, colour):
        return (np.abs(imread(picture)[..., :3] * 255 - colour).max(axis=2) < 2).sum() > 2000

    drawn, generated = (0x8F, 0xC1, 0xE8), (0xD5, 0xA0, 0xDD)
    (tmp_path / "typed.toml").write_text(typed(), encoding="utf-8")
    project = load_project(tmp_path / "typed.toml", {"project.name": r"$\nothing{$ 层"})
    pictures = write_overlays(project, tmp_path / "typed")
    assert len(pictures) == 2 and has(pictures[0], drawn) and not has(pictures[0], generated)
    path = Pen(Style(beams="none")).building().save(tmp_path / "a.dxf")
    pictures = write_overlays(load_project(path, HEIGHTS), tmp_path / "plan")
    assert has(pictures[1], generated) and not has(pictures[1], drawn)

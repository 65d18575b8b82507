"""A small typed building, designed once for each way in which the writers' tests need it."""

import tempfile
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

import bimseismic
from bimseismic.model.check import Check, given
from bimseismic.model.text import Text
from bimseismic.pipeline import run_design
from tests.support import SITE

XS, YS = (0, 4.5, 9.5), (0, 4, 8.5)
AWKWARD = r"<b>A&B</b> \P %%c {x} ../ ^J \U+0041"


def _storey(name):
    columns = [f"{{ at = [{x}, {y}], size = [0.45, 0.5] }}" for x in XS for y in YS]
    spans = [((a, y), (b, y)) for y in YS for a, b in pairwise(XS)]
    spans += [((x, a), (x, b)) for x in XS for a, b in pairwise(YS)]
    spans += [((9.5, 4), (12, 4))]
    beams = [f"{{ start = {list(a)}, end = {list(b)}, size = [0.3, 0.5] }}" for a, b in spans]
    bays = [(0, 0, 4.5, 4), (4.5, 0, 9.5, 4), (4.5, 4, 9.5, 8.5)]  # the fourth is an opening
    slabs = [
        f"{{ outline = [[{a}, {b}], [{c}, {b}], [{c}, {d}], [{a}, {d}]], thickness = 0.14 }}"
        for a, b, c, d in bays
    ]
    return f"""
[[storeys]]
name = '{name}'
height = 3.0
columns = [{", ".join(columns)}]
beams = [{", ".join(beams)}]
walls = [{{ start = [12, 4], end = [14, 4], thickness = 0.25 }}]
slabs = [{", ".join(slabs)}]
"""


@cache
def _designed():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "block.toml"
        path.write_text("format = 1\n" + _storey("Giriş") + _storey("标高 2"), encoding="utf-8")
        return run_design(bimseismic.load(path, settings=SITE))


def designed(language="tr", **title_data):
    """With its records as the design made them, but none that fails."""
    whole = _designed()
    info = whole.project.settings.project.model_copy(update={"language": language, **title_data})
    settings = whole.project.settings.model_copy(update={"project": info})
    whole = replace(whole, project=replace(whole.project, settings=settings))
    return keeping(whole, lambda check: check.status != "fail")


def keeping(whole, wanted):
    stages = {name: getattr(whole, name) for name in ("analysis", "design", "cage")}
    kept = {n: replace(s, checks=tuple(filter(wanted, s.checks))) for n, s in stages.items()}
    return replace(whole, **kept)


def with_checks(whole, *checks):
    return replace(whole, design=replace(whole.design, checks=(*whole.design.checks, *checks)))


def made_up_check(id, member, demand, capacity):
    title = Text(f"Rule {id}", f"Kural {id}")
    sides = given(title, "V_d", demand, "N"), given(title, "V_r", capacity, "N")
    return Check(id, title, "Clause 9.9", member, *sides)


def without_bars(whole):
    """As if no member could be designed."""
    design = replace(whole.design, beams={}, columns={}, walls={}, checks=())
    cage = replace(whole.cage, bars=(), beam_lines=(), sections={}, checks=(), floors=())
    return replace(whole, design=design, cage=cage)

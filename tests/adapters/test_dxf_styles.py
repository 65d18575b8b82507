"""One building gives one structure, however it is drawn."""

import subprocess
import sys

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import bimseismic
from bimseismic.loading import load_project
from bimseismic.pipeline import run_design
from tests.adapters.plans import BEAM, ENGLISH, HEIGHTS, SLAB, Pen, Style, members, typed
from tests.support import SAMPLE, SITE, designed_sample

KEYS = {"source.storey_heights": HEIGHTS}
SIZES = {"source.beam_size": list(BEAM), "source.slab_thickness": SLAB}


@pytest.fixture(scope="module")
def reference(tmp_path_factory):
    path = tmp_path_factory.mktemp("typed") / "typed.toml"
    path.write_text(typed(), encoding="utf-8")
    return path


def figures(path, keys):
    results = bimseismic.analyze(bimseismic.load(path, settings=SITE | keys)).to_dict()
    return [s["weight"] for s in results["storeys"]] + [m["period"] for m in results["modes"][:3]]


def assert_same(building, other, within, kinds=("columns", "walls", "beams", "slabs")):
    ours, theirs = members(building), members(other)
    for kind in kinds:
        np.testing.assert_allclose(ours[kind], theirs[kind], atol=within, err_msg=kind)


@pytest.mark.parametrize(
    "style",
    [
        Style(),
        Style("lines", "outline", "mm", ENGLISH, grid=True),
        Style("hatch", "centre", "m"),
        Style("block", "faces", "mm", labels=False, shift=(1830.0, -450.0)),
        Style("polyline", "none", labels=False),
    ],
    ids=lambda style: f"{style.columns}-{style.beams}",
)
def test_every_style_gives_the_typed_building(style, reference, tmp_path):
    path = Pen(style).building().save(tmp_path / "plan.dxf")
    keys = KEYS if style.labels else KEYS | SIZES
    assert_same(load_project(path, keys).building, load_project(reference, {}).building, 0.02)
    assert figures(path, keys) == pytest.approx(figures(reference, {}), rel=0.01)


@settings(max_examples=12, deadline=None, derandomize=True, database=None)
@given(
    style=st.builds(
        Style,
        columns=st.sampled_from(["polyline", "lines", "hatch", "block"]),
        beams=st.sampled_from(["faces", "outline", "centre"]),
        unit=st.sampled_from(["m", "cm", "mm"]),
        shift=st.tuples(st.floats(-5e5, 5e5), st.floats(-4e6, 4e6)),
        angle=st.floats(-180, 180),
        jitter=st.sampled_from([0.0, 0.001, 0.002]),
        seed=st.integers(0, 999),
    )
)
def test_moving_turning_rescaling_reordering_and_jitter_change_nothing(
    style, reference, tmp_path_factory
):
    path = Pen(style).building().save(tmp_path_factory.mktemp("moved") / "plan.dxf")
    assert_same(load_project(path, KEYS).building, load_project(reference, {}).building, 0.02)


def test_the_sample_plans_give_the_members_of_the_sample_model():
    plans = load_project(SAMPLE / "apartment-plans.toml", {}).building
    model = load_project(SAMPLE / "apartment.toml", {}).building
    assert_same(plans, model, 0.01, kinds=("columns", "beams", "slabs"))
    # A corner may belong to either of its legs.
    assert len(plans.walls) == len(model.walls)
    for storey in range(len(model.storeys)):
        drawn, modelled = (
            shapely.union_all([wall.footprint for wall in each.walls if wall.storey == storey])
            for each in (plans, model)
        )
        assert drawn.symmetric_difference(modelled).area < 1e-3
    assert {line.name for line in plans.grid} == {line.name for line in model.grid}


def test_the_sample_plans_are_what_their_script_draws(tmp_path):
    subprocess.run([sys.executable, SAMPLE / "make_plans.py", tmp_path / "new.dxf"], check=True)
    new, old = (
        [line for line in path.read_bytes().splitlines() if b" @ " not in line]  # ezdxf's version
        for path in (tmp_path / "new.dxf", SAMPLE / "apartment-plans.dxf")
    )
    assert new == old


def test_the_sample_plans_pass_with_the_weight_and_periods_of_the_sample_model():
    plans = run_design(bimseismic.load(SAMPLE / "apartment-plans.toml"))
    ours, theirs = (
        [sum(mass.weight for mass in each.masses), *(mode.period for mode in each.modes[:3])]
        for each in (plans.analysis, designed_sample().analysis)
    )
    assert ours == pytest.approx(theirs, rel=0.01)
    assert plans.status == "pass"

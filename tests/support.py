"""What tests of several packages share."""

import importlib
import math
import os
from functools import cache
from pathlib import Path

import pytest

import bimseismic
from bimseismic.pipeline import run_design

ROOT = Path(__file__).parents[1]
SAMPLE = ROOT / "samples" / "apartment"
SITE = {
    "site.ss": 1.0,
    "site.s1": 0.28,
    "site.ss_dd3": 0.4,
    "site.s1_dd3": 0.11,
    "site.soil": "ZC",
}


def unavailable(reason):
    """Skip for a user, but never in CI, where every test must run."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason, allow_module_level=True)


def shared(relative):
    """A file that cannot be redistributed, and so is read from beside the checkout."""
    path = ROOT.parent / "shared" / relative
    if not path.exists():
        unavailable(f"needs ../shared/{relative}, which is not distributed with the project")
    return path


def opensees():
    try:
        return importlib.import_module("openseespy.opensees")
    except (ImportError, RuntimeError):
        unavailable("needs OpenSeesPy, and on Debian libblas3, liblapack3 and libgfortran5")


def evaluated(step):
    """A step's printed formula, worked out with its printed values."""
    names = {"sqrt": math.sqrt, "pi": math.pi, "min": min, "max": max, "abs": abs}
    numbers = {name: f"({value!r})" for name, value in step.values.items()}
    return eval(step.formula.format(**numbers), {"__builtins__": {}}, names)


@cache
def designed_sample():
    return run_design(bimseismic.load(SAMPLE / "apartment.toml"))

"""The package as users get it, away from the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT, SAMPLE, unavailable

PIP = [sys.executable, "-m", "pip", "--quiet"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def wheel(source):
    subprocess.run([*PIP, "wheel", *OFFLINE, "-w", source / "dist", source], check=True)
    return next((source / "dist").glob("*.whl"))


def git_url(source):
    if not shutil.which("git"):
        unavailable("needs git")
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init", "-q"], ["add", "."], [*author, "commit", "-qm", "Copy"]):
        subprocess.run(["git", *command], cwd=source, check=True)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_it_designs_the_sample(tmp_path, package):
    source, target = tmp_path / "source", tmp_path / "installed"
    for name in ("bimseismic", "adapters"):
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    subprocess.run([*PIP, "install", *OFFLINE, "--target", target, package(source)], check=True)
    shipped = {path.relative_to(target) for path in target.glob("bimseismic/**/*.py")}
    assert shipped == {path.relative_to(ROOT) for path in ROOT.glob("bimseismic/**/*.py")}
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(target)}}
    code = "import bimseismic as a, bimseismic_adapters.ifc as b; print(a.__file__, b.__file__)"
    assert (
        subprocess.check_output([sys.executable, "-c", code], text=True, **outside).count(
            str(target)
        )
        == 2
    )
    command = [sys.executable, "-m", "bimseismic", "design", SAMPLE / "apartment.toml", "-o", "out"]
    assert subprocess.run(command, **outside).returncode == 0
    assert "booklet.pdf" in json.loads((tmp_path / "out" / "results.json").read_bytes())["files"]

"""Small typed buildings for the tests of the analysis and the command."""

from itertools import pairwise, product
from pathlib import Path

import tomlkit

from bimseismic.codes.editions import edition_named
from bimseismic.framing import frame_typed
from bimseismic.model.project import InputFile, Project
from bimseismic.model.settings import Settings
from bimseismic.pipeline import run_analysis
from tests.support import SITE

# Centre lines and whole sections, as textbooks have them.
PLAIN = {
    "analysis.stiffness": "gross",
    "analysis.rigid_zones": 0,
    "analysis.shear_deformation": False,
    "analysis.beam_flanges": False,
    "analysis.eccentricity": 0,
    "analysis.method": "equivalent",
    "analysis.floors": "rigid",
    "materials.elastic_modulus": 30000,
}


def rectangle(x0, y0, x1, y1):
    return [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]


def grid_storey(xs, ys, column=(0.5, 0.5), beam=(0.3, 0.6), height=3.0, repeat=1):
    spans = [([a, y], [b, y]) for y in ys for a, b in pairwise(xs)]
    spans += [([x, a], [x, b]) for x in xs for a, b in pairwise(ys)]
    return {
        "height": height,
        "repeat": repeat,
        "columns": [{"at": [x, y], "size": list(column)} for x, y in product(xs, ys)],
        "beams": [{"start": start, "end": end, "size": list(beam)} for start, end in spans],
        "slabs": [{"outline": rectangle(xs[0], ys[0], xs[-1], ys[-1]), "thickness": 0.15}],
    }


def with_walls(storey, *lines):
    return storey | {"walls": [{"start": a, "end": b, "thickness": 0.3} for a, b in lines]}


def tables(storeys, settings=None):
    data = {"storeys": storeys}
    for key, value in (SITE | (settings or {})).items():
        table, name = key.split(".")
        data.setdefault(table, {})[name] = value
    return data


def project_file(path, storeys, settings=None):
    path.write_text(tomlkit.dumps(tables(storeys, settings)), encoding="utf-8")
    return path


def analysed(storeys, settings=None):
    checked = Settings.model_validate(tables(storeys, settings))
    building = frame_typed(checked, edition_named(checked.project.code).wall_ratio)
    return run_analysis(Project(checked, (building,), (InputFile(Path("typed.toml"), ""),)))


def beam_between(outcome, start, end, storey=0):
    return next(
        beam
        for beam in outcome.project.building.beams
        if beam.storey == storey
        and {tuple(round(v, 3) for v in point) for point in (beam.start, beam.end)} == {start, end}
    )


def checks_named(outcome, id):
    return [check for check in outcome.checks if check.id == id]

"""From the file that the user names to a project."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from bimseismic import framing
from bimseismic.codes.editions import edition_named
from bimseismic.inputs.files import identified
from bimseismic.inputs.project_file import is_project_file, read_settings
from bimseismic.inputs.readers import read_survey
from bimseismic.model.errors import working_on
from bimseismic.model.project import Project
from bimseismic.model.timing import stopwatch


def load_project(path: Path, overrides: Mapping[str, object]) -> Project:
    elapsed = stopwatch()
    files = [identified(path)]
    with working_on(path):
        settings = read_settings(path, overrides)
        wall_ratio = edition_named(settings.project.code).wall_ratio
        if settings.source is None:
            building = framing.frame_typed(settings, wall_ratio)
        else:
            model = path
            if is_project_file(path):
                model = path.parent / settings.source.file.replace("\\", "/")
                files.append(identified(model))
            with working_on(model):
                building = framing.frame(read_survey(model, settings.source), wall_ratio)
    return Project(settings, (building,), tuple(files), elapsed())

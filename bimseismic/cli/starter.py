"""`init`: a project file beside a model, filled with what was detected."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from bimseismic.inputs.files import identified
from bimseismic.inputs.project_file import is_project_file, read_settings
from bimseismic.inputs.readers import describe, read_survey
from bimseismic.loading import framed
from bimseismic.model.errors import InputError, working_on
from bimseismic.model.settings import Settings
from bimseismic.model.source import Source
from bimseismic.model.survey import Survey
from bimseismic.model.text import Language, Text, joined
from bimseismic.writers.starter_file import Findings, starter_text

_CLASS = re.compile(r"(?<![A-Z0-9])(?:C|BS) ?(16|18|[2-4][05]|50)(?!\d)")
_NOT_A_MODEL = Text("This is already a project file.", "Bu zaten bir proje dosyası.")
_GIVE_MODEL = Text(
    "Give a model: .ifc, .ifczip or .dxf.", "Bir model verin: .ifc, .ifczip veya .dxf."
)
_EXISTS = Text(
    "This project file exists already, and was left as it is.",
    "Bu proje dosyası zaten var; dokunulmadı.",
)
_MOVE = Text(
    "Edit it, or rename it to start again.",
    "Onu düzenleyin ya da baştan başlamak için adını değiştirin.",
)
_UNWRITABLE = Text("The project file cannot be written.", "Proje dosyası yazılamıyor.")
_COPY = Text(
    "Copy the model to a folder that you may write to.",
    "Modeli yazma izniniz olan bir klasöre kopyalayın.",
)


def run_init(model: Path, overrides: Mapping[str, object], language: Language) -> Path:
    identified(model)
    target = model.with_suffix(".toml")
    with working_on(model):
        if is_project_file(model):
            raise InputError(_NOT_A_MODEL, _GIVE_MODEL)
        if target.exists():
            raise InputError(_EXISTS, _MOVE, file=target)
        settings = read_settings(model, overrides)
        text = starter_text(settings, _findings(model, settings), language)
    try:
        with target.open("x", encoding="utf-8", errors="replace", newline="\n") as stream:
            stream.write(text)
    except OSError:
        raise InputError(_UNWRITABLE, _COPY, file=target) from None
    return target


def _findings(model: Path, settings: Settings) -> Findings:
    """A model that can be read but not framed still gets its file, in which to correct it."""
    source = settings.source or Source(file=model.name)
    if drawing := describe(model, source):
        return Findings(model.stem, (), drawing.concrete, drawing, drawing.obstacle)
    survey = read_survey(model, source)
    found = Findings(model.stem, concrete=_concrete(survey))
    try:
        buildings, _ = framed(settings, survey, model)
    except InputError as error:
        return replace(found, obstacle=joined((error.cause, error.remedy), " "))
    tallest = max(buildings, key=lambda building: building.height)
    return replace(found, storeys=tuple((s.name, s.height) for s in tallest.storeys))


def _concrete(survey: Survey) -> str:
    """The weakest class that the columns, walls and beams are given."""
    classes = Counter(
        int(match[1])
        for shape in survey.shapes
        if shape.kind in ("column", "wall", "beam")
        for layer in shape.layers
        if (match := _CLASS.search(layer.material))
    )
    return f"C{min(classes)}" if classes else ""

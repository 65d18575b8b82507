"""The data and the file names of the digital submission (Official Gazette 33331, annexes 1, 2, 5 to 7)."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache

from pydantic import ValidationError

from bimseismic.model.permit import Permit
from bimseismic.model.project import Project
from bimseismic.model.text import Text

FOLDER = "permit"
NO_STOREY = "NNN"
_OPTIONAL = {"building_number", "revision", "map_angle"}
_FROM_THE_TITLE = ("province", "district", "parcel", "engineer", "chamber_number")
_MISSING = Text(
    "The digital submission needs these keys of the project file. The architect's model does not\n"
    "give them either, so they are left empty, and a missing project number is written as 000000.",
    "Dijital teslim için proje dosyasında şu anahtarlar gereklidir. Mimari modelde de bulunmadıklarından\n"
    "boş bırakılmış, eksik proje numarası 000000 olarak yazılmıştır.",
)
MISSING_FILE = Text("missing-data.txt", "eksik-bilgiler.txt")


def permit_of(project: Project) -> Permit:
    """The project file's word, and else the architect's."""
    surveyed = project.survey.permit if project.survey else {}
    return _merged(project.settings.permit, tuple(surveyed.items()))


@lru_cache(maxsize=8)
def _merged(own: Permit, surveyed: tuple[tuple[str, object], ...]) -> Permit:
    data = own.model_dump(exclude_none=True)
    for key, value in surveyed:
        with suppress(ValidationError):  # an unusable value is as good as missing
            data.setdefault(key, getattr(Permit.model_validate({key: value}), key))
    return Permit.model_validate(data)


def missing_keys(project: Project) -> list[str]:
    skipped = _OPTIONAL if project.building.stairs else {*_OPTIONAL, "fire_exit"}
    info = project.settings.project
    return [
        *(f"project.{key}" for key in _FROM_THE_TITLE if not getattr(info, key).strip()),
        *(
            f"permit.{k}"
            for k, value in permit_of(project)
            if value in (None, "") and k not in skipped
        ),
    ]


def missing_text(project: Project) -> str:
    language = project.settings.project.language
    return _MISSING[language] + "\n\n" + "".join(f"{key}\n" for key in missing_keys(project))


def storey_field(storey: int, basements: int) -> str:
    return f"B{basements - storey:02}" if storey < basements else f"K{storey - basements:02}"


def file_stem(
    project: Project, kind: str, content: str, storey: str = NO_STOREY, serial: int = 1
) -> str:
    """The nine fields. Only codes and digits go into them."""
    permit = permit_of(project)
    building = permit.building_number or "00"
    if project.block:
        building = f"{project.block:02}"
    fields = (permit.project_number or "000000", building, "ST", "BETO", kind, content, storey)
    return "_".join((*fields, f"{serial:02}", f"{permit.revision:03}"))

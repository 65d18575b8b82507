"""A building with its settings: what every command starts from."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

from bimseismic.model.building import Building
from bimseismic.model.settings import Settings
from bimseismic.model.survey import Survey


@dataclass(frozen=True)
class InputFile:
    path: Path
    sha256: str


@dataclass(frozen=True)
class Project:
    settings: Settings
    buildings: tuple[Building, ...]  # more than one where the model holds separate blocks
    files: tuple[InputFile, ...]  # the file that the user named, then its source model if any
    read_seconds: float = 0.0
    survey: Survey | None = None  # what the reader saw, unless the structure was typed

    @property
    def building(self) -> Building:
        """Of a project with one block. The stages after reading take one block at a time."""
        (building,) = self.buildings
        return building

    def blocks(self) -> list[Project]:
        return [replace(self, buildings=(building,)) for building in self.buildings]

    @property
    def name(self) -> str:
        return self.settings.project.name or self.files[0].path.stem

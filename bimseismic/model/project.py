"""A building with its settings: what every command starts from."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from bimseismic.model.building import Building
from bimseismic.model.settings import Settings


@dataclass(frozen=True)
class InputFile:
    path: Path
    sha256: str


@dataclass(frozen=True)
class Project:
    settings: Settings
    building: Building
    files: tuple[InputFile, ...]  # the file that the user named, then its source model if any
    read_seconds: float = 0.0

    @property
    def name(self) -> str:
        return self.settings.project.name or self.files[0].path.stem

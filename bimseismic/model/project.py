"""A building with its settings: what every command starts from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from bimseismic.model.building import Building
from bimseismic.model.settings import Settings
from bimseismic.model.survey import Survey
from bimseismic.model.text import Text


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
    overrides: Mapping[str, object] = field(default_factory=dict)  # of the file, as given
    block: int = 0  # counted from 1, for one block of several

    @property
    def building(self) -> Building:
        """Of a project with one block. The stages after reading take one block at a time."""
        (building,) = self.buildings
        return building

    def blocks(self) -> list[Project]:
        if len(self.buildings) == 1:
            return [self]
        numbered = enumerate(self.buildings, 1)
        return [replace(self, buildings=(building,), block=number) for number, building in numbered]

    @property
    def block_name(self) -> Text:
        return Text("Block {number}", "Blok {number}").format(number=self.block)

    @property
    def name(self) -> str:
        name = self.settings.project.name or self.files[0].path.stem
        return f"{name}, {self.block_name[self.settings.project.language]}" if self.block else name

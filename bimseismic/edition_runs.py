"""Takes one model through several editions, block by block."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from bimseismic.codes.editions import EDITIONS
from bimseismic.comparing import Compared, compare_editions
from bimseismic.loading import load_project
from bimseismic.model.errors import InputError, working_on
from bimseismic.model.project import Project
from bimseismic.model.text import Text, fold


def compare_blocks(project: Project, codes: Iterable[str | int]) -> list[Compared]:
    """Editions are named in full or by their year, the baseline first."""
    with working_on(project.files[0].path):
        variants = [_under(project, name) for name in _names(codes)]
        for variant in variants:  # so that a missing value stops the run before any work
            EDITIONS[variant.settings.project.code](variant.settings)
    blocks = zip(*(variant.blocks() for variant in variants), strict=True)
    return [compare_editions(same_block) for same_block in blocks]


def _names(codes: Iterable[str | int]) -> list[str]:
    known = {key: name for name in EDITIONS for key in (fold(name), name[-4:])}
    asked = [fold(str(code)).strip() for code in codes]
    names = list(dict.fromkeys(known[code] for code in asked if code in known))
    if len(names) < 2 or not known.keys() >= set(asked):
        raise InputError(
            Text(
                "{asked} is not a list of editions to compare.",
                "{asked} karşılaştırılabilecek bir yönetmelik listesi değil.",
            ).format(asked=repr(",".join(asked))),
            Text("Name two or more of {years}.", "Şunlardan en az ikisini verin: {years}.").format(
                years=", ".join(name[-4:] for name in EDITIONS)
            ),
            "codes",
        )
    return names


def _under(project: Project, name: str) -> Project:
    """The model is read again only if the edition differs on what is a wall."""
    low, high = sorted(EDITIONS[code].wall_ratio for code in (project.settings.project.code, name))
    sizes = [(w.length, w.thickness) for building in project.buildings for w in building.walls]
    sizes += [column.section.size for building in project.buildings for column in building.columns]
    if low < high and any(low - 0.5 <= max(size) / min(size) <= high + 0.5 for size in sizes):
        return load_project(project.files[0].path, {**project.overrides, "project.code": name})
    info = project.settings.project.model_copy(update={"code": name})
    settings = project.settings.model_copy(update={"project": info})
    return replace(project, settings=settings)

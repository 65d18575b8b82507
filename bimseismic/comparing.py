"""One building under several editions. The first is the baseline."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Literal, TypeVar

import numpy as np
import shapely

from bimseismic.analysis.forces import MX, MY, VX, VY, N
from bimseismic.codes.editions import edition_named
from bimseismic.codes.member_rules import MemberRules
from bimseismic.designing.results import ColumnBars, GivenBars, GoverningForces, WallBars
from bimseismic.designing.run import design_members
from bimseismic.model.building import Beam, Building, Column, Wall
from bimseismic.model.check import Check
from bimseismic.model.materials import bar_area
from bimseismic.model.project import Project
from bimseismic.model.units import MM_PER_M
from bimseismic.pipeline import Designed, run_design

Kind = Literal["column", "wall", "beam"]
KINDS: tuple[Kind, ...] = ("column", "wall", "beam")
Bars = TypeVar("Bars")

_SAME_PLACE = 0.05  # m between the centres of one member in two editions' models


@dataclass(frozen=True)
class Figures:
    """One member under one edition.

    Every member has the `steel` chosen, in mm²; a beam's is that of its fullest section. Columns
    and walls add its `ratio`, and the largest `n`, `mx`, `my` and `shear` of the earthquake
    combinations. Walls add their `design_shear`.
    All those can be compared; the `governing` forces are of unlike combinations.
    """

    name: str
    governing: GoverningForces | None
    values: Mapping[str, float]
    fails: bool  # even with the bars that this edition's design chose


@dataclass(frozen=True)
class ComparedMember:
    name: str  # in the baseline
    kind: Kind
    storey: int
    figures: Mapping[str, Figures]  # by code; missing where the edition makes it another kind

    def change(self, code: str, key: str) -> float | None:
        baseline, own = next(iter(self.figures.values())), self.figures.get(code)
        return change(baseline.values[key], own.values[key]) if own else None


@dataclass(frozen=True)
class Shortfall:
    """A check that the member passed, or was not asked, under the baseline and now fails."""

    member: str  # by its name in the baseline, or else by its own with its edition
    cause: Literal["section", "bars"]  # no bars suffice; or the baseline's do not
    check: Check


@dataclass(frozen=True, eq=False)
class Compared:
    designs: Mapping[str, Designed]  # by code name, the baseline first
    members: tuple[ComparedMember, ...]
    shortfalls: Mapping[str, tuple[Shortfall, ...]]  # by code, without the baseline

    @property
    def baseline(self) -> str:
        return next(iter(self.designs))

    def unmatched(self, code: str) -> list[str]:
        """The baseline's members that this edition has no like of, as a wall that is its column."""
        return [member.name for member in self.members if code not in member.figures]


def change(old: float, new: float) -> float | None:
    """In per cent; None where there was nothing to change."""
    return 100 * (new - old) / abs(old) if abs(old) > 1e-9 else None


def mean_steel_changes(
    members: Iterable[ComparedMember], code: str
) -> dict[tuple[Kind, int], float]:
    """By kind and storey, the plain mean of the members' changes."""
    groups: dict[tuple[Kind, int], list[float]] = defaultdict(list)
    for member in members:
        if (found := member.change(code, "steel")) is not None:
            groups[member.kind, member.storey].append(found)
    return {key: fmean(changes) for key, changes in groups.items()}


def member_rules(designed: Designed) -> MemberRules:
    settings = designed.project.settings
    return edition_named(settings.project.code)(settings).member_rules(designed.analysis.basis)


def _by_kind(building: Building) -> dict[Kind, Sequence[Column | Wall | Beam]]:
    return {"column": building.columns, "wall": building.walls, "beam": building.beams}


def _counterparts(baseline: Building, other: Building) -> dict[str, str]:
    """By place, as editions differ in what is a wall and so number the members differently."""
    found: dict[str, str] = {}
    for kind, members in _by_kind(baseline).items():
        for storey in range(len(baseline.storeys)):
            own, theirs = (
                [m for m in each if m.storey == storey] for each in (members, _by_kind(other)[kind])
            )
            centres = [shapely.centroid([m.footprint for m in each]) for each in (own, theirs)]
            if own and theirs:
                pairs = shapely.STRtree(centres[1]).query_nearest(
                    centres[0], _SAME_PLACE, all_matches=False
                )
                found |= {own[i].name: theirs[j].name for i, j in pairs.T}
    return found


def _figures(designed: Designed) -> dict[str, Figures]:
    design, members, found = designed.design, designed.project.building.members, {}
    sections = designed.analysis.forces
    failing = {check.member for check in designed.checks if check.status == "fail"}
    uprights: dict[str, ColumnBars | WallBars] = {**design.columns, **design.walls}
    for name, bars in uprights.items():
        forces = sections.of(name).total[sections.combinations.directions >= 0]
        largest = np.abs(forces).max(axis=(0, 1)).tolist()
        steel = sum(bar_area(diameter) for *_, diameter in bars.bars)
        values = {"n": float(forces[..., N].max()), "mx": largest[MX], "my": largest[MY]}
        values |= {"shear": max(largest[VX], largest[VY]), "steel": steel}
        values["ratio"] = steel / (members[name].footprint.area * MM_PER_M**2)
        if name in design.walls:
            values["design_shear"] = design.walls[name].design_shear
        found[name] = Figures(name, bars.governing, values, name in failing)
    for name, beam in design.beams.items():
        steel = max(map(sum, zip(beam.top_areas, beam.bottom_areas, strict=True)))
        found[name] = Figures(name, None, {"steel": steel}, name in failing)
    return found


def _failures(
    checks: Iterable[Check], names: Mapping[str, str]
) -> Iterator[tuple[tuple[str, str], Check]]:
    for check in checks:
        if check.member and check.status == "fail":
            yield (names.get(check.member, check.member), check.id), check


def _shortfalls(
    baseline: Designed, other: Designed, names: Mapping[str, str]
) -> tuple[Shortfall, ...]:
    """The baseline's bars go through the other edition's checks, capacity design included."""

    def renamed(bars: Mapping[str, Bars]) -> dict[str, Bars]:
        return {names[name]: own for name, own in bars.items() if name in names}

    design, project = baseline.design, other.project
    given = GivenBars(renamed(design.beams), renamed(design.columns), renamed(design.walls))
    kept = design_members(
        project.building, other.analysis, project.settings.materials, member_rules(other), given
    )
    edition = other.analysis.basis.edition
    back = {name: f"{name} ({edition})" for name in project.building.members}
    back |= {theirs: own for own, theirs in names.items()}
    before = dict(_failures(baseline.checks, {}))
    found = {key: Shortfall(key[0], "bars", check) for key, check in _failures(kept.checks, back)}
    found |= {
        key: Shortfall(key[0], "section", check) for key, check in _failures(other.checks, back)
    }
    return tuple(shortfall for key, shortfall in found.items() if key not in before)


def compare_editions(projects: Sequence[Project]) -> Compared:
    """Each project is the same single block under another code."""
    designs: dict[str, Designed] = {
        project.settings.project.code: run_design(project) for project in projects
    }
    baseline, *_ = designs.values()
    building = baseline.project.building
    names = {code: _counterparts(building, own.project.building) for code, own in designs.items()}
    figures = {code: _figures(designed) for code, designed in designs.items()}

    def across(name: str) -> dict[str, Figures]:
        found = {code: figures[code].get(names[code].get(name, "")) for code in designs}
        return {code: own for code, own in found.items() if own}

    members = tuple(
        ComparedMember(member.name, kind, member.storey, across(member.name))
        for kind, members in _by_kind(building).items()
        for member in members
        if member.name in next(iter(figures.values()))
    )
    shortfalls = {
        code: _shortfalls(baseline, own, names[code])
        for code, own in designs.items()
        if own is not baseline
    }
    return Compared(designs, members, shortfalls)

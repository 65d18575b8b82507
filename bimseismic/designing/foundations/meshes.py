"""Chooses each layer's base mesh and its patches of extra bars, and checks them. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.ndimage import maximum_filter1d, minimum_filter1d

from bimseismic.codes.ts500 import bending
from bimseismic.codes.ts500 import footings as ts500
from bimseismic.codes.ts500.anchorage import anchorage
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.designing import records
from bimseismic.designing.foundations import edges, rules
from bimseismic.designing.foundations.bed import Bed
from bimseismic.designing.foundations.moments import Envelope
from bimseismic.designing.foundations.results import LAYERS, BarLayer, FootingWish, Patch, Spaced
from bimseismic.designing.foundations.shear import is_lone_pad, per_metre
from bimseismic.designing.records import Sheet
from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.model.building import Column
from bimseismic.model.check import given
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M, NMM_PER_KNM

_BASE = (12, 14, 16, 18, 20, 22, 25, 30)
_EXTRA = np.array([0, 12, 16, 20, 25, 30])
_SPACINGS = (200.0, 150.0)  # they leave room for an extra bar and a lap between two bars
_CLOSEST = 100.0  # of a pad's bars, which have neither
_WASTE = 1.4  # on extra bars: a patch is a rectangle, and takes longer to fix
_FULL = 0.55  # a patch whose steel is used less than this is split
_NARROWEST = 1.0  # m

LAYER_NAMES = (
    Text("bottom, x", "alt, x"),
    Text("bottom, y", "alt, y"),
    Text("top, x", "üst, x"),
    Text("top, y", "üst, y"),
)
_MOMENT = Text("Design moment", "Tasarım momenti")
_CLEAR = Text("Clear spacing", "Net aralık")


def _rectangles(extra: Ints, narrowest: int, i: int = 0, j: int = 0) -> Iterator[tuple[int, ...]]:
    """Cover the non-zero diameters of an (along, across) grid: first and last squares, diameter."""
    if not extra.any():
        return
    for axis in (1, 0):
        used = np.flatnonzero(extra.any(axis=1 - axis))
        runs = np.split(used, np.flatnonzero(np.diff(used) > 1) + 1)
        if len(used) < extra.shape[axis]:
            for run in runs:
                shift = (i + run[0], j) if axis == 0 else (i, j + run[0])
                yield from _rectangles(extra.take(run, axis), narrowest, *shift)
            return
    areas, width = extra**2, extra.shape[1]
    if areas.mean() >= _FULL * areas.max() or width < 2 * narrowest:
        yield i, j, i + len(extra), j + width, int(extra.max())
        return
    changes = np.abs(np.diff(areas, axis=1)).sum(axis=0)[narrowest - 1 : width - narrowest]
    cut = narrowest + int(changes.argmax())
    yield from _rectangles(extra[:, :cut], narrowest, i, j)
    yield from _rectangles(extra[:, cut:], narrowest, i, j + cut)


@dataclass(frozen=True, eq=False)
class Meshes:
    bed: Bed
    envelope: Envelope

    @cached_property
    def strengths(self) -> Strengths:
        return self.bed.load.ground.strengths(self.bed.load.footing)

    @property
    def h(self) -> float:
        return round(self.bed.load.footing.thickness * MM_PER_M)

    @cached_property
    def moments(self) -> Floats:
        return np.nan_to_num(self.envelope.contours.moments) * NMM_PER_KNM

    @cached_property
    def least_ratio(self) -> float:
        """A strip that carries columns without a rib is itself their beam."""
        load, s = self.bed.load, self.strengths
        if load.footing.kind == "raft":
            return ts500.RAFT_RATIO
        columns = any(isinstance(foot.member, Column) for foot in load.feet)
        if load.footing.kind == "strip" and columns and not load.ribs:
            return max(ts500.FOOTING_RATIO, bending.least_ratio(f_ctd=s.f_ctd, f_yd=s.f_yd))
        return ts500.FOOTING_RATIO

    def _steel(self, layer: int, inset: float) -> Floats:
        s = self.strengths
        return ts500.steel_for(
            self.moments[layer], f_yd=s.f_yd, f_cd=s.f_cd, b=1000, d=self.h - inset
        )

    def _extras(self, layer: int, need: Floats, base: Spaced) -> Ints:
        """The diameter that each square needs, drawn out along the bars by its anchorage."""
        areas = np.pi * _EXTRA**2 / 4 * 1000 / base.spacing
        own = _EXTRA[np.searchsorted(areas, need - base.area).clip(0, len(_EXTRA) - 1)]
        found = own.copy()
        for diameter in np.unique(own[own > 0]).tolist():
            l_b = anchorage(diameter, self.strengths, top=layer >= 2, cover=ts500.COVER).result
            squares = math.ceil(max(l_b, 0.9 * self.h) / MM_PER_M / self.envelope.contours.step)
            wide = maximum_filter1d(own * (own == diameter), 2 * squares + 1, axis=layer % 2)
            found = np.maximum(found, wide)
        # Across the bars too, since the moments are averages that way; and narrow gaps are closed.
        across, squares = 1 - layer % 2, math.ceil(_NARROWEST / 2 / self.envelope.contours.step)
        found = maximum_filter1d(found, 2 * squares + 1, axis=across)
        found = minimum_filter1d(found, 2 * squares - 1, axis=across)
        return np.asarray(found * ~np.isnan(self.envelope.contours.moments[layer]))

    def _base(self, layer: int, need: Floats, least: float) -> Spaced:
        """The one that leads to the least steel."""
        lone = is_lone_pad(self.bed)
        spacings = (250.0, *_SPACINGS, _CLOSEST) if lone else _SPACINGS
        options = sorted((Spaced(d, s) for d in _BASE for s in spacings), key=lambda o: o.area)
        options = [o for o in options if o.area >= max(least, lone * need.max())] or options[-1:]
        squares = np.count_nonzero(~np.isnan(self.envelope.contours.moments[layer]))
        best, lightest = options[0], math.inf
        for option in options:
            if option.area >= lightest:
                break
            extra = (
                np.pi * (self._extras(layer, need, option) ** 2).sum() / 4 * 1000 / option.spacing
            )
            short = need.max() > option.area + Spaced(_EXTRA[-1], option.spacing).area
            mass = option.area + _WASTE * extra / squares + short * (1e6 - option.area)
            if mass < lightest:
                best, lightest = option, mass
        return best

    def _layer(self, layer: int, under: float, guess: int, wish: FootingWish) -> BarLayer:
        """`under` is the room that lies between it and the face; `guess` is its thickest bar."""
        (face, axis), grid, inset = LAYERS[layer], self.envelope.contours, under + guess / 2
        need = self._steel(layer, inset)
        if not is_lone_pad(self.bed):
            need = np.maximum(need, self._steel(layer ^ 2, ts500.COVER + 1.5 * _BASE[-1]) / 3)
        least = ts500.least_steel(
            rho=self.least_ratio, b=1000, d=self.h - ts500.COVER - _BASE[0] / 2
        )
        own = wish.bottom if face == "bottom" else wish.top
        base = own[axis] if own else self._base(layer, need, least)
        extra = self._extras(layer, need, base)
        patches = []
        for *squares, diameter in _rectangles(
            extra.T if axis else extra, math.ceil(_NARROWEST / grid.step)
        ):
            corners = np.reshape(squares, (2, 2))[:, :: -1 if axis else 1] * grid.step + grid.origin
            left, low, right, top = corners.round(3).ravel().tolist()
            patches.append(Patch(diameter, (left, low, right, top)))
        busy = maximum_filter1d(need.max(axis=1 - axis), math.ceil(1.2 / grid.step))
        quiet = np.flatnonzero(busy <= np.quantile(busy, 0.4))
        splices = (grid.origin[axis] + (quiet + 0.5) * grid.step).round(2).tolist()
        overhang = edges.overhang(self.bed, axis)
        found = BarLayer(face, axis, base, tuple(patches), inset, tuple(splices), overhang)
        if found.thickest > guess:
            return self._layer(layer, under, found.thickest, wish)
        return replace(found, inset=under + found.thickest / 2)

    @cached_property
    def layers(self) -> tuple[BarLayer, ...]:
        """Bars along x lie outside. A pad has top bars only if it hogs enough to crack."""
        load = self.bed.load
        wish = load.ground.wishes.get(load.footing.name, FootingWish())
        plain = ts500.plain_moment(f_ctd=self.strengths.f_ctd, b=1000, h=self.h)
        bare = is_lone_pad(self.bed) and not wish.top and self.moments[2:].max() <= plain
        found: list[BarLayer] = []
        for layer in range(2 if bare else 4):
            under = ts500.COVER + (found[-1].thickest if layer % 2 else 0)
            found.append(self._layer(layer, under, 16, wish))
        return tuple(found)

    def _provided(self, own: BarLayer) -> Floats:
        grid = self.envelope.contours
        steel = np.full(self.moments.shape[1:], own.base.area)
        for patch in own.patches:
            corners = (np.reshape(patch.bounds, (2, 2)) - grid.origin) / grid.step
            i, j, k, m = corners.round().astype(int).ravel()
            steel[i:k, j:m] += bar_area(patch.diameter) * 1000 / own.base.spacing
        return steel

    def check(self, sheet: Sheet) -> None:
        s = self.strengths
        balanced = bending.balanced_ratio.explain(k_1=s.k_1, f_cd=s.f_cd, f_yd=s.f_yd)
        most = bending.largest_ratio.explain(rho_b=balanced.result, rho_c=0.0)
        for layer, name in enumerate(LAYER_NAMES):
            if layer >= len(self.layers):
                self._check_bending(sheet, layer, None)
                continue
            own = self.layers[layer]
            steel, d = self._provided(own), self.h - own.inset
            self._check_bending(sheet, layer, steel)
            usage = self._steel(layer, own.inset) / steel
            edges.check_anchorage(self.bed, self.envelope, layer, own, usage, name, sheet)
            least = ts500.least_steel.explain(rho=self.least_ratio, b=1000, d=d)
            ratio = bending.steel_ratio.explain(A_s=steel.max(), b_w=1000, d=d)
            pitch = own.base.spacing / (2 if own.patches else 1)
            clear = given(_CLEAR, "s_net", pitch - own.thickest, "mm")
            sheet.add(rules.LEAST_STEEL, least, records.area(own.base.area), location=name)
            sheet.add(rules.MOST_STEEL, ratio, most, steps=(balanced,), location=name)
            sheet.add(
                rules.SPACING,
                records.spacing(own.base.spacing),
                ts500.WIDEST_SPACING,
                location=name,
            )
            sheet.add(
                rules.CLEAR_SPACING,
                bending.clear_spacing.explain(phi=own.thickest),
                clear,
                location=name,
            )
            if not is_lone_pad(self.bed):
                opposite = self._steel(layer ^ 2, self.layers[layer ^ 2].inset)
                at = np.unravel_index((opposite / steel).argmax(), steel.shape)
                needed = ts500.opposite_steel.explain(A_s=opposite[at])
                sheet.add(rules.OPPOSITE_STEEL, needed, records.area(steel[at]), location=name)

    def _check_bending(self, sheet: Sheet, layer: int, steel: Floats | None) -> None:
        s, moments = self.strengths, self.moments[layer]
        usage = moments if steel is None else self._steel(layer, self.layers[layer].inset) / steel
        i, j = (int(k) for k in np.unravel_index(usage.argmax(), usage.shape))
        if steel is None:
            strength = ts500.plain_moment.explain(f_ctd=s.f_ctd, b=1000, h=self.h)
        else:
            d = self.h - self.layers[layer].inset
            strength = ts500.yielding_moment.explain(
                A_s=steel[i, j], f_yd=s.f_yd, f_cd=s.f_cd, b=1000, d=d
            )
        sheet.add(
            rules.BENDING, given(_MOMENT, "M_d", moments[i, j], "Nmm"), strength,
            combination=self.bed.name(self.envelope.governing[layer, i, j]),
            location=per_metre(self.bed, self.envelope.centre(i, j), LAYER_NAMES[layer]),
        )  # fmt: skip

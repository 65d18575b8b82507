"""The gravity loads along the bars, and the live load's patterns."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from bimseismic.analysis.bar_mesh import Chains
from bimseismic.analysis.spans import span_numbers
from bimseismic.mechanics.arrays import Flags, Floats, Ints, repeated
from bimseismic.mechanics.span_loads import SpanLoads

# The live load on alternate spans, and on pairs of spans (TS 500 6.3.3): every n-th span is empty.
PATTERNS = {"Q1": (2, 0), "Q2": (2, 1), "Q3": (3, 0), "Q4": (3, 1), "Q5": (3, 2)}


class MemberLoads(NamedTuple):
    """As `SpanLoads`, but along whole members."""

    member: Ints
    first: Floats
    last: Floats
    intensity: Floats


def on_bars(chains: Chains, loads: MemberLoads) -> SpanLoads:
    load, bar = repeated(np.diff(chains.first_bar)[loads.member])
    bar += chains.first_bar[loads.member[load]]
    start, end = chains.bar_ends[:, 0][bar], chains.bar_ends[:, 1][bar]
    low, high = np.maximum(loads.first[load], start), np.minimum(loads.last[load], end)
    kept = np.flatnonzero(high > low)
    intensity = loads.intensity.take(load[kept], axis=0)
    return SpanLoads(bar[kept], (low - start)[kept], (high - start)[kept], intensity)


def loaded_bars(chains: Chains) -> Flags:
    """(bar, pattern)"""
    places = span_numbers(chains.lines) + chains.lines.storey
    every, empty = np.transpose(list(PATTERNS.values()))
    loaded: Flags = places[chains.chain, None] % every != empty
    return loaded

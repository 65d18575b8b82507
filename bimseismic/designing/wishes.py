"""The `[[bars]]` of the project file, matched to members. A later entry overrules an earlier."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

from bimseismic.designing.foundations.results import FootingWish, Spaced
from bimseismic.designing.given import Hoops, column_wish, wall_wish
from bimseismic.designing.results import BarGroup, BeamWish, GivenBars, Mesh
from bimseismic.framing.choosing import matches
from bimseismic.inputs import bar_words
from bimseismic.model.building import Building
from bimseismic.model.errors import InputError
from bimseismic.model.own_bars import OwnBars
from bimseismic.model.text import Text

Read = TypeVar("Read")

_KEYS = {
    "column": ("bars", "hoops"),
    "wall": ("end_bars", "hoops", "vertical", "horizontal"),
    "beam": ("top", "bottom", "top_extra", "bottom_extra", "web", "hoops", "legs"),
    "slab": ("bottom_x", "bottom_y", "top"),
    "stair": ("bottom", "top"),
    "foundation": ("bottom", "top"),
}


class _Target(NamedTuple):
    kind: str
    name: str
    storey: int


class _Written:
    """One member's keys, each with the place where it was written."""

    def __init__(self) -> None:
        self.values: dict[str, tuple[Any, str]] = {}

    def read(self, key: str, reader: Callable[[Any, str], Read]) -> Read | None:
        return reader(*self.values[key]) if key in self.values else None

    def group(self, key: str, least: int) -> BarGroup | None:
        return self.read(key, lambda words, place: BarGroup(*bar_words.group(words, place, least)))

    def at_ends(self, key: str) -> tuple[BarGroup | None, BarGroup | None]:
        pair, place = self.values.get(key, (("", ""), ""))
        start, end = (BarGroup(*bar_words.group(w, place, 0)) if w else None for w in pair)
        return start, end

    def mesh(self, key: str) -> Mesh | None:
        return self.read(key, lambda words, place: Mesh(*bar_words.mesh(words, place)))

    def both_ways(self, key: str) -> tuple[Spaced, Spaced] | None:
        mesh = self.read(key, lambda words, place: Spaced(*bar_words.mesh(words, place)))
        return (mesh, mesh) if mesh else None


def _targets(building: Building) -> Iterator[_Target]:
    for kind in ("column", "wall", "beam", "slab", "stair"):
        yield from (_Target(kind, m.name, m.storey) for m in getattr(building, f"{kind}s"))
    names = [footing.name for footing in building.foundation.footings]
    yield from (_Target("foundation", name, 0) for name in names or [building.foundation.raft_name])


def _applied(entries: Sequence[OwnBars], building: Building) -> Iterator[tuple[_Target, int, str]]:
    """Each member with the number of an entry, and a key of it, that holds for the member."""
    for number, entry in enumerate(entries, 1):
        for target in _targets(building):
            storey = building.storeys[target.storey]
            if matches(entry.member, [target.name]) and matches(
                entry.storey, (storey.name, storey.code)
            ):
                given = (key for key in _KEYS[target.kind] if getattr(entry, key) is not None)
                yield from ((target, number, key) for key in given)


def check_own_bars(entries: Sequence[OwnBars], buildings: Sequence[Building]) -> None:
    """Bars that the engineer wrote must never be dropped in silence."""
    used = {(number, key) for each in buildings for _, number, key in _applied(entries, each)}
    for number, entry in enumerate(entries, 1):
        keys = [
            key for key, value in entry if value is not None and key not in ("member", "storey")
        ]
        if unused := [key for key in keys if (number, key) not in used] or not keys:
            kinds = "; ".join(f"{kind}: {', '.join(own)}" for kind, own in _KEYS.items())
            raise InputError(
                Text(
                    "No member called {member} can take what is written here.",
                    "{member} adında, burada yazılanı alabilecek bir eleman yok.",
                ).format(member=", ".join(entry.member)),
                Text(
                    "Use the names that `bimseismic inspect` gives, with the keys of their kind ({kinds}).",
                    "`bimseismic inspect` komutunun verdiği adları, kendi türünün anahtarlarıyla kullanın ({kinds}).",
                ).format(kinds=kinds),
                f"bars[{number}]" + (f".{unused[0]}" if isinstance(unused, list) else ""),
            )
    for building in buildings:
        given_bars(entries, building)


def given_bars(entries: Sequence[OwnBars], building: Building) -> GivenBars:
    written: dict[str, dict[str, _Written]] = {kind: defaultdict(_Written) for kind in _KEYS}
    for target, number, key in _applied(entries, building):
        value = getattr(entries[number - 1], key)
        written[target.kind][target.name].values[key] = (value, f"bars[{number}].{key}")
    columns, walls = {c.name: c for c in building.columns}, {w.name: w for w in building.walls}
    return GivenBars(
        column_wishes={
            name: column_wish(
                columns[name], own.read("bars", bar_words.group), own.read("hoops", bar_words.hoops)
            )
            for name, own in written["column"].items()
        },
        wall_wishes={
            name: wall_wish(
                walls[name],
                own.read("end_bars", bar_words.group),
                *(own.read(key, bar_words.mesh) for key in ("hoops", "vertical", "horizontal")),
            )
            for name, own in written["wall"].items()
        },
        beam_wishes={name: _beam_wish(own) for name, own in written["beam"].items()},
        slab_meshes={
            name: (own.mesh("bottom_x"), own.mesh("bottom_y"), own.mesh("top"))
            for name, own in written["slab"].items()
        },
        footing_wishes={
            name: FootingWish(own.both_ways("bottom"), own.both_ways("top"))
            for name, own in written["foundation"].items()
        },
        stair_meshes={
            n: (own.mesh("bottom"), own.mesh("top")) for n, own in written["stair"].items()
        },
    )


def _beam_wish(own: _Written) -> BeamWish:
    hoops, web = own.read("hoops", bar_words.hoops), own.group("web", 0)
    wish = BeamWish(
        own.group("top", 2), own.group("bottom", 2), own.at_ends("top_extra"),
        own.at_ends("bottom_extra"), web, Hoops(*hoops) if hoops else None,
        own.read("legs", lambda legs, _: int(legs)),
    )  # fmt: skip
    if web and web.count % 2:
        raise InputError(
            Text("Web bars lie in pairs, one on each face.", "Gövde donatısı iki yüze birer tane, çift olarak konur."),
            Text("Give an even number, for both faces together.", "İki yüzün toplamı olan çift bir sayı verin."),
            own.values["web"][1],
        )  # fmt: skip
    if wish.legs and any(group and group.count < wish.legs for group in (wish.top, wish.bottom)):
        raise InputError(
            Text("There are more legs than bars to hold them.", "Etriye kolu sayısı çubuk sayısından fazla."),
            Text("Give fewer legs, or more bars.", "Kol sayısını azaltın veya çubuk ekleyin."),
            own.values["legs"][1],
        )  # fmt: skip
    return wish

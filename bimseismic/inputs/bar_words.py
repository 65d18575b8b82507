"""Reads bars as engineers write them: 8Ø16, Ø12/20, Ø8/10/20. Results are in mm."""

from __future__ import annotations

import re

from bimseismic.model.errors import InputError
from bimseismic.model.text import Text, fold

DIAMETERS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 25, 26, 28, 30, 32)
_SIGN = r"(?:[øφϕ⌀∅ф]|%%c|phi|fi|[fqo])"  # what keyboards and CAD programs give for Ø
_NUMBER = r"(\d{1,3}(?:[.,]\d)?)"
_NONE = ("0", "-", "yok", "none")
_SPACINGS = (4.0, 60.0)  # cm


def _refused(words: str, example: str, place: str) -> InputError:
    return InputError(
        Text("{words!r} is not bars of this kind.", "{words!r} bu türden bir donatı yazımı değil.").format(words=words),
        Text(
            "Write it as in {example}: the diameter in mm, and spacings in cm.",
            "{example} gibi yazın: çap mm, aralıklar cm cinsindendir.",
        ).format(example=example),
        place,
    )  # fmt: skip


def _plain(words: str) -> str:
    return "".join(fold(words).split())


def _diameter(digits: str, place: str) -> int:
    if int(digits) not in DIAMETERS:
        raise InputError(
            Text("No bar is {size} mm thick.", "{size} mm çaplı çubuk yoktur.").format(size=digits),
            Text("Use one of: {sizes}.", "Şunlardan birini kullanın: {sizes}.").format(
                sizes=", ".join(map(str, DIAMETERS))
            ),
            place,
        )
    return int(digits)


def group(words: str, place: str, least: int = 1) -> tuple[int, int]:
    """The count and the diameter. With `least` 0, "yok" or "0" is no bars at all."""
    if not least and _plain(words) in _NONE:
        return (0, 0)
    match = re.fullmatch(rf"(\d{{1,3}}){_SIGN}(\d{{1,2}})", _plain(words))
    if not match or int(match[1]) < max(least, 1):
        raise _refused(words, f"{max(least, 4)}Ø16", place)
    return int(match[1]), _diameter(match[2], place)


def _spaced(words: str, place: str, pattern: str, example: str) -> tuple[int, list[float]]:
    match = re.fullmatch(rf"{_SIGN}?(\d{{1,2}}){pattern}", _plain(words))
    spacings = [float(s.replace(",", ".")) for s in match.groups()[1:] if s] if match else []
    if not match or not all(_SPACINGS[0] <= spacing <= _SPACINGS[1] for spacing in spacings):
        raise _refused(words, example, place)
    return _diameter(match[1], place), [10 * spacing for spacing in spacings]


def mesh(words: str, place: str) -> tuple[int, float]:
    """The diameter and the spacing."""
    diameter, (spacing,) = _spaced(words, place, f"/{_NUMBER}", "Ø12/20")
    return diameter, spacing


def hoops(words: str, place: str) -> tuple[int, float, float]:
    """The diameter, the end spacing and the middle one. Offices write them in either order."""
    diameter, spacings = _spaced(words, place, f"/{_NUMBER}(?:[/-]{_NUMBER})?", "Ø8/10/20")
    return diameter, min(spacings), max(spacings)

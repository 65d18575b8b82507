"""The editions by the names that project files use."""

from __future__ import annotations

from bimseismic.codes.edition import Edition
from bimseismic.codes.tbdy2018.edition import Tbdy2018
from bimseismic.model.errors import InputError
from bimseismic.model.text import Text

_EDITIONS: dict[str, type[Edition]] = {"TBDY-2018": Tbdy2018}


def edition_named(name: str) -> type[Edition]:
    if name not in _EDITIONS:
        raise InputError(
            Text("This version cannot apply {name}.", "Bu sürüm {name} uygulayamaz.").format(
                name=name
            ),
            Text("Use one of: {names}.", "Şunlardan birini seçin: {names}.").format(
                names=", ".join(_EDITIONS)
            ),
            "project.code",
        )
    return _EDITIONS[name]

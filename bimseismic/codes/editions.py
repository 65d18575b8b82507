"""The editions by the names that project files use."""

from __future__ import annotations

from bimseismic.codes.abyyhy1975.edition import Abyyhy1975
from bimseismic.codes.abyyhy1998.edition import Abyyhy1998
from bimseismic.codes.dbybhy2007.edition import Dbybhy2007
from bimseismic.codes.edition import Edition
from bimseismic.codes.tbdy2018.edition import Tbdy2018

EDITIONS: dict[str, type[Edition]] = {
    "ABYYHY-1975": Abyyhy1975,
    "ABYYHY-1998": Abyyhy1998,
    "DBYBHY-2007": Dbybhy2007,
    "TBDY-2018": Tbdy2018,
}


def edition_named(name: str) -> type[Edition]:
    return EDITIONS[name]

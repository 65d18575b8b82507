"""Sizes far beyond any real building, which are refused before work is spent on them."""

from __future__ import annotations

from bimseismic.model.errors import InputError
from bimseismic.model.text import Text

MOST_STOREYS = 100
MOST_MEMBERS = 100_000

_DIVIDE = Text(
    "Check the unit of length and look for copies, or give each building a file of its own.",
    "Uzunluk birimini ve kopyaları denetleyin veya her binayı ayrı bir dosyada verin.",
)


def check_storeys(count: int) -> None:
    if count > MOST_STOREYS:
        cause = Text(
            "The structure has {count} storeys; at most {most} are read.",
            "Yapıda {count} kat var; en çok {most} kat okunur.",
        )
        raise InputError(cause.format(count=count, most=MOST_STOREYS), _DIVIDE)


def check_members(count: int) -> None:
    if count > MOST_MEMBERS:
        cause = Text(
            "The structure has {count} members; at most {most} are read.",
            "Yapıda {count} taşıyıcı eleman var; en çok {most} eleman okunur.",
        )
        raise InputError(cause.format(count=count, most=MOST_MEMBERS), _DIVIDE)

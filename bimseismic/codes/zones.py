"""What the editions before 2018 share: a map of four zones, and their combinations."""

from __future__ import annotations

from bimseismic.codes.edition import LoadFactors
from bimseismic.model.errors import InputError
from bimseismic.model.settings import Use
from bimseismic.model.text import Text

ZONE = Text("Seismic zone", "Deprem bölgesi")
IMPORTANCE = Text("Importance factor, I", "Bina önem katsayısı, I")
COMBINATIONS = (
    LoadFactors("G+Q+S", "TS 500 Eq. (6.7)", 1.0, 1.0, 1.0),
    LoadFactors("0.9G", "TS 500 Eq. (6.8)", 0.9, earth=1.0),
)
_LIVE_SHARES: dict[Use, float] = {
    "storage": 0.8,
    "school": 0.6,
    "assembly": 0.6,
    "shop": 0.6,
    "parking": 0.6,
}


def live_load_share(use: Use) -> float:
    return _LIVE_SHARES.get(use, 0.3)


def missing_site(edition: str, keys: list[str]) -> InputError:
    return InputError(
        Text(
            "The site's hazard under {edition} is not given, and has no default.",
            "{edition} için sahanın deprem tehlikesi verilmedi; varsayılan değeri yoktur.",
        ).format(edition=edition),
        Text(
            "Look up the zone (1 to 4) on the map of seismic zones of that time, and the soil (soil_2007: Z1 to Z4; ground_period: in s) in the soil report. Put them under [site], or add --set {key}=VALUE.",
            "Deprem bölgesini (1–4) o dönemin deprem bölgeleri haritasından, zemini (soil_2007: Z1–Z4; ground_period: s) zemin etüdünden alın. [site] altına yazın veya --set {key}=DEĞER ekleyin.",
        ).format(key=keys[0]),
        ", ".join(keys),
    )

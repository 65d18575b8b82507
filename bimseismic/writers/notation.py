"""How sheets and pages write sizes, levels, bars, storeys and the project's title data."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from bimseismic.designing.results import BarGroup, Mesh, PlacedBar, Stirrups, Ties
from bimseismic.model.building import Beam, Building, Column, Slab, Storey, Wall
from bimseismic.model.project import Project
from bimseismic.model.text import Text, same
from bimseismic.model.units import MM_PER_M
from bimseismic.writers.lettering import can_print

DRAFT = Text(
    "DRAFT: not valid until a registered civil engineer has checked and signed it.",
    "TASLAK: yetkili inşaat mühendisi kontrol edip imzalamadan geçerli değildir.",
)
MARKS = {
    "fail": Text(
        "THE DESIGN FAILS ITS CHECKS: NOT FOR CONSTRUCTION",
        "TASARIM YÖNETMELİĞİ SAĞLAMIYOR: UYGULANAMAZ",
    ),
    "incomplete": Text(
        "The design is incomplete: some checks were not made",
        "Tasarım eksiktir: yapılmayan kontroller var",
    ),
}
FAILS = Text("FAIL", "SAĞLAMIYOR")
NOT_DESIGNED = Text("not designed", "donatısı hesaplanmadı")
ROLES = {
    "top_extra": Text("top extra", "üst ilave"),
    "top": Text("top", "üst"),
    "web": Text("web", "gövde"),
    "bottom": Text("bottom", "alt"),
    "bottom_extra": Text("bottom extra", "alt ilave"),
    "diagonal": Text("diagonal", "çapraz"),
    "vertical": Text("vertical", "düşey"),
    "horizontal": Text("horizontal", "yatay"),
    "hoop": Text("hoop", "etriye"),
    "cross_tie": Text("cross-tie", "çiroz"),
    "distribution": Text("distribution", "dağıtma"),
    "trimming": Text("trimming", "boşluk kenarı"),
    "starter": Text("starter", "filiz"),
    "edge": Text("edge", "kenar"),
    "chair": Text("chair", "sehpa"),
}
USES = {
    "residential": Text("Residential", "Konut"),
    "office": Text("Office", "İşyeri"),
    "hotel": Text("Hotel", "Otel"),
    "shop": Text("Shop", "Mağaza"),
    "assembly": Text("Assembly", "Toplanma yapısı"),
    "school": Text("School", "Okul"),
    "hospital": Text("Hospital", "Hastane"),
    "parking": Text("Car park", "Otopark"),
    "storage": Text("Storage", "Depo"),
}


def cm(metres: float) -> str:
    """Centimetres to the millimetre, without a needless decimal."""
    return f"{metres * 100:.1f}".removesuffix(".0")


def basements(building: Building, rigid: int) -> int:
    """The storeys under the ground floor: those named so, or else the `rigid` ones."""
    return sum(storey.code.startswith("B") for storey in building.storeys) or rigid


def datum(building: Building, rigid: int) -> float:
    """The elevation of the ground floor, which drawings call ±0.00."""
    return building.elevation(basements(building, rigid))


def level(metres: float) -> str:
    return "±0.00" if abs(metres) < 0.005 else f"{metres:+.2f}"


def size(member: Column | Beam | Wall | Slab) -> str:
    if isinstance(member, Beam):
        return f"{cm(member.width)}/{cm(member.depth)}"
    if isinstance(member, Wall):
        return f"{cm(member.thickness)}/{cm(member.length)}"
    if isinstance(member, Slab):
        return f"h={cm(member.thickness)}"
    x, y = member.section.size
    return f"Ø{cm(x)}" if member.section.shape == "circle" else f"{cm(x)}/{cm(y)}"


def bar_groups(*groups: BarGroup) -> str:
    """As in 3Ø16+2Ø14; empty when there are no bars."""
    return "+".join(f"{group.count}Ø{group.diameter}" for group in groups if group.count)


def spaced(group: BarGroup, spacing: float) -> str:
    """As in 9Ø10/20, or 3Ø14 where there is no spacing."""
    return bar_groups(group) + f"/{cm(spacing / MM_PER_M)}" * bool(spacing)


def placed_bars(bars: Iterable[PlacedBar]) -> str:
    counts = Counter(diameter for _, _, diameter in bars)
    return bar_groups(*(BarGroup(counts[d], d) for d in sorted(counts, reverse=True)))


def hoops(bars: Ties | Stirrups) -> str:
    """The middle spacing, then the end spacing where it differs: Ø8/20/10."""
    spacings = dict.fromkeys(cm(s / MM_PER_M) for s in (bars.spacing_mid, bars.spacing_end))
    return f"Ø{bars.diameter}/" + "/".join(spacings)


def mesh(bars: Mesh) -> str:
    return f"Ø{bars.diameter}/{cm(bars.spacing / MM_PER_M)}"


def storey_name(storey: Storey) -> Text:
    """Its own name where that can be printed, and otherwise one made from its code."""
    if storey.name.strip() and can_print(storey.name):
        return same(storey.name)
    if storey.code == "Z":
        return Text("Ground floor", "Zemin Kat")
    if storey.code.isdigit():
        return Text("Storey {code}", "{code}. Kat").format(code=storey.code)
    return Text("Storey {code}", "Kat {code}").format(code=storey.code)


def site_data(project: Project) -> list[tuple[Text, str]]:
    info = project.settings.project
    return [
        (Text("Province", "İl"), info.province),
        (Text("District", "İlçe"), info.district),
        (Text("Neighbourhood", "Mahalle"), info.neighbourhood),
        (Text("Block", "Ada"), info.block),
        (Text("Parcel", "Parsel"), info.parcel),
    ]


def floor_area(project: Project) -> float:
    return sum(slab.footprint.area for slab in project.building.slabs)

"""What the structural design owes to the designers of partitions, parapets and cladding."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from bimseismic.analysis.results import Analysis
from bimseismic.codes.nonstructural import FloorMotion, heaviest_part, part_rules
from bimseismic.designing.records import Rule, Sheet
from bimseismic.model.building import Building
from bimseismic.model.check import Check, Step, given
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text, same

_WEIGHT = Rule(
    "building.nonstructural", Text("Weight of a non-structural part", "Yapısal olmayan elemanın ağırlığı"),
    Text(
        "So heavy a part belongs to the structure: model it as a member, or part it with joints.",
        "Bu ağırlıktaki eleman taşıyıcı sistemin parçası sayılır: eleman olarak modelleyin veya derzlerle bölün.",
    ),
)  # fmt: skip
_HEAVIEST = Text("Heaviest wall that is only weight", "Yalnız yük olarak alınan en ağır duvar")
_OTHERS_DESIGN = Text(
    "Not covered: the strength of partitions, parapets, cladding, equipment and their fixings. Their designers must check them for the earthquake",
    "Kapsam dışı: bölme duvarları, parapetler, cephe kaplamaları, donanım ve bağlantılarının dayanımı. Bunların deprem hesabı kendi tasarımcılarınca yapılmalıdır",
)
_GIVEN = Text(
    "{words}; the booklet gives the loads.", "{words}; yükleri hesap raporunda verilmiştir."
)


@dataclass(frozen=True)
class PartLoads:
    shares: tuple[tuple[Step, ...], ...]  # by floor: the load on each kind of part, over its weight
    checks: tuple[Check, ...]
    assumptions: tuple[Text, ...]


def part_loads(building: Building, analysis: Analysis, settings: Settings) -> PartLoads:
    base = building.elevation(analysis.basis.basement_storeys)
    rules = part_rules(settings, building.height - base)
    if rules is None:
        return PartLoads((), (), (Text("{words}.", "{words}.").format(words=_OTHERS_DESIGN),))
    shares = []
    for index, storey in enumerate(building.storeys):
        swings = tuple(
            (system.r, own.computed_period, own.storey_displacements[index])
            for system, own in zip(analysis.basis.systems, analysis.directions, strict=True)
        )
        height = max(storey.elevation - base, 0.0)
        shares.append(rules.shares(FloorMotion(height, building.height - base, swings)))
    weights: dict[tuple[int, object], float] = defaultdict(float)
    for load in building.line_loads if rules.limits_weight else ():
        if load.storey >= 0:
            weights[load.storey, load.source_ids or load] += load.dead * load.length
    sheet = Sheet(None)
    for (index, _), weight in weights.items():
        limit = heaviest_part.explain(w_i=analysis.masses[index].weight)
        place = same(building.storeys[index].name)
        sheet.add(_WEIGHT, given(_HEAVIEST, "W_e", weight, "kN"), limit, location=place)
    return PartLoads(tuple(shares), tuple(sheet.checks()), (_GIVEN.format(words=_OTHERS_DESIGN),))

"""Says in words how a building was modelled, and what was assumed or left out on the way."""

from __future__ import annotations

from collections.abc import Iterator

from bimseismic.analysis.mesh import Mesh
from bimseismic.analysis.results import DirectionResult, StoreyMass
from bimseismic.codes.features import PlanFeatures
from bimseismic.codes.static_combinations import LONGEST_WITHOUT_JOINT
from bimseismic.codes.ts498.loads import below_the_table
from bimseismic.codes.ts500.materials import elastic_modulus
from bimseismic.model.building import Building
from bimseismic.model.check import Check, Step, not_checked
from bimseismic.model.settings import AnalysisOptions, Settings
from bimseismic.model.text import Text, listed

_SAME = 0.05  # a given value this close to ours is the same, to an engineer
_WITH = {True: Text("included", "hesaba katıldı"), False: Text("left out", "hesaba katılmadı")}


def model_notes(options: AnalysisOptions, mesh: Mesh, modulus: float) -> Iterator[Text]:
    yield Text(
        "Columns and beams are 3D bars with E = {modulus:.0f} MPa, and beams lie at floor level. {share:.0f} % of each joint is rigid. Shear deformation is {shear}; the slab as a flange is {flanges}.",
        "Kolon ve kirişler E = {modulus:.0f} MPa olan üç boyutlu çubuklardır; kiriş eksenleri döşeme kotundadır. Birleşim bölgelerinin rijit alınan payı: %{share:.0f}. Kayma şekildeğiştirmesi {shear}; kiriş tablaları {flanges}.",
    ).format(
        modulus=modulus,
        share=100 * options.rigid_zones,
        shear=_WITH[options.shear_deformation],
        flanges=_WITH[options.beam_flanges],
    )
    if mesh.walls:
        yield Text(
            "Walls are {count} four-node shells, whose forces are summed at the middle of each wall.",
            "Perdeler {count} adet dört düğüm noktalı kabuk elemanla modellendi; iç kuvvetler her perdenin ortasında toplandı.",
        ).format(count=len(mesh.wall_quads))
    if mesh.slabs:
        yield Text(
            "Floors are shells: membranes where they rest on beams, and plates too where they are flat slabs. The earthquake is run on flexible floors (EXF, EYF) and on rigid ones with accidental eccentricity, and members take the worse.",
            "Döşemeler kabuk elemanlarla modellendi; kirişli döşemelerde yalnızca düzlem içi, kirişsiz döşemelerde eğilme rijitliği de alındı. Deprem hesabı esnek döşemeyle (EXF, EYF) ve ek dışmerkezlikli rijit diyaframla yapıldı; elemanlarda elverişsiz olan alındı.",
        )
    else:
        yield Text(
            "Each connected floor is a rigid diaphragm.", "Her bağlantılı döşeme rijit diyaframdır."
        )
    yield Text(
        "Slab load goes to the nearest beam, wall or column. An overhang hands its moment to the panel behind it, or else to its support.",
        "Döşeme yükü en yakın kirişe, perdeye veya kolona aktarıldı. Konsol momenti arkasındaki döşemeye, yoksa mesnedine verildi.",
    )
    yield Text(
        "G is dead load, Q live load, S snow and W wind. Q1 and Q2 load alternate spans, and Q3 to Q5 pairs of spans (TS 500 6.3.3). The letters P and N after EX and EY shift the load by plus and minus {share:g} % of the floor's size. EZ is the vertical earthquake.",
        "G sabit yük, Q hareketli yük, S kar, W rüzgârdır. Q1 ve Q2 açıklıkları birer atlayarak, Q3–Q5 ikişer ikişer yükler (TS 500 6.3.3). EX ve EY'den sonraki P ve N, yükün kat boyutunun ±%{share:g} kadarı kaydırıldığını gösterir. EZ düşey deprem etkisidir.",
    ).format(share=100 * options.eccentricity)


def assumptions(settings: Settings) -> Iterator[Text]:
    yield Text(
        "Infill is weight only, and moves with the floor that it stands on. Partitions that the model does not hold are not in the loads.",
        "Dolgu duvarlar yalnızca yük olarak alındı; kütleleri oturdukları döşemeye verildi. Modelde bulunmayan bölme duvarları yüklere katılmadı.",
    )
    yield Text(
        "Live load is not reduced with the number of storeys. Roofs carry live load and snow together. Wind acts on a closed building whose base is at ground level.",
        "Hareketli yük azaltması yapılmadı. Çatıda hareketli yük ve kar birlikte alındı. Rüzgâr, tabanı zemin kotunda olan kapalı bir binaya etkitildi.",
    )
    if settings.loads.storey_weights:
        yield Text(
            "The seismic weights are those of the project file. The gravity loads are still computed from the model.",
            "Deprem hesabına esas kat ağırlıkları proje dosyasından alındı. Düşey yükler yine modelden hesaplandı.",
        )
    if settings.analysis.periods:
        yield Text(
            "The periods behind the equivalent load are those of the project file, not the computed ones.",
            "Eşdeğer deprem yüküne esas periyotlar hesapla bulunanlar değil, proje dosyasında verilenlerdir.",
        )


def unchecked(building: Building, mesh: Mesh, plan: PlanFeatures) -> Iterator[Check]:
    if plan.longest_side > LONGEST_WITHOUT_JOINT:
        yield not_checked(
            "building.temperature",
            Text("Temperature and shrinkage", "Sıcaklık değişimi ve büzülme"),
            "TS 500 6.3.4",
            Text(
                "The block is {length:.0f} m long without a joint, so these effects count. They were not analysed.",
                "Blok derzsiz {length:.0f} m uzunluğunda olduğundan bu etkiler hesaba katılmalıdır; hesaplanmadı.",
            ).format(length=plan.longest_side),
        )
    bare = sorted({each.level - 1 for each in mesh.diaphragms if not each.has_slab})
    if bare:
        yield not_checked(
            "building.floors_without_slab",
            Text("Floors without a slab", "Döşemesi olmayan katlar"),
            "TS 498",
            Text(
                "These floors have no slab, so they carry no floor load, yet they were taken as rigid in plan: {names}.",
                "Şu katlarda döşeme yok; döşeme yükü alınmadı, ancak kat planda rijit kabul edildi: {names}.",
            ).format(names=listed(building.storeys[storey].name for storey in bare)),
        )


def favourable_values(
    settings: Settings,
    masses: tuple[StoreyMass, ...],
    directions: tuple[DirectionResult, DirectionResult],
    shares: tuple[Step, Step],
) -> Iterator[Check]:
    """The project file may overrule what was computed, but a lighter demand proves nothing."""
    keys = below_the_table(settings)
    own = sum(m.dead + shares[0].result * m.live + shares[1].result * m.snow for m in masses)
    if sum(mass.weight for mass in masses) < (1 - _SAME) * own:
        keys.append("loads.storey_weights")
    periods = zip(settings.analysis.periods or (), directions, strict=False)
    if any(period > (1 + _SAME) * each.computed_period for period, each in periods):
        keys.append("analysis.periods")
    materials = settings.materials
    standard = elastic_modulus(f_ck=materials.concrete_class.f_ck)
    if (materials.elastic_modulus or 0.0) > (1 + _SAME) * standard:
        keys.append("materials.elastic_modulus")
    if keys:
        yield not_checked(
            "building.given_values",
            Text("Values given in the project file", "Proje dosyasında verilen değerler"),
            "TS 498, TS 500",
            Text(
                "These are more favourable than the standard's or the model's own, and the results were not checked without them: {keys}.",
                "Şu değerler standardın veya modelin verdiğinden daha elverişlidir; sonuçlar bunlar olmadan denetlenmedi: {keys}.",
            ).format(keys=", ".join(keys)),
        )

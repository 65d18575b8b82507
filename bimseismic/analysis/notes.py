"""Says in words how a building was modelled, and what was assumed or left out on the way."""

from __future__ import annotations

from collections.abc import Iterator

from bimseismic.analysis.modelling import Modelled
from bimseismic.analysis.results import DirectionResult, StoreyMass
from bimseismic.analysis.soil import Soil
from bimseismic.codes.static_combinations import LONGEST_WITHOUT_JOINT
from bimseismic.codes.ts498.loads import below_the_table
from bimseismic.codes.ts500.materials import elastic_modulus
from bimseismic.model.building import Building
from bimseismic.model.check import Check, Step, given, not_checked
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text, listed

_SAME = 0.05  # a given value this close to ours is the same, to an engineer
_WITH = {True: Text("included", "hesaba katıldı"), False: Text("left out", "hesaba katılmadı")}


def model_notes(model: Modelled) -> Iterator[Text]:
    options, mesh = model.edition.settings.analysis, model.mesh
    yield Text(
        "Columns and beams are 3D bars with E = {modulus:.0f} MPa, and beams lie at floor level. {share:.0f} % of each joint is rigid. Shear deformation is {shear}; the slab as a flange is {flanges}.",
        "Kolon ve kirişler E = {modulus:.0f} MPa olan üç boyutlu çubuklardır; kiriş eksenleri döşeme kotundadır. Birleşim bölgelerinin rijit alınan payı: %{share:.0f}. Kayma şekildeğiştirmesi {shear}; kiriş tablaları {flanges}.",
    ).format(
        modulus=model.modulus,
        share=100 * options.rigid_zones,
        shear=_WITH[options.shear_deformation],
        flanges=_WITH[options.beam_flanges],
    )
    if any(member.concrete for member in model.building.members.values()):
        yield Text(
            "A member with a concrete of its own has that concrete's modulus.",
            "Betonu ayrıca verilen elemanlarda o betonun elastisite modülü kullanıldı.",
        )
    if mesh.walls:
        yield Text(
            "Walls are {count} four-node shells, whose forces are summed at the middle of each wall.",
            "Perdeler {count} adet dört düğüm noktalı kabuk elemanla modellendi; iç kuvvetler her perdenin ortasında toplandı.",
        ).format(count=len(mesh.wall_quads))
    if len(mesh.slabs) < len(model.building.storeys):
        yield Text(
            "Each connected floor is a rigid diaphragm.", "Her bağlantılı döşeme rijit diyaframdır."
        )
    if mesh.slabs:
        yield Text(
            "The floors of {storeys} are shells: membranes where they rest on beams, and plates that carry their own load where they are flat slabs. The earthquake is run on flexible floors (EXF, EYF) and on rigid ones with accidental eccentricity, and members take the worse.",
            "Şu katların döşemeleri kabuk elemanlarla modellendi: {storeys}. Kirişli döşemelerde yalnızca düzlem içi rijitlik, kirişsiz döşemelerde eğilme rijitliği de alındı. Deprem hesabı esnek döşemeyle (EXF, EYF) ve ek dışmerkezlikli rijit diyaframla yapıldı; elemanlarda elverişsiz olan alındı.",
        ).format(storeys=listed(model.building.storeys[floor.storey].name for floor in mesh.slabs))
    if model.pins_columns:
        yield Text(
            "For the flat slabs the earthquake is run again with the columns pinned (EXH, EYH). Members take the worse forces, and drifts are those of the monolithic run.",
            "Kirişsiz döşeme nedeniyle deprem hesabı kolonlar mafsallı alınarak yinelendi (EXH, EYH). Elemanlarda elverişsiz iç kuvvetler, ötelemelerde monolitik hesap esas alındı.",
        )
    if model.local_members:
        yield Text(
            "These members take the vertical earthquake from their own vertical modes, unreduced, where that is more than the uniform share: {names}.",
            "Şu elemanlarda düşey deprem etkisi, yaklaşık değerden büyük olduğu yerde, kendi düşey modlarından ve azaltılmadan alındı: {names}.",
        ).format(names=listed(model.local_members))
    yield Text(
        "Slab load goes to the nearest beam, wall or column. An overhang hands its moment to the panel behind it, or else to its support.",
        "Döşeme yükü en yakın kirişe, perdeye veya kolona aktarıldı. Konsol momenti arkasındaki döşemeye, yoksa mesnedine verildi.",
    )
    yield Text(
        "G is dead load, Q live load, S snow, W wind, H earth pressure, T temperature and EZ the vertical earthquake. Q1 and Q2 load alternate spans, and Q3 to Q5 pairs of spans (TS 500 6.3.3). The letters P and N after EX and EY shift the load by plus and minus {share:g} % of the floor's size.",
        "G sabit yük, Q hareketli yük, S kar, W rüzgâr, H zemin basıncı, T sıcaklık değişimi, EZ düşey deprem etkisidir. Q1 ve Q2 açıklıkları birer atlayarak, Q3–Q5 ikişer ikişer yükler (TS 500 6.3.3). EX ve EY'den sonraki P ve N, yükün kat boyutunun ±%{share:g} kadarı kaydırıldığını gösterir.",
    ).format(share=100 * options.eccentricity)
    yield from (*model.factors(True).notes, *model.factors(False).notes)


def further_loads(model: Modelled, change: float) -> Iterator[Step]:
    if model.plan.basement_walls:
        depth = model.building.elevation(model.plan.basements)
        soil = Soil(model.edition, depth)
        yield from (*soil.static_steps(depth), *soil.seismic_steps(depth / 2))
    if change:
        yield given(
            Text("Change of temperature, either way", "Sıcaklık değişimi (±)"),
            "Delta_T",
            change,
            "°C",
            "TS 500 6.3.4",
        )


def assumptions(model: Modelled, change: float, reduced: bool) -> Iterator[Text]:
    settings = model.edition.settings
    for key in ("r", "d", "k"):
        if getattr(settings.building, key) is not None and key not in model.edition.factor_keys:
            yield Text(
                "This edition has no such factor as building.{key}, which was not used.",
                "building.{key} katsayısı bu yönetmelikte yoktur; kullanılmadı.",
            ).format(key=key)
    yield Text(
        "Infill is weight only, and moves with the floor that it stands on. Partitions that the model does not hold are not in the loads.",
        "Dolgu duvarlar yalnızca yük olarak alındı; kütleleri oturdukları döşemeye verildi. Modelde bulunmayan bölme duvarları yüklere katılmadı.",
    )
    yield Text(
        "Roofs carry live load and snow together. Wind acts on a closed building, from ground level up. Live load is not patterned in the seismic combinations.",
        "Çatıda hareketli yük ve kar birlikte alındı. Rüzgâr, zemin kotundan yukarıda kapalı bir binaya etkitildi. Depremli birleşimlerde hareketli yük düzenlemesi yapılmadı.",
    )
    yield Text(
        "A floor takes one live load, unless the model gives a slab its own. Rooms for which TS 498 asks more, such as archives, shops and the corridors of offices, schools and hospitals (5 kN/m²), are not looked for. Snow does not drift.",
        "Modelde ayrıca verilmedikçe bütün döşemelerde aynı hareketli yük alındı. TS 498'in daha büyük yük verdiği arşiv, dükkân ile büro, okul ve hastane koridorları (5 kN/m²) gibi mahaller araştırılmadı. Kar birikmesi hesaba katılmadı.",
    )
    if any(floor.flat for floor in model.mesh.slabs):
        yield Text(
            "Live load is not patterned on flat slabs, so their inner columns take no moment from loaded and empty bays.",
            "Kirişsiz döşemelerde hareketli yük düzenlemesi yapılmadı; iç kolonlar dolu ve boş açıklıklardan doğan momenti almaz.",
        )
    if reduced:
        yield Text(
            "The live load's axial force in columns and walls is reduced with the number of floors carried (TS 498).",
            "Kolon ve perdelerde hareketli yükten gelen eksenel kuvvet, taşınan kat sayısına göre azaltıldı (TS 498).",
        )
    if model.plan.basement_walls:
        yield from Soil(model.edition, model.building.elevation(model.plan.basements)).assumptions()
    if change:
        yield Text(
            "Everything above ground warms and cools by {change:g} °C, shrinkage included (loads.temperature). Its restraint is found with the stiffness of the seismic combinations.",
            "Zemin üstündeki bütün elemanlarda, büzülme dâhil, ±{change:g} °C sıcaklık değişimi alındı (loads.temperature). İç kuvvetler depremli birleşimlerin rijitlikleriyle bulundu.",
        ).format(change=change)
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


def unchecked(model: Modelled, change: float) -> Iterator[Check]:
    length = max(model.plan.size)
    if length > LONGEST_WITHOUT_JOINT and not change:
        yield not_checked(
            "building.temperature",
            Text("Temperature and shrinkage", "Sıcaklık değişimi ve büzülme"),
            "TS 500 6.3.4",
            Text(
                "The block is {length:.0f} m long without a joint, but loads.temperature switches these effects off.",
                "Blok derzsiz {length:.0f} m uzunluğundadır; ancak loads.temperature bu etkileri kapatıyor.",
            ).format(length=length),
        )
    bare = sorted({each.level - 1 for each in model.mesh.diaphragms if not each.has_slab})
    if bare:
        yield not_checked(
            "building.floors_without_slab",
            Text("Floors without a slab", "Döşemesi olmayan katlar"),
            "TS 498",
            Text(
                "These floors have no slab, so they carry no floor load, yet they were taken as rigid in plan: {names}.",
                "Şu katlarda döşeme yok; döşeme yükü alınmadı, ancak kat planda rijit kabul edildi: {names}.",
            ).format(names=listed(model.building.storeys[storey].name for storey in bare)),
        )


def favourable_values(
    settings: Settings,
    building: Building,
    masses: tuple[StoreyMass, ...],
    directions: tuple[DirectionResult, DirectionResult],
    shares: tuple[Step, Step],
) -> Iterator[Check]:
    """The project file may overrule what was computed, but a lighter demand proves nothing."""
    keys = below_the_table(settings, building.slabs)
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

"""What slab design assumes, and what it cannot do."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from bimseismic.designing.records import Gap
from bimseismic.designing.slabs.results import FloorBars
from bimseismic.model.text import Text

UNSUPPORTED = Gap(
    "slab.support", Text("Support of the slab", "Döşemenin mesnetlenmesi"), "TS 500 11",
    Text(
        "A part of this floor's slab has too few supports to stand as a plate, so the floor is not designed. Add a beam, or remove the loose part.",
        "Bu katın döşemesinin bir bölümü plak olarak duracak kadar mesnetli değildir; kat döşemesi hesaplanmamıştır. Kiriş ekleyin veya boşta kalan parçayı kaldırın.",
    ),
)  # fmt: skip
ON_THE_SLAB = Gap(
    "slab.column_load", Text("Column on a slab", "Döşemeye oturan kolon"), "TS 500 8.3, 11",
    Text(
        "The column stands on the slab alone, and the slab is not designed for it.",
        "Kolon yalnız döşemeye oturmaktadır ve döşeme bu yüke göre hesaplanmamıştır.",
    ),
)  # fmt: skip
SLAB_MOMENT = Gap(
    "column.slab_moment", Text("Moment from the slab", "Döşemeden gelen moment"), "TS 500 8.3, 11.4",
    Text(
        "The slab rests on the column without a beam, but does not bend with the frame in the analysis, so the column's forces lack its moment.",
        "Döşeme kolona kirişsiz oturmaktadır; ancak analizde çerçeveyle birlikte eğilmediğinden kolonun iç kuvvetleri döşemeden gelen momenti içermez.",
    ),
)  # fmt: skip


def assumptions(floors: Sequence[FloorBars]) -> Iterator[Text]:
    kinds = {bars.panel.kind for floor in floors for bars in floor.panels}
    if not kinds:
        return
    yield Text(
        "Slabs are elastic plates, with each bay's live load present or absent. Beams and walls are unyielding supports, except in a flat slab. Peaks of moment are averaged over six thicknesses, and hogging under a fifth of the cracking moment takes no top bars. No vehicle is taken to drive on a slab thinner than 120 mm.",
        "Döşemeler elastik plak olarak, her gözün hareketli yükü en elverişsiz biçimde düzenlenerek çözülmüştür. Kirişsiz döşemeler dışında kiriş ve perdeler çökmeyen mesnettir. Moment tepeleri kalınlığın altı katı genişlikte ortalanmış; çatlama momentinin beşte birinden küçük negatif momentler için üst donatı konmamıştır. 120 mm'den ince döşemelerden taşıt geçmediği kabul edilmiştir.",
    )
    yield Text(
        "A slab's deflection is measured from its supports. Its long-term limit is the span over 480 where the model has walls on it, and over 240 elsewhere; a wall along a free edge that does not fill its storey is a parapet, and does not count.",
        "Döşeme sehimi mesnetlerine göre ölçülmüştür. Uzun süreli sehim sınırı, modelde üzerinde duvar bulunan döşemelerde açıklığın 1/480'i, diğerlerinde 1/240'ıdır; serbest kenar boyunca uzanan ve katı doldurmayan duvar parapet sayılmış, bu ayrımda dikkate alınmamıştır.",
    )
    yield Text(
        "In its own plane each floor is an elastic membrane under the forces of its columns and walls, without help from its beams. The limits of TBDY 2018 7.11 are applied under every edition.",
        "Her döşeme, kendi düzleminde, kolon ve perdelerinin kuvvetleri altında elastik bir levha olarak çözülmüş; kirişlerin katkısı alınmamıştır. TBDY 2018 7.11'deki sınırlar bütün yönetmeliklerde uygulanmıştır.",
    )
    if "flat" in kinds:
        yield Text(
            "In punching, the share of the unbalanced moment that TBDY 2018 7.11.8 gives to shear is used in every combination; the load inside the perimeter is not taken off. The rest is carried within 1.5 thicknesses of the column's sides.",
            "Zımbalamada dengelenmemiş momentin TBDY 2018 7.11.8'e göre kaymayla aktarılan payı bütün birleşimlerde kullanılmış, çevre içindeki yük düşülmemiştir. Kalan moment, kolon yüzlerinden kalınlığın 1,5 katı uzaklığa kadar olan şeritle taşınmıştır.",
        )
    if "joist" in kinds:
        yield Text(
            "Joists carry all of their panel's load to the supports across them. The blocks between them weigh what joists.filler says, 6 kN/m³ unless it is given.",
            "Dişler, döşemenin bütün yükünü kendilerine dik mesnetlere taşır. Dişler arasındaki dolgunun birim ağırlığı joists.filler değeridir; verilmemişse 6 kN/m³ alınmıştır.",
        )

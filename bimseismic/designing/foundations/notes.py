"""What the foundation's design assumes, and the soil values that it used."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from bimseismic.analysis.results import Analysis
from bimseismic.designing.foundations.ground import Ground
from bimseismic.model.check import Step, given
from bimseismic.model.footings import Footing
from bimseismic.model.text import Text, listed

_SIZED = Text(
    "The model has no foundation under {which}, so the raft {name} was sized: {thickness:g} m thick, {area:.0f} m², reaching {overhang:g} m beyond the outer faces or halfway to another block. Check it against the plot's boundary; foundation.thickness and foundation.overhang fix its sizes. It has no lift pit.",
    "Modelde {which} altında temel bulunmadığından {name} radyesi boyutlandırılmıştır: kalınlık {thickness:g} m, alan {area:.0f} m², dış yüzlerden ampatman {overhang:g} m (komşu blok varsa aradaki uzaklığın yarısı). Parsel sınırıyla karşılaştırılmalıdır; boyutlar foundation.thickness ve foundation.overhang ile belirlenebilir. Asansör çukuru düzenlenmemiştir.",
)
_REPLACED = Text(
    "That raft takes the place of the model's own footings and ground beams: {names}.",
    "Bu radye, modeldeki şu temellerin ve temel kirişlerinin yerini almıştır: {names}.",
)
_METHOD = Text(
    "Footings are uncracked plates on springs that take no tension, loaded by the building's fixed-base forces; their settlement and rotation do not act back on it. Shears, and moments at walls, are raised by up to 20 % for the size of the elements. Walls stiffen them as deep beams, as far as their web bars can. The shear and bending that this gives are checked by themselves, without the walls' other forces.",
    "Temeller, çekme almayan yaylara oturan çatlamamış plak olarak, ankastre tabanlı üstyapı modelinin kuvvetleriyle çözülmüştür; oturma ve dönmelerinin üstyapıya etkisi hesaba katılmamıştır. Kesme kuvvetleri ve perde diplerindeki momentler, sonlu eleman boyutuna göre en çok %20 artırılmıştır. Perdeler temeli, gövde donatılarının taşıyabildiği ölçüde yüksek kiriş gibi rijitleştirir. Bundan doğan kesme ve eğilme, perdenin diğer iç kuvvetleriyle birleştirilmeden denetlenmiştir.",
)
_SIGNS = Text(
    "Modal forces have no signs. On the foundation each takes its sign from the equivalent load in the same direction, and the axial forces are scaled to add up to nothing.",
    "Mod birleştirme kuvvetleri işaretsizdir. Temelde her birine aynı doğrultudaki eşdeğer deprem yükünün işareti verilmiş, eksenel kuvvetler toplamları sıfır olacak biçimde ölçeklenmiştir.",
)
_SOIL = Text(
    "Sliding is drained, with tan δ = {friction:g} (site.base_friction) and passive pressure on the footing's own sides for φ = {angle:g}° (site.friction_angle). The ground is level at {surface:.2f} m above the base; backfill and the lowest floor's loads lie on the footings. The weight of all these adds friction, and their inertia is not in the level force (TBDY 2018 16.7.3.1).",
    "Kayma drenajlı durumda, tan δ = {friction:g} (site.base_friction) ve temel yan yüzlerinde φ = {angle:g}° (site.friction_angle) için pasif basınçla denetlenmiştir. Zemin yüzeyi yatay ve temel üstünden {surface:.2f} m yukarıda alınmış; dolgu ve en alt kat tabanının yükleri temele etkitilmiştir. Bunların ve temelin ağırlığı sürtünmeye katılmış, eylemsizlik kuvvetleri yatay kuvvete katılmamıştır (TBDY 2018 16.7.3.1).",
)
_MOST_FRICTION = 0.6
_TESTED = Text(
    "site.base_friction is above the 0.6 of TBDY 2018 Table 16.3. It is taken to come from field tests, without which 16.8.4.3 forbids it.",
    "site.base_friction, TBDY 2018 Tablo 16.3'teki 0,6 değerinden büyüktür. Saha deneyleriyle belirlendiği kabul edilmiştir; aksi halde 16.8.4.3 uyarınca kullanılamaz.",
)
_NOT_COVERED = Text(
    "Settlement, liquefaction, frost depth, the stability of slopes and the need for piles are not covered: they belong to the soil report, which must confirm a shallow foundation.",
    "Oturma, sıvılaşma, don derinliği, şev duraylılığı ve kazık gereksinimi kapsam dışıdır; bunlar, yüzeysel temelin uygunluğunu doğrulaması gereken zemin etüdü raporunun konusudur.",
)
_DRY = Text(
    "The foundation lies above the ground water. If the soil report finds any, give site.water_depth.",
    "Temelin yeraltı su seviyesinin üstünde olduğu kabul edilmiştir. Zemin etüdünde su varsa site.water_depth verilmelidir.",
)
_TIES = Text(
    "Tie beams are cracked beams between rigid footings. They take the moments and shears of that grillage together with the code's axial force; the ground carries their own weight and the walls on them.",
    "Bağ kirişleri, rijit temeller arasında çatlamış kesitli kirişler olarak çözülmüştür. Bu ızgaranın moment ve kesme kuvvetlerini yönetmeliğin eksenel kuvvetiyle birlikte taşırlar; öz ağırlıklarını ve üzerlerindeki duvarları zemin taşır.",
)


def sized(
    raft: Footing, overhang: float, bare: Sequence[str], replaced: Sequence[str]
) -> list[Text]:
    which = listed(bare) if replaced else Text("the building", "binanın")
    note = _SIZED.format(
        which=which,
        name=raft.name,
        thickness=raft.thickness,
        area=raft.footprint.area,
        overhang=overhang,
    )
    return [note, *[_REPLACED.format(names=listed(replaced))] * bool(replaced)]


def assumptions(ground: Ground, analysis: Analysis, ties: bool) -> Iterator[Text]:
    site = ground.settings.site
    yield _METHOD
    if analysis.method == "modal":
        yield _SIGNS
    yield _SOIL.format(
        friction=site.base_friction, angle=site.friction_angle, surface=ground.surface
    )
    if site.base_friction > _MOST_FRICTION:
        yield _TESTED
    if ties:
        yield _TIES
    if site.water_depth is None:
        yield _DRY
    yield _NOT_COVERED


def soil_steps(ground: Ground) -> tuple[Step, ...]:
    site = ground.settings.site
    return (
        ground.rules.bearing(ground.bearing),
        given(Text("Modulus of subgrade reaction", "Düşey yatak katsayısı"), "k_v", ground.modulus, "kN/m³"),
        given(Text("Unit weight of soil", "Zemin birim hacim ağırlığı"), "gamma", site.soil_weight, "kN/m³"),
        given(Text("Angle of friction of the backfill", "Dolgunun içsel sürtünme açısı"), "phi", site.friction_angle, "°"),
        given(Text("Friction under the foundation, tan δ", "Taban sürtünme katsayısı, tan δ"), "mu", site.base_friction, "", "TBDY 2018 Table 16.3"),
    )  # fmt: skip

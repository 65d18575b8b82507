"""The chapter that sets hand methods beside the 3D analysis."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from reportlab.graphics.shapes import Drawing

from bimseismic.analysis.hand.results import (
    METHODS,
    HandDirection,
    HandMethods,
    ShearLag,
    difference,
)
from bimseismic.writers.booklet import style
from bimseismic.writers.booklet.numbers import fixed
from bimseismic.writers.booklet.plots import Series, plot, side_by_side
from bimseismic.writers.booklet.story import Story
from bimseismic.writers.booklet.table import Row

Forces = Mapping[str, Sequence[float]]


def hand_methods(story: Story, hand: HandMethods) -> None:
    say = story.say
    story.chapter(say("Cross-Check by Hand Methods", "Yaklaşık Yöntemlerle Kontrol"))
    story.text(
        say(
            "The equivalent loads are shared among the members without the 3D model, on uncracked sections and centre lines, with no torsion. These figures only inform: no check depends on them. Figures in brackets are differences, in per cent of the 3D result under the same loads; results.json has every member.",
            "Eşdeğer deprem yükleri elemanlara üç boyutlu modelden bağımsız olarak, çatlamamış kesitler ve eksen boyutlarıyla, burulma göz önüne alınmadan dağıtılmıştır. Bu değerler bilgi içindir; hiçbir kontrol bunlara dayanmaz. Parantez içindeki sayılar, aynı yükler altındaki 3B sonuca göre yüzde farklardır; bütün elemanlar results.json dosyasındadır.",
        )
    )
    for axis, own in zip("XY", hand.directions, strict=True):
        if own.frames["muto"].columns:
            _frames(story, axis, own)
        if own.walls:
            _walls(story, axis, own)
        if not (own.walls or own.frames["muto"].columns):
            story.text(
                say(
                    f"No hand method applies along {axis}.",
                    f"{axis} doğrultusunda uygulanabilecek yaklaşık yöntem yoktur.",
                )
            )
    _displacements(story, hand)
    lags = [
        _lag(story, axis, own.shear_lag)
        for axis, own in zip("XY", hand.directions, strict=True)
        if own.shear_lag
    ]
    if lags:
        story.section(say("Shear lag in the tube", "Tüpte kayma gecikmesi"), room=240)
        story.figure(
            side_by_side(*lags),
            say(
                "Axial forces of the columns along the compressed flange, in the lowest storey",
                "En alt katta, basınç başlığı boyunca kolon eksenel kuvvetleri",
            ),
        )


def _percent(hand: float, analysed: float) -> str:
    found = difference(hand, analysed)
    return "–" if found is None else "+" * (found >= 0.5) + fixed(found, 0)


def _beside(analysed: Forces, hands: Iterable[Forces], name: str, part: int) -> list[str]:
    """The 3D figure, then each hand method's with its difference."""
    own = analysed[name][part]
    return [
        fixed(own, 1),
        *(
            f"{fixed(hand[name][part], 1)} ({_percent(hand[name][part], own)})"
            if name in hand
            else "–"
            for hand in hands
        ),
    ]


def _by_storey(story: Story, names: Iterable[str]) -> dict[int, list[str]]:
    """From the top down."""
    found: dict[int, list[str]] = {storey: [] for storey in story.storeys_downwards}
    for name in names:
        found[story.building.members[name].storey].append(name)
    return {storey: own for storey, own in found.items() if own}


def _spread(analysed: Forces, hand: Forces, names: Sequence[str]) -> str:
    """The sum of the shears' differences, as a share of the sum of the shears."""
    total = sum(abs(analysed[name][0]) for name in names)
    if total < 0.01 or not all(name in hand for name in names):
        return "–"
    return fixed(100 * sum(abs(hand[name][0] - analysed[name][0]) for name in names) / total, 1)


def _frames(story: Story, axis: str, own: HandDirection) -> None:
    say, analysed = story.say, own.analysed
    story.section(
        say(f"Muto and Smith along {axis}", f"{axis} doğrultusunda Muto ve Smith yöntemleri"),
        room=150,
    )
    story.text(
        say(
            "Both are rough in the top and the lowest storey. The mean difference is that of all the storey's column shears, weighted by their size. k is Muto's stiffness ratio and y his height of zero moment.",
            "İki yöntem de en üst ve en alt katta kaba sonuç verir. Ortalama fark, kattaki bütün kolon kesme kuvvetlerinin büyüklükleriyle ağırlıklı farkıdır. k Muto rijitlik oranı, y moment sıfır noktasının yükseklik oranıdır.",
        )
    )
    columns = [own.frames[method].columns for method in METHODS]
    beams = [own.frames[method].beams for method in METHODS]
    shears, moments, in_beams = [], [], []
    for storey, names in _by_storey(story, columns[0]).items():
        name = max(names, key=lambda each: round(analysed.columns[each].shear, 3))
        values, start = own.muto_values[name], [story.storey(storey), name]
        shears.append(
            [
                start[0],
                fixed(own.storey_shears[storey], 1),
                *(_spread(analysed.columns, hand, names) for hand in columns),
                name,
                fixed(values.k_bar, 2),
                fixed(values.y, 2),
                *_beside(analysed.columns, columns, name, 0),
            ]
        )
        moments.append(
            [
                *start,
                *(
                    cell
                    for part in (1, 2)
                    for cell in _beside(analysed.columns, columns, name, part)
                ),
            ]
        )
    for storey, names in _by_storey(story, beams[0]).items():
        name = max(names, key=lambda each: round(max(analysed.beams[each][1:]), 3))
        in_beams.append(
            [
                story.storey(storey),
                name,
                *(cell for part in (1, 2) for cell in _beside(analysed.beams, beams, name, part)),
            ]
        )
    story.table(
        story.heads(
            "Storey|Storey shear (kN)|Mean difference, Muto (%)|Mean difference, Smith (%)|Column with most shear|k|y|Shear, 3D (kN)|Muto (%)|Smith (%)",
            "Kat|Kat kesmesi (kN)|Ortalama fark, Muto (%)|Ortalama fark, Smith (%)|En çok kesme alan kolon|k|y|Kesme, 3B (kN)|Muto (%)|Smith (%)",
        ),
        shears,
        "Lrrrrrrrrr",
    )
    story.table(
        story.heads(
            "Storey|Column|Top, 3D (kNm)|Muto (%)|Smith (%)|Bottom, 3D (kNm)|Muto (%)|Smith (%)",
            "Kat|Kolon|Üst uç, 3B (kNm)|Muto (%)|Smith (%)|Alt uç, 3B (kNm)|Muto (%)|Smith (%)",
        ),
        moments,
        "Llrrrrrr",
    )
    story.table(
        story.heads(
            "Storey|Beam with most moment|Start, 3D (kNm)|Muto (%)|Smith (%)|End, 3D (kNm)|Muto (%)|Smith (%)",
            "Kat|En çok moment alan kiriş|Sol uç, 3B (kNm)|Muto (%)|Smith (%)|Sağ uç, 3B (kNm)|Muto (%)|Smith (%)",
        ),
        in_beams,
        "Llrrrrrr",
    )


def _walls(story: Story, axis: str, own: HandDirection) -> None:
    say = story.say
    story.section(
        say(
            f"The walls as a cantilever along {axis}",
            f"{axis} doğrultusunda konsol olarak perdeler",
        ),
        room=150,
    )
    story.text(
        say(
            "The walls carry the whole load, each by its own inertia. In 3D they take less where frames, coupling beams and flanges help them. These are the walls of the lowest storey that has any, at their feet.",
            "Yükün tamamını perdeler, kendi atalet momentleri oranında taşır. Çerçeveler, bağ kirişleri ve başlıklar yardım ettiğinden 3B hesapta perdelere daha azı düşer. Değerler, perdeli en alt katın perde tabanlarına aittir.",
        )
    )
    names = list(_by_storey(story, own.walls).values())[-1]
    total = say("Total", "Toplam")

    def summed(forces: Forces) -> Forces:
        return {total: [sum(forces[name][part] for name in names) for part in (0, 1)]}

    def cells(analysed: Forces, hand: Forces, name: str) -> list[str]:
        return [name, *(cell for part in (0, 1) for cell in _beside(analysed, [hand], name, part))]

    rows = [Row(cells(own.analysed_walls, own.walls, name)) for name in names]
    rows.append(Row(cells(summed(own.analysed_walls), summed(own.walls), total), "total"))
    story.table(
        story.heads(
            "Wall|Shear, 3D (kN)|Cantilever (%)|Moment, 3D (kNm)|Cantilever (%)",
            "Perde|Kesme, 3B (kN)|Konsol (%)|Moment, 3B (kNm)|Konsol (%)",
        ),
        rows,
        "Lrrrr",
    )


def _displacements(story: Story, hand: HandMethods) -> None:
    levels = [0.0, *(storey.elevation for storey in story.building.storeys)]

    def curve(name: str, moved: Sequence[float]) -> Series:
        return Series(name, list(zip([0.0, *(1000 * u for u in moved)], levels, strict=True)))

    plots = [
        plot(
            [
                curve(story.say("3D", "3B"), result.storey_displacements),
                curve(story.say("By hand", "Yaklaşık"), own.displacements)._replace(
                    colour=style.AMBER, dashed=True
                ),
            ],
            story.heads(
                f"Displacement along {axis} (mm)|Height above the base (m)",
                f"{axis} yerdeğiştirmesi (mm)|Temelden yükseklik (m)",
            ),
            style.TEXT_WIDTH / 2,
            175,
        )
        for axis, own, result in zip("XY", hand.directions, story.analysis.directions, strict=True)
        if own.displacements
    ]
    if plots:
        story.figure(
            side_by_side(*plots),
            story.say(
                "Floor displacements. The hand figures are of uncracked sections, so a cracked 3D model is the softer.",
                "Kat yerdeğiştirmeleri. Yaklaşık değerler çatlamamış kesitlerledir; çatlamış kesitli 3B model daha esnektir.",
            ),
        )


def _lag(story: Story, axis: str, lag: ShearLag) -> Drawing:
    series = [
        Series(story.say("3D", "3B"), list(zip(lag.positions, lag.forces, strict=True)), dots=True),
        Series(
            story.say("Without shear lag", "Kayma gecikmesi olmadan"),
            list(zip(lag.positions, lag.uniform, strict=True)),
            style.AMBER,
            dashed=True,
        ),
    ]
    axes = story.heads(
        f"Along the flange, earthquake {axis} (m)|Axial force (kN)",
        f"Başlık boyunca, {axis} depremi (m)|Eksenel kuvvet (kN)",
    )
    return plot(series, axes, style.TEXT_WIDTH / 2, 190)

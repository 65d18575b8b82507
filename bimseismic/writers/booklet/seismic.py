"""The chapters on the earthquake: its parameters, the model, the forces and the drifts."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate

from reportlab.graphics.shapes import Drawing

from bimseismic.analysis.results import DirectionResult
from bimseismic.model.check import Check
from bimseismic.writers.booklet import records, style
from bimseismic.writers.booklet.mode_shapes import mode_shapes
from bimseismic.writers.booklet.numbers import fixed, number
from bimseismic.writers.booklet.plots import Series, plot, side_by_side
from bimseismic.writers.booklet.story import Story
from bimseismic.writers.booklet.table import Row, Symbol

_MOST_MODES = 30

ByStorey = Callable[[DirectionResult], Sequence[float]]


def parameters(story: Story) -> None:
    basis, spectrum = story.analysis.basis, story.analysis.spectrum
    say, language = story.say, story.language
    story.chapter(say("Seismic Parameters", "Deprem Parametreleri"))
    story.table(["", ""], [[name[language], value] for name, value in basis.classes], "LL")
    story.section(say("Design spectrum", "Tasarım spektrumu"))
    story.steps(basis.site_steps)
    curves = [
        (say("Elastic", "Elastik"), spectrum.elastic, style.INK, False),
        (say("Reduced, X", "Azaltılmış, X"), spectrum.reduced[0], style.BLUE, False),
        (say("Reduced, Y", "Azaltılmış, Y"), spectrum.reduced[1], style.AMBER, True),
    ]
    series = [
        Series(name, list(zip(spectrum.periods, values, strict=True)), colour, dashed)
        for name, values, colour, dashed in curves
    ]
    axes = story.heads("Period T (s)|Spectral acceleration (g)", "Periyot T (s)|Spektral ivme (g)")
    caption = say("Horizontal design spectra", "Yatay tasarım ivme spektrumları")
    story.figure(plot(series, axes, style.TEXT_WIDTH, 215), caption)
    story.section(say("Structural system", "Taşıyıcı sistem"))
    head = story.heads("Direction|System|Description|R|D", "Doğrultu|Sistem|Tanım|R|D")
    rows = [
        [axis, system.code, system.description[language], number(system.r), number(system.d)]
        for axis, system in zip("XY", basis.systems, strict=True)
    ]
    story.table(head, rows, "llLrr")
    if basis.systems[0].reasons == basis.systems[1].reasons:
        story.bullets(basis.systems[0].reasons)
        return
    for axis, system in zip("XY", basis.systems, strict=True):
        story.text(_direction(story, axis), style.RULE_TITLE)
        story.bullets(system.reasons)


def _direction(story: Story, axis: str) -> str:
    return story.say(f"Direction {axis}", f"{axis} doğrultusu")


def model(story: Story) -> None:
    analysis, say = story.analysis, story.say
    story.chapter(say("Model and Load Combinations", "Hesap Modeli ve Yük Birleşimleri"))
    story.bullets(analysis.model_notes)
    story.section(say("Load combinations", "Yük birleşimleri"))
    story.table(
        story.heads("Combination|Clause", "Birleşim|Madde"),
        [[rule, story.clause(clause)] for rule, clause in analysis.combination_rules],
        "LL",
    )
    count = len(analysis.forces.combinations.items)
    story.text(
        say(
            f"With all signs and eccentricities there are {count} combinations.",
            f"Bütün işaret ve dışmerkezliklerle birlikte {count} yük birleşimi vardır.",
        )
    )
    story.section(say("Balance of loads and reactions", "Yük ve mesnet tepkisi dengesi"))
    head = story.heads(
        "Case|Load (kN)|Reaction (kN)|Load's moment (kNm)|Reactions' moment (kNm)|Relative error",
        "Yük durumu|Yük (kN)|Tepki (kN)|Yük momenti (kNm)|Tepki momenti (kNm)|Bağıl hata",
    )
    rows = []
    for case, b in analysis.equilibrium.items():
        sums = (b.applied, b.reaction, b.applied_moment, b.reaction_moment)
        error = "< 10⁻⁹" if b.error < 1e-9 else number(b.error, 2)
        rows.append([case, *(fixed(value, 1) for value in sums), error])
    story.table(head, rows, "lrrrrr")


def earthquake_forces(story: Story) -> None:
    analysis, say = story.analysis, story.say
    story.chapter(say("Earthquake Analysis", "Deprem Hesabı"))
    methods = {
        "modal": say("modal response-spectrum method", "mod birleştirme yöntemi"),
        "equivalent": say("equivalent lateral load method", "eşdeğer deprem yükü yöntemi"),
    }
    method = methods[analysis.method]
    story.text(
        say(
            f"The design forces come from the {method}.",
            f"Tasarım kuvvetleri {method} ile bulunmuştur.",
        )
    )
    _masses(story)
    _modes(story)
    for axis, result in zip("XY", analysis.directions, strict=True):
        story.section(say(f"Base shear along {axis}", f"{axis} doğrultusunda taban kesme kuvveti"))
        story.steps(result.steps)
    story.section(say("Storey forces", "Kat kuvvetleri"), room=140)
    story.text(
        say(
            "F is the equivalent load, u the mass centre's displacement under it, e the accidental "
            "eccentricity, and V the storey shear used in design.",
            "F eşdeğer deprem yükü, u bu yük altında kütle merkezinin yerdeğiştirmesi, e ek "
            "dışmerkezlik, V tasarımda kullanılan kat kesme kuvvetidir.",
        )
    )
    columns: list[tuple[str, ByStorey, int]] = [
        ("F_{} (kN)", lambda d: d.storey_forces, 1),
        ("u_{} (mm)", lambda d: [1000 * u for u in d.storey_displacements], 2),
        ("e_{} (m)", lambda d: d.eccentricities, 2),
        ("V_{} (kN)", lambda d: d.storey_shears, 1),
    ]
    _storey_table(story, columns)
    shears = _profile(
        story, lambda d: d.storey_shears, say("Storey shear (kN)", "Kat kesme kuvveti (kN)")
    )
    moved = _profile(
        story, columns[1][1], say("Displacement (mm)", "Yerdeğiştirme (mm)"), steps=False
    )
    caption = say(
        "Design storey shears, and displacements under the equivalent loads",
        "Tasarım kat kesme kuvvetleri ve eşdeğer yükler altında yerdeğiştirmeler",
    )
    story.figure(side_by_side(shears, moved), caption)


def _masses(story: Story) -> None:
    masses, say = story.analysis.masses, story.say
    story.section(say("Storey weights and masses", "Kat ağırlıkları ve kütleleri"))
    head = story.heads(
        "Storey|Dead (kN)|Live (kN)|Snow (kN)|Seismic weight (kN)|"
        "Centre x (m)|Centre y (m)|Polar inertia (t·m²)",
        "Kat|Sabit (kN)|Hareketli (kN)|Kar (kN)|Deprem ağırlığı (kN)|"
        "Merkez x (m)|Merkez y (m)|Dönme eylemsizliği (t·m²)",
    )
    weights = [(m.dead, m.live, m.snow, m.weight) for m in masses]
    rows = []
    for index in story.storeys_downwards:
        mass = masses[index]
        cells = [*(fixed(w, 1) for w in weights[index]), *(fixed(c, 2) for c in mass.centre)]
        rows.append(Row([story.storey(index), *cells, fixed(mass.polar_inertia, 0)]))
    totals = (fixed(sum(column), 1) for column in zip(*weights, strict=True))
    story.table(
        head, [*rows, Row([say("Total", "Toplam"), *totals, "", "", ""], "total")], "Lrrrrrrr"
    )
    story.text(
        say(
            "A floor carries half of the columns and walls below and above it. The lower half of "
            "the first storey is in the dead load G, but in no floor's mass.",
            "Her kata, altındaki ve üstündeki kolon ve perdelerin yarısı katılmıştır. İlk katın "
            "alt yarısı G yüküne dahildir, kat kütlelerine dahil değildir.",
        ),
        style.SMALL,
    )


def _modes(story: Story) -> None:
    modes, say = story.analysis.modes, story.say
    story.section(say("Periods and mass participation", "Periyotlar ve kütle katılım oranları"))
    sums = [list(accumulate(mode.mass_ratio[i] for mode in modes)) for i in range(3)]
    rows = []
    for index, mode in enumerate(modes):
        if index < _MOST_MODES or index == len(modes) - 1:
            shares = (*mode.mass_ratio, *(running[index] for running in sums))
            rows.append(
                [str(index + 1), fixed(mode.period, 4), *(fixed(100 * s, 1) for s in shares)]
            )
    head = [say("Mode", "Mod"), "T (s)", "X (%)", "Y (%)", "RZ (%)", "ΣX (%)", "ΣY (%)", "ΣRZ (%)"]
    story.table(head, rows, "rrrrrrrr")
    mode_shapes(story)


def irregularities(story: Story) -> None:
    if not story.analysis.irregularities:  # the edition defines none
        return
    say, language = story.say, story.language
    story.chapter(say("Irregularities", "Düzensizlik Kontrolleri"))
    states = {
        True: say("Present", "Var"),
        False: say("Absent", "Yok"),
        None: say("Not examined", "İncelenmedi"),
    }
    rows = [
        Row(
            [i.code, i.title[language], states[i.present], i.finding[language]],
            "not_checked" * (i.present is None),
        )
        for i in story.analysis.irregularities
    ]
    story.table(
        story.heads("Code|Irregularity|State|Finding", "Kod|Düzensizlik|Durum|Bulgu"), rows, "lLlL"
    )
    story.section(
        say("Irregularity coefficients by storey", "Katlara göre düzensizlik katsayıları"), room=140
    )
    story.text(
        say(
            "The subscripts are b for torsion (A1), c for a weak storey (B1) "
            "and k for a soft storey (B2).",
            "b indisi burulma (A1), c indisi zayıf kat (B1), "
            "k indisi yumuşak kat (B2) katsayısını gösterir.",
        )
    )
    _storey_table(
        story,
        [
            ("eta_b_{}", lambda d: d.torsion_ratios, 2),
            ("eta_c_{}", lambda d: d.weak_storey_ratios, 2),
            ("eta_k_{}", lambda d: d.soft_storey_ratios, 2),
        ],
    )


def drifts(story: Story, checks: Sequence[Check]) -> None:
    """`checks` are the analysis's own."""
    directions, say = story.analysis.directions, story.say
    story.chapter(
        say(
            "Storey Drifts and Second-Order Effects",
            "Göreli Kat Ötelemeleri ve İkinci Mertebe Etkileri",
        )
    )
    story.text(
        say(
            "Δ is the largest reduced drift, r the drift ratio that the code limits, "
            "and θ the second-order index.",
            "Δ en büyük azaltılmış göreli öteleme, r yönetmeliğin sınırladığı öteleme oranı, "
            "θ ikinci mertebe gösterge değeridir.",
        )
    )
    _storey_table(
        story,
        [
            ("Delta_{} (mm)", lambda d: [1000 * drift for drift in d.drifts], 2),
            ("r_{}", lambda d: d.drift_ratios, 5),
            ("theta_{}", lambda d: d.stability, 4),
        ],
    )
    figures: list[tuple[str, Callable[[DirectionResult], str]]] = [
        (say("Limit of the drift ratio", "Öteleme oranı sınırı"), lambda d: number(d.drift_limit)),
        (say("Limit of θ", "θ sınırı"), lambda d: number(d.stability_limit)),
        (
            say("Second-order factor on forces", "İkinci mertebe büyütme katsayısı"),
            lambda d: fixed(d.second_order_factor, 3),
        ),
        (
            say("Walls' share of the overturning moment", "Perdelerin devrilme momenti payı"),
            lambda d: fixed(d.wall_share, 2),
        ),
    ]
    story.table(["", "X", "Y"], [[name, *map(get, directions)] for name, get in figures], "Lrr")
    drift = _profile(
        story,
        lambda d: d.drift_ratios,
        say("Drift ratio r", "Öteleme oranı r"),
        [d.drift_limit for d in directions],
    )
    theta = _profile(
        story,
        lambda d: d.stability,
        say("Second-order index θ", "İkinci mertebe göstergesi θ"),
        [d.stability_limit for d in directions],
    )
    caption = say(
        "Drift ratios and second-order indices",
        "Öteleme oranları ve ikinci mertebe gösterge değerleri",
    )
    story.figure(side_by_side(drift, theta), caption)
    if checks:
        story.section(say("Checks of the whole building", "Bina genelindeki kontroller"))
        records.check_table(story, checks)
        story.section(say("The governing case of each check", "Her kontrolün en elverişsiz durumu"))
        records.work_through(story, map(records.worst, records.by_rule(checks)), named=True)


def _storey_table(story: Story, columns: Sequence[tuple[str, ByStorey, int]]) -> None:
    """Each column's symbol has a {} for the direction; the last item is its decimals."""
    head: list[str] = story.heads("Storey|Level", "Kat|Kot")
    values = []
    for axis, result in zip("XY", story.analysis.directions, strict=True):
        head += [Symbol(symbol.format(axis)) for symbol, _, _ in columns]
        values += [
            [fixed(value, decimals) for value in get(result)] for _, get, decimals in columns
        ]
    rows = [
        [
            story.storey(s),
            story.level(story.building.storeys[s].elevation),
            *(v[s] for v in values),
        ]
        for s in story.storeys_downwards
    ]
    story.table(head, rows, "L" + "r" * (len(head) - 1))


def _profile(
    story: Story, get: ByStorey, title: str, limits: Sequence[float] = (), steps: bool = True
) -> Drawing:
    """A value against height: constant over each storey with `steps`, and else at each floor."""
    building, series = story.building, []
    for axis, result in zip("XY", story.analysis.directions, strict=True):
        points = [] if steps else [(0.0, 0.0)]
        for storey, value in enumerate(get(result)):
            points += [(value, building.elevation(storey + i)) for i in ((0, 1) if steps else (1,))]
        series.append(Series(axis, points, style.BLUE if axis == "X" else style.AMBER, axis == "Y"))
    for axis, limit in zip("XY", dict.fromkeys(limits), strict=False):
        name = story.say("Limit", "Sınır") + f", {axis}" * (len(set(limits)) > 1)
        series.append(
            Series(name, [(limit, 0.0), (limit, building.height)], style.RED, axis == "Y")
        )
    return plot(
        series,
        [title, story.say("Height above the base (m)", "Temelden yükseklik (m)")],
        style.TEXT_WIDTH / 2,
        205,
    )

"""The comparison's chapters on the whole building: loads, drifts, and where they come from."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from reportlab.graphics.shapes import Drawing

from bimseismic.analysis.results import DirectionResult
from bimseismic.pipeline import Designed
from bimseismic.writers.booklet import style
from bimseismic.writers.booklet.numbers import fixed, number
from bimseismic.writers.booklet.plots import Series, plot, side_by_side
from bimseismic.writers.comparison.results import weight
from bimseismic.writers.comparison.story import Comparison

COLOURS = (style.INK, style.BLUE, style.AMBER, style.GREEN)
ByStorey = Callable[[DirectionResult], Sequence[float]]


def curves(
    story: Comparison, points: Callable[[str], Sequence[tuple[float, float]]]
) -> list[Series]:
    """One for each code, named by its year so that four fit a half-width legend."""
    return [
        Series(name.split()[-1], points(code), COLOURS[i % len(COLOURS)], dashed=i % 2 == 1)
        for i, (code, name) in enumerate(story.editions.items())
    ]


def _direction_rows(story: Comparison, index: int) -> list[list[str]]:
    def result(designed: Designed) -> DirectionResult:
        return designed.analysis.directions[index]

    say, systems = story.say, [own.analysis.basis.systems[index] for own in story.designs]
    figures: list[tuple[str, Callable[[Designed], float], int]] = [
        (
            say("period of the model (s)", "modelin periyodu (s)"),
            lambda d: result(d).computed_period,
            3,
        ),
        (say("period used (s)", "kullanılan periyot (s)"), lambda d: result(d).period, 3),
        (
            say("equivalent base shear (kN)", "eşdeğer taban kesmesi (kN)"),
            lambda d: result(d).base_shear,
            0,
        ),
        (
            say("base shear over weight", "taban kesmesi / ağırlık"),
            lambda d: result(d).base_shear / weight(d),
            4,
        ),
        (
            say("design base shear (kN)", "tasarım taban kesmesi (kN)"),
            lambda d: result(d).storey_shears[0],
            0,
        ),
    ]
    usage = (max(result(d).drift_ratios) / result(d).drift_limit for d in story.designs)
    rows = [
        [say("system", "taşıyıcı sistem"), *(system.code for system in systems)],
        ["R", *(number(system.r) if system.r > 1 else "–" for system in systems)],
        *([title, *story.across(get, decimals)] for title, get, decimals in figures),
        [say("drift over its limit", "öteleme / sınır"), *(fixed(each, 2) for each in usage)],
        [
            say("walls' share of overturning", "perdelerin devrilme payı"),
            *(fixed(result(d).wall_share, 2) for d in story.designs),
        ],
    ]
    return [[f"{'XY'[index]}: {title}", *cells] for title, *cells in rows]


def overview(story: Comparison) -> None:
    say = story.say
    methods = {
        "modal": say("modal", "mod birleştirme"),
        "equivalent": say("equivalent load", "eşdeğer yük"),
    }
    story.side_by_side(
        "",
        [
            [say("Method", "Hesap yöntemi"), *(methods[d.analysis.method] for d in story.designs)],
            [say("Seismic weight (kN)", "Deprem ağırlığı (kN)"), *story.across(weight, 0)],
            *_direction_rows(story, 0),
            *_direction_rows(story, 1),
            [
                say("Reinforcement (kg)", "Donatı (kg)"),
                *story.across(lambda d: d.cage.quantities.steel, 0),
            ],
        ],
    )


def _storey_table(
    story: Comparison, title: str, get: Callable[[Designed], Sequence[float]], decimals: int
) -> None:
    def cells(storey: int) -> list[str]:
        return [story.storey(storey), *story.across(lambda d: get(d)[storey], decimals)]

    story.side_by_side(title, [cells(storey) for storey in story.storeys_downwards])


def _by_direction(
    story: Comparison, index: int, title: str, get: ByStorey, decimals: int
) -> Drawing:
    """Adds the table, and returns its plot."""

    def values(designed: Designed) -> Sequence[float]:
        return get(designed.analysis.directions[index])

    title, levels = f"{'XY'[index]}: {title}", [s.elevation for s in story.building.storeys]
    _storey_table(story, title, values, decimals)
    series = curves(
        story, lambda code: list(zip(values(story.compared.designs[code]), levels, strict=True))
    )
    axes = [title, story.say("Level (m)", "Kot (m)")]
    return plot([line._replace(dots=True) for line in series], axes, style.TEXT_WIDTH / 2, 185)


def storeys(story: Comparison) -> None:
    say = story.say
    story.chapter(say("Loads and Drifts", "Yükler ve Ötelemeler"))

    def spectrum(code: str) -> list[tuple[float, float]]:
        own = story.compared.designs[code].analysis.spectrum
        return list(zip(own.periods, own.reduced[0], strict=True))

    axes = story.heads("Period T (s)|Design acceleration (g)", "Periyot T (s)|Tasarım ivmesi (g)")
    story.figure(
        plot(curves(story, spectrum), axes, style.TEXT_WIDTH, 190),
        say("Reduced spectra along X", "X doğrultusunda azaltılmış spektrumlar"),
    )
    story.section(say("Storey weights", "Kat ağırlıkları"))
    _storey_table(
        story,
        say("Weight (kN)", "Ağırlık (kN)"),
        lambda d: [m.weight for m in d.analysis.masses],
        0,
    )
    story.section(say("Storey forces", "Kat kuvvetleri"))
    plots = [
        _by_direction(story, i, say("force (kN)", "kuvvet (kN)"), lambda d: d.storey_forces, 1)
        for i in (0, 1)
    ]
    story.figure(
        side_by_side(*plots),
        say(
            "Equivalent storey forces, the top force included",
            "Eşdeğer kat kuvvetleri; tepe kuvveti dahildir",
        ),
    )
    story.section(say("Storey drifts", "Göreli kat ötelemeleri"))
    story.text(
        say(
            "Each edition's drifts are under its own reduced loads and on its own stiffness, cracked or not, and it sets them against a limit of its own.",
            "Her yönetmeliğin ötelemeleri kendi azaltılmış yükleri ve kendi (çatlamış veya çatlamamış) rijitlikleriyle bulunmuştur; sınırı da kendisine aittir.",
        )
    )
    plots = [
        _by_direction(
            story, i, say("drift (mm)", "öteleme (mm)"), lambda d: [1000 * u for u in d.drifts], 2
        )
        for i in (0, 1)
    ]
    story.figure(
        side_by_side(*plots),
        say("Largest reduced storey drifts", "En büyük azaltılmış göreli kat ötelemeleri"),
    )


def formulas(story: Comparison) -> None:
    story.chapter(
        story.say("How Each Edition Finds the Load", "Yönetmeliklere Göre Deprem Yükünün Hesabı")
    )
    for designed in story.designs:
        basis = designed.analysis.basis
        story.section(basis.edition + story.say(", along X", ", X doğrultusu"), room=140)
        story.table(
            ["", ""], [[name[story.language], value] for name, value in basis.classes], "LL"
        )
        story.bullets(basis.systems[0].reasons)
        story.steps((*basis.site_steps, *designed.analysis.directions[0].steps))

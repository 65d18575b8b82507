"""One member's whole calculation, as lines of plain text."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterator, Sequence

import numpy as np

from bimseismic.analysis.forces import MX, MY, VX, VY, N, T
from bimseismic.model.check import Check, Step
from bimseismic.model.errors import InputError
from bimseismic.model.text import Language, Text, fold
from bimseismic.pipeline import Designed
from bimseismic.writers import notation
from bimseismic.writers.booklet import numbers

_STATUSES = {
    "pass": Text("passes", "sağlıyor"),
    "fail": Text("FAILS", "SAĞLAMIYOR"),
    "not_checked": Text("NOT CHECKED", "KONTROL EDİLMEDİ"),
}
_COMPONENTS = {"N": N, "Vx": VX, "Vy": VY, "T": T, "Mx": MX, "My": MY}
_FIELD = re.compile(r"\{(\w+)\}")
_VALUE_DIGITS = 5


def find_member(names: Sequence[str], wanted: str) -> str:
    """By its exact name, or else whatever the case and accents."""
    alike = [name for name in names if name == wanted] or [
        n for n in names if fold(n) == fold(wanted)
    ]
    if len(alike) == 1:
        return alike[0]
    near = alike or difflib.get_close_matches(wanted.upper(), names, 5, 0.0)
    raise InputError(
        Text("No single member is called {name}.", "{name} adında tek bir eleman yok.").format(name=wanted),
        Text("Did you mean one of these? {names}", "Şunlardan biri olabilir mi? {names}").format(
            names=", ".join(near)
        ),
    )  # fmt: skip


def explanation(designed: Designed, name: str, language: Language) -> Iterator[tuple[str, str]]:
    """Each line with its kind: "title", a check's status, or "" for the rest."""
    building = designed.project.building
    heading = name
    if member := building.members.get(name):
        storey = notation.storey_name(building.storeys[member.storey])[language]
        heading = f"{name}  {notation.size(member)}  {storey}"
    yield f"{heading}  ({designed.analysis.basis.edition})", "title"
    yield from _forces(designed, name, language)
    if bars := [bar for bar in designed.cage.bars if bar.member == name]:
        yield "\n" + Text("Bars (length in cm)", "Donatı (boylar cm)")[language], "title"
        for bar in bars:
            words = f"{bar.count}Ø{bar.diameter} L={notation.cm(bar.length)}"
            yield f"  ({bar.mark}) {words}  {notation.ROLES[bar.role][language]}", ""
    for check in designed.checks:
        if check.member == name:
            yield from _check(check, language)
    yield "\n" + notation.DRAFT[language], ""


def _forces(designed: Designed, name: str, language: Language) -> Iterator[tuple[str, str]]:
    if name not in designed.analysis.forces.rows:
        return
    title = Text(
        "Forces over all combinations (kN, kNm; compression is positive)",
        "Bütün birleşimlerde iç kuvvetler (kN, kNm; basınç pozitif)",
    )
    yield "\n" + title[language], "title"
    total = designed.analysis.forces.of(name).total
    for label, index in _COMPONENTS.items():
        least, most = (numbers.fixed(f(total[..., index]), 1) for f in (np.min, np.max))
        yield f"  {label:<3}{least:>11} … {most:>11}", ""


def _check(check: Check, language: Language) -> Iterator[tuple[str, str]]:
    where = [check.location[language] if check.location else "", check.combination]
    details = "; ".join(filter(None, [numbers.clause(check.clause, language), *where]))
    yield f"\n{check.title[language]}  [{details}]", "title"
    for step in filter(None, (*check.steps, check.demand, check.capacity)):
        yield from ((line, "") for line in _step(step, language))
    verdict = _STATUSES[check.status][language]
    if check.ratio is not None:
        sign = "≤" if check.status == "pass" else ">"
        verdict = (
            f" {sign} ".join(numbers.sides(check)) + f"  ({numbers.ratio(check.ratio)})  {verdict}"
        )
    yield f"  {verdict}", check.status
    if check.note:
        yield f"  {check.note[language]}", check.status


def _symbol(name: str) -> str:
    return "".join(base + f"_{below}" * bool(below) for base, below in numbers.symbol_parts(name))


def _step(step: Step, language: Language) -> Iterator[str]:
    clause = f" [{numbers.clause(step.clause, language)}]" * bool(step.clause)
    result = numbers.quantity(step)
    if not step.formula:
        yield f"  {step.title[language]}{clause}: {_symbol(step.symbol)} = {result}"
        return
    formula = step.formula.replace(" ** ", "^").replace("*", "·").replace("sqrt", "√")

    def value(field: re.Match[str]) -> str:
        words = numbers.number(step.values[field[1]], _VALUE_DIGITS)
        return f"({words})" if words.startswith("−") or "×" in words else words

    yield f"  {step.title[language]}{clause}:"
    yield f"    {_symbol(step.symbol)} = {_FIELD.sub(lambda field: _symbol(field[1]), formula)}"
    own = f"{numbers.number(step.result)} {numbers.unit(step.unit)}".strip()
    yield f"      = {_FIELD.sub(value, formula)} = {own}" + f" = {result}" * (own != result)

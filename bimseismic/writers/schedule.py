"""schedule.xlsx: the bars by mark, their totals, and the concrete and formwork."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime
from itertools import pairwise
from math import dist
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range

from bimseismic.detailing.cage import Bar
from bimseismic.model.text import Text, listed
from bimseismic.pipeline import Designed
from bimseismic.writers import notation
from bimseismic.writers.take_off import FOUNDATION, storeys_of, take_off

_HEAD_ROW = 3  # under the title and the verdict
_MOST_LEGS = 8
Cell = str | float


def write_schedule(designed: Designed, path: Path) -> None:
    with Workbook(str(path), {"in_memory": True}) as workbook:
        workbook.set_properties({"title": designed.project.name, "created": datetime(2000, 1, 1)})
        book = _Book(workbook, designed)
        book.marks()
        book.steel()
        book.concrete()
        book.members()


class _Book:
    def __init__(self, workbook: Any, designed: Designed) -> None:
        self.workbook, self.designed = workbook, designed
        self.language = designed.project.settings.project.language
        self.storeys = storeys_of(designed)

    def _storey(self, index: int) -> str:
        if index == FOUNDATION:
            return Text("Foundation", "Temel")[self.language]
        return self.designed.project.building.storeys[index].name

    def _sheet(
        self,
        title: Text,
        head: Sequence[str],
        rows: Sequence[Sequence[Cell]],
        decimals: Sequence[int | None],
        summed: Iterable[int],
    ) -> None:
        """A column whose `decimals` is None holds text, which is never read as a formula."""
        new, sheet = self.workbook.add_format, self.workbook.add_worksheet(title[self.language])
        numbers = [
            {"num_format": "#,##0" + "." * bool(n) + "0" * n} if n is not None else {}
            for n in decimals
        ]
        sheet.write_string(
            0,
            0,
            f"{self.designed.project.name}: {title[self.language]}",
            new({"bold": True, "font_size": 13}),
        )
        status = self.designed.status
        notice = [notation.MARKS[status][self.language] + "."] if status in notation.MARKS else []
        colour = {"font_color": "#C00000", "bold": True} if status == "fail" else {}
        sheet.write_string(1, 0, " ".join([*notice, notation.DRAFT[self.language]]), new(colour))
        heading = new(
            {"bold": True, "bottom": 1, "bg_color": "#E8ECF1", "text_wrap": True, "align": "center"}
        )
        last = _HEAD_ROW + len(rows)
        for column, (words, look) in enumerate(zip(head, map(new, numbers), strict=True)):
            sheet.write_string(_HEAD_ROW, column, words, heading)
            write = sheet.write_string if decimals[column] is None else sheet.write_number
            for row, cells in enumerate(rows, _HEAD_ROW + 1):
                write(row, column, cells[column], look)
            longest = max(
                (len(c) for cells in rows if isinstance(c := cells[column], str)), default=0
            )
            sheet.set_column(column, column, min(max(longest + 2, 11), 50))
        if rows:
            ruled = {"bold": True, "top": 1}
            sheet.write_string(last + 1, 0, Text("Total", "Toplam")[self.language], new(ruled))
            for column in summed:
                cells_above = xl_range(_HEAD_ROW + 1, column, last, column)
                total = sum(float(cells[column]) for cells in rows)
                sheet.write_formula(
                    last + 1,
                    column,
                    f"=SUBTOTAL(9,{cells_above})",
                    new(ruled | numbers[column]),
                    total,
                )
            sheet.autofilter(_HEAD_ROW, 0, last, len(head) - 1)
        sheet.freeze_panes(_HEAD_ROW + 1, 1)
        sheet.repeat_rows(_HEAD_ROW)
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)

    def _heads(self, en: str, tr: str) -> list[str]:
        return Text(en, tr)[self.language].split("|")

    def marks(self) -> None:
        by_mark: dict[int, list[Bar]] = defaultdict(list)
        for bar in self.designed.cage.bars:
            by_mark[bar.mark].append(bar)
        rows: list[list[Cell]] = []
        for mark, sets in sorted(by_mark.items()):
            bar, count = sets[0], sum(each.count for each in sets)
            legs = [f"{100 * dist(*leg):.0f}" for leg in pairwise(bar.points)]
            roles = ", ".join(
                dict.fromkeys(notation.ROLES[each.role][self.language] for each in sets)
            )
            rows.append([
                mark, bar.diameter, " + ".join(legs) if len(legs) <= _MOST_LEGS else "", bar.length, count,
                count * bar.length, sum(each.mass for each in sets), roles,
                listed(dict.fromkeys(each.member for each in sets)),
            ])  # fmt: skip
        head = self._heads(
            "Mark|Ø (mm)|Legs (cm)|Cut length (m)|Count|Total length (m)|Mass (kg)|Role|Members",
            "Poz|Çap (mm)|Kol boyları (cm)|Kesim boyu (m)|Adet|Toplam boy (m)|Ağırlık (kg)|Yeri|Elemanlar",
        )
        self._sheet(
            Text("Bars", "Donatı listesi"),
            head,
            rows,
            [0, 0, None, 2, 0, 2, 1, None, None],
            (4, 5, 6),
        )

    def steel(self) -> None:
        amounts = take_off(self.designed)
        diameters = sorted({diameter for own in amounts.values() for diameter in own.steel})
        rows: list[list[Cell]] = [
            [
                self._storey(storey),
                *(own.steel.get(d, 0.0) for d in diameters),
                sum(own.steel.values()),
            ]
            for storey, own in amounts.items()
        ]
        first, last = self._heads("Storey|Total (kg)", "Kat|Toplam (kg)")
        head = [first, *(f"Ø{diameter} (kg)" for diameter in diameters), last]
        title = Text("Steel by storey", "Kata ve çapa göre donatı")
        self._sheet(title, head, rows, [None, *[1] * (len(head) - 1)], range(1, len(head)))

    def concrete(self) -> None:
        rows: list[list[Cell]] = [
            [self._storey(storey), own.concrete, own.formwork, sum(own.steel.values()), own.density]
            for storey, own in take_off(self.designed).items()
        ]
        head = self._heads(
            "Storey|Concrete (m³)|Formwork (m²)|Steel (kg)|Steel (kg/m³)",
            "Kat|Beton (m³)|Kalıp (m²)|Donatı (kg)|Donatı (kg/m³)",
        )
        self._sheet(
            Text("Concrete and formwork", "Beton ve kalıp"),
            head,
            rows,
            [None, 1, 1, 1, 0],
            (1, 2, 3),
        )

    def members(self) -> None:
        """For the site to filter by pour."""
        sets: dict[tuple[int, str, int], list[Bar]] = defaultdict(list)
        for bar in self.designed.cage.bars:
            sets[self.storeys[bar.member], bar.member, bar.mark].append(bar)
        rows: list[list[Cell]] = [
            [self._storey(storey), member, mark, own[0].diameter, own[0].length,
             sum(bar.count for bar in own), sum(bar.mass for bar in own)]
            for (storey, member, mark), own in sorted(sets.items())
        ]  # fmt: skip
        head = self._heads(
            "Storey|Member|Mark|Ø (mm)|Cut length (m)|Count|Mass (kg)",
            "Kat|Eleman|Poz|Çap (mm)|Kesim boyu (m)|Adet|Ağırlık (kg)",
        )
        self._sheet(
            Text("Bars by member", "Elemana göre donatı"),
            head,
            rows,
            [None, None, 0, 0, 2, 0, 1],
            (5, 6),
        )

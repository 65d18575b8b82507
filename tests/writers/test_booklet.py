"""The booklet, read back with pdfium."""

import re
from dataclasses import replace

import pypdfium2
import pytest

from bimseismic.model.building import ImportReport, Skipped
from bimseismic.model.check import not_checked
from bimseismic.model.text import Text, same
from bimseismic.writers.booklet import write_booklet
from tests.designing.buildings import dual
from tests.writers import small_building
from tests.writers.small_building import made_up_check, with_checks


def squeezed(words):
    return "".join(words.split())


class Booklet:
    def __init__(self, designed, folder):
        self.path = folder / "booklet.pdf"
        write_booklet(designed, self.path)
        self.document = pypdfium2.PdfDocument(self.path.read_bytes())
        self.pages = [" ".join(p.get_textpage().get_text_range().split()) for p in self.document]
        self.words = " ".join(self.pages)
        self._squeezed = squeezed(self.words)

    def __contains__(self, words):
        return squeezed(words) in self._squeezed


@pytest.fixture(scope="module")
def designed():
    return small_building.designed(name=small_building.AWKWARD, owner="10层")


@pytest.fixture(scope="module")
def booklet(designed, tmp_path_factory):
    return Booklet(designed, tmp_path_factory.mktemp("booklet"))


def test_pages_are_numbered_a4_drafts(booklet):
    for number, words in enumerate(booklet.pages, 1):
        assert f"Sayfa {number} / {len(booklet.pages)}" in words and "TASLAK" in words
    assert booklet.document[0].get_size() == pytest.approx((595.28, 841.89), abs=0.01)


def test_nothing_runs_off_the_page(booklet):
    for page in booklet.document:
        text = page.get_textpage()
        for index in range(text.count_rects()):
            left, bottom, right, top = text.get_rect(index)
            assert left > 55 and right < 558 and bottom > 25 and top < 822


def test_bookmarks_and_contents_lead_to_their_chapters(booklet):
    marks = [(m.get_title(), m.get_dest().get_index()) for m in booklet.document.get_toc()]
    assert len(marks) > 25
    contents = " ".join(booklet.pages[1 : marks[0][1]])
    for title, page in marks:
        assert title in booklet.pages[page]
        assert f"{title} {page + 1}" in contents


def test_the_first_page_says_what_is_missing(designed, booklet):
    assert "TASARIM EKSİKTİR" in booklet.pages[0] and "SAĞLAMIYOR" not in booklet.words
    for check in designed.checks:
        if check.status == "not_checked":
            assert squeezed(check.title.tr) in squeezed(booklet.pages[0])
            assert check.note.tr in booklet


def test_no_rule_member_or_assumption_is_left_out(designed, booklet):
    building = designed.project.building
    for check in {check.id: check for check in designed.checks}.values():
        assert any(c.title.tr in booklet for c in designed.checks if c.id == check.id)
    for member in (*building.beams, *building.columns, *building.walls):
        assert re.search(rf"{member.name} \d+/\d+ \S*\d", booklet.words)
    assert all(a.tr in booklet for a in designed.assumptions if "标" not in a.tr)


def test_each_kind_of_check_is_worked(tmp_path):
    booklet = Booklet(dual(), tmp_path)
    for id in {check.id for check in dual().checks if check.demand}:
        assert any(
            re.search(
                rf"{re.escape(squeezed(title))}(,[^()]*)?\((TBDY|TS)", squeezed(booklet.words)
            )
            for title in {check.title.tr for check in dual().checks if check.id == id}
        ), id


def test_the_input_is_named_without_its_folder(designed, booklet):
    (source,) = designed.project.files
    assert source.sha256 in booklet and "block.toml" in booklet
    assert source.path.parent.name not in booklet


def test_users_text_stays_text(booklet):
    assert small_building.AWKWARD in booklet.pages[0]
    assert "10[U+5C42]" in booklet.pages[0]
    assert "1. Kat ([U+6807 U+9AD8] 2)" in booklet
    assert all(letter in booklet.words for letter in "İıŞşğØρηθ≤")


@pytest.mark.parametrize(
    ("language", "mark", "count"),
    [("tr", "SAĞLAMIYOR", "kontrolden 2 tanesi"), ("en", "FAILS", "Checks that fail: 2 of")],
)
def test_failures_mark_every_page_and_are_all_listed(language, mark, count, tmp_path):
    sound = small_building.designed(language)
    beam = sound.project.building.beams[3].name
    failures = [
        made_up_check("beam.new", beam, 100_001, 100_000),
        made_up_check("pile.new", None, 7e3, 0),
    ]
    booklet = Booklet(with_checks(sound, *failures), tmp_path)
    assert all(mark in page for page in booklet.pages)
    assert count in booklet.pages[0]
    assert all(check.title[language] in booklet.pages[0] for check in failures)
    last = " ".join(booklet.pages[-2:])
    assert f"{beam} 100.001 kN 100 kN 1.01" in last and "7 kN 0 kN ∞" in last
    assert re.search(rf"{beam} 30/50 [^K]* 1\.01 \(\d+\) (Fails|Sağlamıyor)", booklet.words)


def test_a_record_of_an_unknown_kind_gets_a_place(tmp_path):
    extra = made_up_check("pile.new", "Z9", 1e3, 4e3)
    booklet = Booklet(with_checks(small_building.designed("en"), extra), tmp_path)
    assert "Rule pile.new Z9 Clause 9.9 1 kN 4 kN 0.25 Passes" in booklet


def test_it_passes_only_when_nothing_is_missing(tmp_path):
    whole = small_building.keeping(small_building.designed("en"), lambda c: c.status == "pass")
    assert "THE DESIGN PASSES" in Booklet(whole, tmp_path).pages[0]


def test_a_member_without_records_never_passes(tmp_path):
    bare = small_building.without_bars(small_building.designed("en"))
    booklet = Booklet(bare, tmp_path)
    for member in (*bare.project.building.beams, *bare.project.building.columns):
        assert re.search(rf"{member.name} \S+ not designed – Incomplete", booklet.words)


def test_long_lists_and_names_keep_the_verdict_on_the_first_page(tmp_path):
    whole = small_building.designed("en", name="long name " * 150, owner="x" * 900)
    skipped = tuple(Skipped(f"id{n:020}", same("no shape")) for n in range(600))
    building = replace(whole.project.building, report=ImportReport(skipped))
    whole = replace(whole, project=replace(whole.project, buildings=(building,)))
    missing = [not_checked(f"new.r{n}", Text(f"Rule {n}", ""), "", same("why")) for n in range(90)]
    failing = [made_up_check(f"beam.r{n}", None, 2, 1) for n in range(40)]
    booklet = Booklet(with_checks(whole, *missing, *failing), tmp_path)
    assert "Checks that fail: 40 of" in booklet.pages[0] and "Contents" in booklet.pages[1]
    assert all(element.source_id in booklet for element in skipped)


def test_the_same_input_gives_the_same_bytes(designed, booklet, tmp_path):
    assert Booklet(designed, tmp_path).path.read_bytes() == booklet.path.read_bytes()

"""The sheets, read back from their DXF files and measured with ezdxf's own text geometry."""

import re
from collections import Counter
from dataclasses import replace
from functools import cached_property

import ezdxf
import pytest
from ezdxf.disassemble import make_primitive
from shapely import Polygon, STRtree, box

from bimseismic.model.building import Opening
from bimseismic.writers.drawings.dxf import write_dxf
from bimseismic.writers.drawings.sheets import sheets
from tests.writers import small_building


def _flattened(entities):
    for entity in entities:
        if entity.dxftype() == "INSERT":
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _flattened(copy.virtual_entities())
        elif entity.dxftype() == "DIMENSION":
            yield from _flattened(entity.virtual_entities())
        else:
            yield entity


class Sheet:
    def __init__(self, path):
        self.path, self.name = path, path.name

    @cached_property
    def document(self):
        return ezdxf.readfile(self.path)

    @property
    def model(self):
        return self.document.modelspace()

    @cached_property
    def entities(self):
        return list(_flattened(self.model))

    @cached_property
    def texts(self):
        return [entity for entity in self.entities if entity.dxftype() == "TEXT"]

    @cached_property
    def words(self):
        return " ".join(text.plain_text() for text in self.texts)

    def words_on(self, layer):
        return [text.plain_text() for text in self.texts if text.dxf.layer == layer]

    def overlapping_texts(self):
        shapes = [Polygon([v.vec2 for v in make_primitive(t).vertices()]) for t in self.texts]
        pairs = STRtree(shapes).query(shapes, predicate="intersects").T
        return [(self.texts[a].dxf.text, self.texts[b].dxf.text) for a, b in pairs if a < b]

    def outside_the_frame(self):
        (frame,) = self.model.query('LWPOLYLINE[layer=="ST-GENL-CERCEVE"]')
        left, bottom, right, top = Polygon(frame.get_points("xy")).buffer(0.01).bounds
        return [
            entity
            for entity in self.entities[1:]  # the first is the paper's edge
            if entity.dxftype() != "HATCH"
            and not all(
                left <= v.x <= right and bottom <= v.y <= top
                for v in make_primitive(entity, 1.0).vertices()
            )
        ]


def written(designed, folder):
    paths = {folder / f"{each.stem}.dxf": each.sheet for each in sheets(designed)}
    for path, sheet in paths.items():
        write_dxf(sheet, path)
    return [Sheet(path) for path in paths]


@pytest.fixture(scope="module")
def designed():
    return small_building.designed(name=small_building.AWKWARD, owner="10层 " + "uzun " * 200)


@pytest.fixture(scope="module")
def turkish(designed, tmp_path_factory):
    return written(designed, tmp_path_factory.mktemp("drawings"))


def of_kind(drawn, slug):
    return [sheet for sheet in drawn if slug in sheet.name]


def first(drawn, slug):
    return of_kind(drawn, slug)[0]


def test_the_sheets_are_in_order_and_listed_on_the_first(turkish):
    kinds = [re.sub(r"^\d+-(K\d+-)?|\.dxf", "", sheet.name) for sheet in turkish]
    assert list(dict.fromkeys(kinds)) == [
        "genel-notlar", "kolon-aplikasyon", "kolon-dusey-acilimlari", "perde-detaylari",
        "kalip-plani", "doseme-donati-plani", "kiris-acilimlari",
    ]  # fmt: skip
    for number, sheet in enumerate(turkish, 1):
        assert (
            sheet.name.startswith(f"{number:02}-") and f"{number} / {len(turkish)}" in sheet.words
        )
        title = re.search(r"Pafta adı (.+?) Kat ", " ".join(sheet.words_on("ST-GENL-ANTET")))[1]
        assert f"{number} {title}" in turkish[0].words


def test_files_pass_the_audit_and_follow_the_layer_rules(turkish):
    for sheet in turkish:
        audit = sheet.document.audit()
        assert not audit.errors and not audit.fixes
        for entity in (*sheet.model, *sheet.entities):
            assert re.fullmatch(r"ST-(BETO|GENL)-[A-Z0-9]{1,15}(-T)?", entity.dxf.layer)
            assert entity.dxf.layer.endswith("-T") == (entity.dxftype() == "HATCH")


def test_every_member_is_named_on_its_sheets(designed, turkish):
    building = designed.project.building
    for slug, members in (
        ("kalip", building.members.values()),
        ("aplikasyon", (*building.columns, *building.walls)),
        ("kiris", building.beams),
    ):
        words = " ".join(sheet.words for sheet in of_kind(turkish, slug))
        for member in members:
            as_below = member.name.replace("1", "Z", 1) in words and "kat kodu yerine 1" in words
            assert member.name in words or (member.storey and as_below)


def test_like_storeys_share_a_formwork_plan(turkish):
    (plan,) = of_kind(turkish, "kalip")
    assert "+3.00, +6.00 KOTLARI KALIP PLANI" in plan.words


def test_sheets_carry_what_the_code_demands(designed, turkish):
    for sheet in turkish:
        assert all(words in sheet.words for words in ("C30/37", "B420C", "XC1", "TASLAK"))
        assert ("135°" in sheet.words) == ("kalip" not in sheet.name)
    for sheet in of_kind(turkish, "kalip"):
        for symbol, value in designed.analysis.basis.sheet_data:
            assert f"{symbol} {value}" in sheet.words
        assert sheet.words.count("BOŞLUK") == 1


def test_dimensions_show_what_they_measure(turkish):
    for sheet in turkish[1:]:
        dimensions = [d for block in sheet.document.blocks for d in block.query("DIMENSION")]
        assert dimensions
        for dimension in dimensions:
            factor = sheet.document.dimstyles.get(dimension.dxf.dimstyle).dxf.dimlfac
            (shown,) = dimension.get_geometry_block().query("TEXT")
            measured = dimension.get_measurement() * factor
            assert float(shown.dxf.text) == pytest.approx(measured, abs=0.051)
    bays = Counter(
        round(d.get_measurement()) for d in first(turkish, "kalip").model.query("DIMENSION")
    )
    assert bays[500] == 2 and bays[400] == 2 and bays[850] == 2


def test_the_layout_plots_a_standard_sheet_at_true_scale(turkish):
    for sheet in turkish:
        scale = int(re.search(r"Ölçek 1/(\d+)", " ".join(sheet.words_on("ST-GENL-ANTET")))[1])
        layout = sheet.document.paperspace("PAFTA")
        paper = (layout.dxf.paper_width, layout.dxf.paper_height)
        assert paper in ((594, 420), (841, 594), (1051, 594), (1261, 594), (1189, 841))
        viewport = layout.viewports()[-1]
        assert viewport.dxf.view_height * 10 / viewport.dxf.height == pytest.approx(scale)
        seen = box(*viewport.get_modelspace_limits()).buffer(0.01)
        assert seen.contains(Polygon(sheet.entities[0].get_points("xy")))


def test_schedules_add_up_to_the_cage(designed, turkish):
    totals = re.findall(r"GENEL TOPLAM \(kg\) ([\d.]+)", " ".join(s.words for s in turkish))
    assert len(totals) >= 4
    assert sum(map(float, totals)) == pytest.approx(
        designed.cage.quantities.steel, abs=0.05 * len(totals)
    )


def test_every_bar_is_called_out(designed, turkish):
    called = " ".join(" ".join(sheet.words_on("ST-BETO-POZ")) for sheet in turkish)
    for bar in designed.cage.bars:
        found = re.findall(rf"(?<![\d.]){bar.mark} \d+Ø{bar.diameter}\S* L=([\d.]+)", called)
        assert found and float(found[0]) == pytest.approx(100 * bar.length, abs=0.051)


def test_identical_columns_are_detailed_once(turkish):
    counts = [int(n) for n in re.findall(r"\((\d+) adet\)", first(turkish, "aplikasyon").words)]
    assert sum(counts) == 9 and max(counts) > 1


def test_no_text_lies_on_text_or_outside_the_frame(turkish):
    for sheet in turkish:
        assert sheet.overlapping_texts() == []
        assert sheet.outside_the_frame() == []


def test_the_measure_finds_text_on_text_and_text_outside(tmp_path):
    drawn = sheets(small_building.designed())[0].sheet
    for words, at in (("one", (5, 5)), ("two", (6, 6))):
        drawn.figure.text(words, at)
    write_dxf(drawn, tmp_path / "spoilt.dxf")
    sheet = Sheet(tmp_path / "spoilt.dxf")
    assert sheet.overlapping_texts() == [("one", "two")]
    assert len(sheet.outside_the_frame()) == 2


def test_users_text_stays_text(turkish):
    assert small_building.AWKWARD in turkish[0].words.replace("\u200c", "")
    assert not any(re.search(r"%%|\\U\+", text.dxf.text) for text in turkish[0].texts)
    assert "10[U+5C42]" in turkish[0].words
    assert re.search("GİRİŞ.* KOLON APLİKASYON PLANI.*", turkish[0].words)
    assert "1. KAT KOLON APLİKASYON PLANI" in turkish[0].words


def test_a_set_without_failures_says_only_that_it_is_incomplete(turkish):
    for sheet in turkish:
        assert "TASARIM EKSİKTİR" in sheet.words and "SAĞLAMIYOR" not in sheet.words


@pytest.mark.parametrize(("language", "word"), [("tr", "SAĞLAMIYOR"), ("en", "FAIL")])
def test_one_failure_marks_every_sheet_and_its_member(language, word, tmp_path):
    sound = small_building.designed(language)
    beam = sound.project.building.beams[0]
    failure = small_building.made_up_check("beam.invented", beam.name, 2.0, 1.0)
    drawn = written(small_building.with_checks(sound, failure), tmp_path)
    for sheet in drawn:
        assert word in max(sheet.model.query("TEXT"), key=lambda text: text.dxf.height).dxf.text
    slugs = ("kalip", "kiris") if language == "tr" else ("formwork", "beam-el")
    (plan, _), (lower, upper) = (of_kind(drawn, slug) for slug in slugs)
    assert plan.overlapping_texts() == lower.overlapping_texts() == []
    marked = [words for words in plan.words_on("ST-GENL-UYARI") if "30/50" in words]
    assert marked == [f"{beam.name} 30/50 {word}"]
    assert word in lower.words_on("ST-GENL-UYARI")
    assert word not in upper.words_on("ST-GENL-UYARI")


def test_members_without_bars_are_drawn_and_said_to_have_none(tmp_path):
    bare = small_building.without_bars(small_building.designed("en"))
    drawn = written(bare, tmp_path)
    columns, beams = first(drawn, "column-layout"), first(drawn, "beam-el")
    assert "NOT DESIGNED" in columns.words and "NOT DESIGNED" in beams.words
    assert all(b.name in beams.words for b in bare.project.building.beams if b.storey == 0)
    assert "SCHEDULE" not in beams.words


def test_an_opening_in_a_wall_is_left_unhatched_and_named(tmp_path):
    whole = small_building.designed("en")
    building = whole.project.building
    walls = tuple(replace(w, openings=(Opening(0.5, 0.2, 0.8, 2.1),)) for w in building.walls)
    project = replace(whole.project, buildings=(replace(building, walls=walls),))
    plan = first(written(replace(whole, project=project), tmp_path), "formwork")
    hatches = [entity for entity in plan.entities if entity.dxf.layer == "ST-BETO-PERDE-T"]
    area = sum(Polygon([v[:2] for v in hatch.paths[0].vertices]).area for hatch in hatches)
    assert area == pytest.approx(25 * (200 - 80), rel=0.005)
    assert "opening 80/210, sill 20" in plan.words


def test_hoops_in_elevation_are_as_many_as_their_call_outs_say(turkish):
    sheet = first(turkish, "kiris")
    drawn = sum(i.mcount for i in sheet.model.query("INSERT") if "ETRIYE" in i.dxf.name)
    called = re.findall(r"(\d+)Ø\d+/", " ".join(sheet.words_on("ST-BETO-YAZI")))
    assert drawn == sum(map(int, called)) > 100

"""One test for each kind of thing that real drawings do."""

from collections import Counter
from dataclasses import replace

import ezdxf
import pytest
from shapely import Polygon

from bimseismic import InputError
from bimseismic.framing import solids
from bimseismic.loading import load_project
from bimseismic.model.source import Source
from bimseismic_adapters.dxf import read
from bimseismic_adapters.dxf.flatten import Words
from bimseismic_adapters.dxf.labels import parsed
from bimseismic_adapters.dxf.layers import suggested
from bimseismic_adapters.dxf.limbs import limbs
from tests.adapters.plans import Pen, Style, box

WHOLE = {"column": 10, "wall": 1, "beam": 16, "slab": 6}


def survey(pen, folder, **keys):
    path = pen.save(folder / "plan.dxf") if isinstance(pen, Pen) else pen
    return read(path, Source(**{"file": "", "storey_heights": [3.0], **keys}))


def kinds(found):
    return Counter(shape.kind for shape in found.shapes)


def said(found):
    return " ".join(map(str, found.assumptions))


@pytest.mark.parametrize(
    ("role", "names"),
    [
        ("columns", "KOLON;KM Kolon;MM-KOLN-BETON;ST-BETO-KOLON-T;x$0$S-Cols;ref|COLMN;Kolonlar"),
        ("walls", "PERDE;KM Perde;Shearwall Line;S-WALL;BETONARME DUVAR"),
        ("beams", "KİRİŞ;KIRIS;Kiriş;KR;S-BEAM;BEAM_CON"),
        ("infill", "DUVAR;MM-DUVA-TUGLA;A-WALL"),
        ("openings", "KM Döşeme Şaft;BOŞLUK;HOLE"),
        (None, "VM Kolon İzi;KM Kolon Markası;KM Temel Kesik;LGP-SLAB2;S-STEM-WALL;Column Label"),
        (None, "Rebar Line;KİRİŞ DONATI;TESİSAT KOLON;Mobilya Perde;ST-BETO-AKSADI;A-WALL-PATT"),
    ],
)
def test_layer_names(role, names):
    assert {name: suggested(name) for name in names.split(";")} == dict.fromkeys(
        names.split(";"), role
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("S101 (40/60)", ("S101", "column", (0.4, 0.6), None)),
        ("KB0021 (60/50)", ("KB0021", "beam", (0.6, 0.5), None)),
        ("KZ-28 25x50", ("KZ-28", "beam", (0.25, 0.5), None)),
        ("L3(2) 240x550", ("L3", "beam", (0.24, 0.55), None)),
        ("P101 (25/200)", ("P101", "wall", (0.25, 2.0), None)),
        ("(100/100)", ("", "", (1.0, 1.0), None)),
        ("DDB024 h=12", ("DDB024", "slab", None, 0.12)),
        ("d=15cm", ("", "slab", None, 0.15)),
        ("15cm", ("", "slab", None, 0.15)),
        ("+3.80", None),
        ("23Ø10/20", None),
        ("φ10/20", None),
        ("C30/37", None),
        ("1/50", None),
        ("h=280", None),
    ],
)
def test_labels(text, expected):
    label = parsed(Words("", text, (0, 0), (0, 0), 0, 1))
    assert (label and (label.name, label.kind, label.size, label.thickness)) == expected


@pytest.mark.parametrize(
    ("corners", "lengths"),
    [
        ([(0, 0), (3, 0), (3, 0.3), (0.3, 0.3), (0.3, 2), (0, 2)], [2, 3]),
        ([(0, 0), (4, 0), (4, 0.3), (2.3, 0.3), (2.3, 2), (2, 2), (2, 0.3), (0, 0.3)], [2, 4]),
        ([(0, 0), (3, 0), (3, 2.5), (2.7, 2.5), (2.7, 0.3), (0.3, 0.3), (0.3, 2.5), (0, 2.5)], [2.5, 2.5, 3]),
    ],
    ids="LTU",
)  # fmt: skip
def test_wall_outlines_are_split_into_limbs(corners, lengths):
    bars = [solids.bar(limb) for limb in limbs(Polygon(corners))]
    assert sorted(line.length for line, _ in bars) == pytest.approx(lengths)
    assert {width for _, width in bars} == {0.3}


@pytest.mark.parametrize("how", ["polyline", "lines"])
def test_a_core_drawn_as_two_outlines_is_hollow(how, tmp_path):
    pen = Pen().building()
    pen.outline("KM Perde", box(2.5, 6.5, 2.4, 2.4), how)
    pen.outline("KM Perde", box(2.5, 6.5, 1.9, 1.9), how)
    walls = [s for s in survey(pen, tmp_path).shapes if s.kind == "wall"]
    assert [solids.bar(wall.footprint)[1] for wall in walls] == [0.25] * 5


@pytest.mark.parametrize("header", [b"ANSI_1254", b"ANSI_1252"])
def test_code_page_1254_whatever_the_header_says(header, tmp_path):
    document = ezdxf.new("R2000")
    document.encoding = "cp1254"
    path = (
        Pen(Style(layers=("KOLON", "PERDE", "KİRİŞ")), document).building().save(tmp_path / "a.dxf")
    )
    path.write_bytes(path.read_bytes().replace(b"ANSI_1254", header))
    assert "beams: KİRİŞ" in said(survey(path, tmp_path))


def test_binary_with_escaped_names(tmp_path):
    pen = Pen(Style(layers=("KOLON", "PERDE", "KİRİŞ")), ezdxf.new("R2000")).building()
    assert kinds(survey(pen.save(tmp_path / "a.dxf", fmt="bin"), tmp_path)) == WHOLE


def test_mirrored_entities_and_invisible_ones(tmp_path):
    pen = Pen().building()
    mirrored = {"layer": "KM Kolon", "extrusion": (0, 0, -1)}
    pen.space.add_circle((-250, 200), 25, dxfattribs=mirrored)
    pen.space.add_circle((700, 200), 25, dxfattribs={"layer": "KM Kolon", "invisible": 1})
    columns = [s.footprint for s in survey(pen, tmp_path).shapes if s.kind == "column"]
    (circle,) = [solids.column_section(c) for c in columns if len(c.exterior.coords) > 5]
    assert (circle[0], circle[1].size) == (pytest.approx((2.5, 2.0), abs=1e-3), (0.5, 0.5))


def test_layers_that_are_off_are_named_and_can_be_asked_for(tmp_path):
    pen = Pen().building()
    pen.document.layers.add("KM Perde").off()
    assert "off or frozen, and were not used: KM Perde" in said(survey(pen, tmp_path))
    assert kinds(survey(pen, tmp_path, layers={"walls": "km perde"})) == WHOLE


def test_layers_can_be_set_and_a_misspelt_one_is_refused(tmp_path):
    pen = Pen(Style(layers=("K1", "K2", "K3"))).building()
    assert (
        kinds(survey(pen, tmp_path, layers={"columns": "K1", "walls": "k2", "beams": "*3"}))
        == WHOLE
    )
    with pytest.raises(InputError, match=r"source\.layers\.beams.*K3"):
        survey(pen, tmp_path, layers={"columns": "K1", "beams": "K33"})


def test_unlabelled_and_crossed_faces_are_openings(tmp_path):
    pen = Pen().building()
    pen.space.delete_entity(pen.space.query("TEXT[text=='d=14']")[0])
    assert kinds(survey(pen, tmp_path))["slab"] == 5
    pen = Pen(Style(labels=False)).building()
    pen.line("0", (0.125, 0.125), (4.875, 3.875))
    pen.line("0", (0.125, 3.875), (4.875, 0.125))
    assert kinds(survey(pen, tmp_path))["slab"] == 5


def test_a_balcony_with_no_edge_is_reported(tmp_path):
    pen = Pen().building()
    pen.text("D120 d=15", (2, -1))
    assert "are missing" in said(survey(pen, tmp_path))
    for start, end in (((1, -0.125), (1, -1.6)), ((1, -1.6), (4, -1.6)), ((4, -1.6), (4, -0.125))):
        pen.line("DÖŞEME", start, end)
    (balcony,) = [s for s in survey(pen, tmp_path).shapes if s.name == "D120"]
    assert balcony.footprint.area == pytest.approx(3 * 1.475, rel=0.01)


def test_a_flat_slab_gains_no_beams(tmp_path):
    pen = Pen(Style(beams="none")).building()
    pen.outline("DÖŞEME", box(7, 4.5, 15, 10))
    path = pen.save(tmp_path / "flat.dxf")
    building = load_project(path, {"source.storey_heights": [3.0]}).building
    assert not building.beams
    assert sum(slab.footprint.area for slab in building.slabs) == pytest.approx(150, rel=0.01)


def test_a_label_on_a_leader_sizes_the_beam_that_it_points_at(tmp_path):
    pen = Pen(Style(labels=False)).building()
    pen.line("YAZI", (2.5, 0.0), (2.5, 3.2))
    pen.text("K7 25/70", (2.55, 3.2))
    (beam,) = [s for s in survey(pen, tmp_path).shapes if s.name == "K7"]
    assert (beam.footprint.centroid.y, beam.top - beam.bottom) == pytest.approx((0, 0.7), abs=1e-6)


@pytest.mark.parametrize(("layer", "density"), [("DUVAR", 14.5), ("MM-DUVA-GAZBETON", 7)])
def test_infill_is_weighed_under_and_over_its_windows(layer, density, tmp_path):
    pen = Pen().building()
    for x in (1.5, 4.0):  # two piers of 1 m, with a window of 1.5 m between them
        pen.outline(layer, box(x, 2, 1, 0.2))
    path = pen.save(tmp_path / "a.dxf")
    loads = load_project(path, {"source.storey_heights": [3.0, 3.0]}).building.line_loads
    weight = sum(load.dead * load.length for load in loads if load.storey == 0)
    assert weight == pytest.approx((3.5 * 2.86 - 1.5 * 1.3) * (density * 0.2 + 0.8), rel=0.01)


@pytest.mark.parametrize("grid", [True, False])
def test_a_plan_for_each_storey_is_aligned(grid, tmp_path):
    style = Style(grid=grid)
    lower = Pen(style).building()
    Pen(replace(style, shift=(31.0, 2.5)), lower.document).building()
    Pen(replace(style, shift=(-80.0, 7.0), unit="mm")).building().save(tmp_path / "top.dxf")
    with pytest.raises(InputError, match="2 separate drawings"):
        survey(lower, tmp_path)
    plans = [
        {"window": [-500, -500, 2000, 1500]},
        {"window": [2500, -500, 5000, 1500], "repeat": 2},
    ]
    found = survey(lower, tmp_path, storey_heights=[3.0] * 4, plans=[*plans, {"file": "top.dxf"}])
    places = Counter(
        tuple(round(v, 3) + 0.0 for v in s.footprint.bounds)
        for s in found.shapes
        if s.kind == "column"
    )
    assert list(places.values()) == [4] * 10
    assert ("its grid names" in said(found)) == grid
    assert len({shape.source_id for shape in found.shapes}) == len(found.shapes)


def test_no_height_is_invented(tmp_path):
    with pytest.raises(InputError, match=r"storey_heights.*10 columns, 1 shear walls, 16 drawn"):
        survey(Pen().building(), tmp_path, storey_heights=None)


def test_sections_drawn_larger_than_their_labels_are_refused(tmp_path):
    pen = Pen()
    for x, y in box(3, 3, 6, 6):
        pen.outline("KOLON", box(x, y, 1.0, 1.5))
        pen.text("S1 (40/60)", (x + 0.6, y))
    with pytest.raises(InputError, match=r"2\.5 times"):
        survey(pen, tmp_path)


def test_solids_on_a_structural_layer_stop_the_import(tmp_path):
    pen = Pen().building()
    pen.space.add_3dface([(0, 0, 0), (1, 0, 0), (1, 1, 0)], dxfattribs={"layer": "KM Kolon"})
    with pytest.raises(InputError, match="KM Kolon: 1 3DFACE"):
        survey(pen, tmp_path)


@pytest.mark.parametrize(("depth", "copies", "cause"), [(40, 1, "32 deep"), (12, 10, "2 million")])
def test_limits_on_blocks(depth, copies, cause, tmp_path):
    pen = Pen()
    pen.document.blocks.new("B0").add_line((0, 0), (1, 1))
    for level in range(1, depth):
        block = pen.document.blocks.new(f"B{level}")
        for _ in range(copies):
            block.add_blockref(f"B{level - 1}", (0, 0))
    pen.space.add_blockref(f"B{depth - 1}", (0, 0))
    with pytest.raises(InputError, match=cause):
        survey(pen, tmp_path)


@pytest.mark.parametrize(
    ("name", "change", "cause"),
    [
        ("a.dxf", lambda data: b"AC1032" + bytes(99), "DWG.*Convert it"),
        ("a.dwg", lambda data: b"AC1027" + bytes(99), "DWG.*Convert it"),
        ("a.dxf", lambda data: data[: len(data) * 9 // 10], "cut off"),
        ("a.dxf", lambda data: b"", "not a DXF"),
    ],
)
def test_files_that_are_no_whole_dxf(name, change, cause, tmp_path):
    path = tmp_path / name
    path.write_bytes(change(Pen().building().save(tmp_path / "whole.dxf").read_bytes()))
    with pytest.raises(InputError, match=cause):
        load_project(path, {})


def test_an_architects_door_and_window_marks_are_no_members(tmp_path):
    pen = Pen(Style(beams="none", labels=False)).building()
    pen.outline("DUVAR", box(2, 2, 3, 0.2))
    for x, y in ((2, 1), (7, 1), (12, 1), (2, 8)):
        for row, words in enumerate(("D1", "K1 90/220", "P1 100/120", "h=45")):
            pen.text(words, (x, y + row / 5))
    slabs = [shape for shape in survey(pen, tmp_path).shapes if shape.kind == "slab"]
    assert [slab.top - slab.bottom for slab in slabs] == pytest.approx([0.15] * 6)


def test_a_secondary_beam_splits_its_bay_and_rests_on_the_main_beams(tmp_path):
    pen = Pen(Style(labels=False)).building()
    for x in (2.4, 2.6):
        pen.line("KM Kiriş", (x, 0.125), (x, 3.875))
    building = load_project(pen.save(tmp_path / "a.dxf"), {"source.storey_heights": 3.0}).building
    (beam,) = [beam for beam in building.beams if beam.width == 0.2]
    assert ([end.support for end in beam.ends], len(building.slabs)) == (["beam", "beam"], 7)


def test_a_bent_line_marks_the_opening_that_it_spans(tmp_path):
    pen = Pen().building()
    pen.line("BOŞLUK", (1, 1), (1.2, 1.8))
    pen.line("BOŞLUK", (1.2, 1.8), (2.5, 2))
    slabs = [shape for shape in survey(pen, tmp_path).shapes if shape.kind == "slab"]
    holes = [Polygon(hole).area for slab in slabs for hole in slab.footprint.interiors]
    assert holes == pytest.approx([1.5])


@pytest.mark.parametrize(
    "resaved",
    [
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("cp1254"),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace("\n", "  \r\n").encode(),
        lambda text: text.replace("AC1024", "AC1018").encode(),
    ],
    ids=["utf-16", "bom", "cp1254", "cr", "trailing spaces", "old version in utf-8"],
)
def test_a_file_that_went_through_a_text_editor(resaved, tmp_path):
    path = Pen().building().save(tmp_path / "a.dxf")
    path.write_bytes(resaved(path.read_text(encoding="utf-8")))
    assert "beams: KM Kiriş." in said(survey(path, tmp_path))


def test_beam_labels_with_no_beam_layer_are_a_warning(tmp_path):
    pen = Pen(Style(layers=("KOLON", "PERDE", "X3"))).building()
    assert "no layer of beams was recognised" in said(survey(pen, tmp_path))


def test_an_override_finds_a_member_by_its_label(tmp_path):
    keys = {"source.storey_heights": [3.0], "overrides": [{"name": "S101", "size": [0.4, 0.7]}]}
    columns = load_project(Pen().building().save(tmp_path / "a.dxf"), keys).building.columns
    assert [c.at for c in columns if c.section.size == (0.4, 0.7)] == [(0, 0)]

import codecs

import pytest

from bimseismic import InputError
from bimseismic.inputs.project_file import parse_assignment, read_settings

TEXT = """format = 1
[project]
name = "Şişli Çağdaş İş Hanı"
[source]
file = "bina.ifc"
[site]
ss = 1.0
soil = "ZC"
"""


def read(tmp_path, text=TEXT, **overrides):
    path = tmp_path / "proje.toml"
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return read_settings(path, {key.replace("__", "."): value for key, value in overrides.items()})


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-le"),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.encode("cp1254"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
    ],
)
def test_however_it_was_saved(tmp_path, data):
    settings = read(tmp_path, data)
    assert (settings.project.name, settings.site.ss) == ("Şişli Çağdaş İş Hanı", 1.0)


@pytest.mark.parametrize("concrete", ["C25", "c25", "C25/30", "BS25", "BS 25"])
def test_names_as_engineers_write_them(tmp_path, concrete):
    settings = read(tmp_path, materials__concrete=concrete, site__soil="zd", building__use="OFFİCE")
    assert (settings.materials.concrete, settings.site.soil, settings.building.use) == (
        "C25",
        "ZD",
        "office",
    )


@pytest.mark.parametrize(
    ("assignment", "expected"),
    [
        ("site.ss=1.5", ("site.ss", 1.5)),
        ("site.soil=ZC", ("site.soil", "ZC")),
        ("analysis.periods=[0.6, 0.5]", ("analysis.periods", [0.6, 0.5])),
        ("analysis.beam_flanges=false", ("analysis.beam_flanges", False)),
        ("project.name=A = B Blok", ("project.name", "A = B Blok")),
    ],
)
def test_assignments(assignment, expected):
    assert parse_assignment(assignment) == expected


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (("soil =", "soyl ="), r"site\.soyl: .*not known.*Did you mean soil\?"),
        (("[site]", "[sitte]"), r"sitte: .*Did you mean site\?"),
        (("ss = 1.0", "live = 2.0"), r"site\.live: .*Did you mean loads\.live\?"),
        (("ss = 1.0", "ss = 1,05"), r"line 7: .*decimal point"),
        (("ss = 1.0", 'ss = "1,05"'), r"site\.ss: .*decimal point"),
        (("ss = 1.0", "ss = nan"), r"site\.ss: .*Give a number"),
        (("ss = 1.0", "ss = true"), r"site\.ss: .*Give a number"),
        (("ss = 1.0", "ss = -1"), r"site\.ss: .*above 0"),
        (("ss = 1.0", "ss = 9.81"), r"site\.ss: .*at most 5.*in g"),
        (('"ZC"', '"Z2"'), r"site\.soil: .*'ZA', 'ZB'"),
        (('"ZC"', "ZC"), r"line 8: .*quotes"),
        (("bina.ifc", "C:\\Users\\bina.ifc"), r"line 5: .*paths with /"),
        (("format = 1", "format = 2"), r"format: .*newer"),
        (('[source]\nfile = "bina.ifc"', ""), r"No structure"),
        (
            ('[source]\nfile = "bina.ifc"', "[[storeys]]\nheigth = 3"),
            r"storeys\[1\]\.heigth: .*height\?",
        ),
        (
            (
                '[source]\nfile = "bina.ifc"',
                "[[storeys]]\nheight = 3\ncolumns = [{at = [0], size = [1, 1]}]",
            ),
            r"storeys\[1\]\.columns\[1\]\.at: .*too short",
        ),
    ],
)
def test_a_fault_names_its_place_and_remedy(tmp_path, change, message):
    with pytest.raises(InputError, match=message) as refusal:
        read(tmp_path, TEXT.replace(*change))
    assert refusal.value.message("tr") != refusal.value.message("en")


def test_a_stray_byte_a_no_break_space_and_a_quoted_format_are_understood(tmp_path):
    path = tmp_path / "ev.toml"
    text = 'format = "1"\n[project]\nname\u00a0= "Şişli Güneş"\n[source]\nfile = "ev.ifc"\n'
    path.write_bytes(text.encode() + "# not: ö".encode("cp1254"))
    assert read_settings(path, {}).project.name == "Şişli Güneş"

"""The beams of M. O. Aydın's framed tube (MSc thesis, Istanbul Technical University)."""

import pytest
from scipy.optimize import brentq

from bimseismic.codes.ductile.beams import shear_at_yield
from bimseismic.codes.ts500 import bending, flanges, shear
from bimseismic.codes.ts500.materials import Strengths
from tests.verification.rows import reference

S = Strengths.of(25, 420)


def case(id):
    return next(member for member in reference("tube-20-storey")["members"] if member["id"] == id)


def agree(example, found):
    for key, value in found.items():
        limit = example["tolerance"][key]
        assert value == pytest.approx(example[limit["against"]][key], rel=limit["rel"]), key


@pytest.mark.parametrize("name", ["K101", "K108", "K110", "K116"])
def test_flexure(name):
    example = case(f"beam-flexure-{name}")
    given = example["inputs"]
    b_w, d, h_f = (1e3 * given[key] for key in ("bw", "d", "hf"))
    b = flanges.flange_width(
        b_w=b_w, h_f=h_f, span=1e3 * given["span"],
        position={0.6: "interior", 0.8: "end"}[given["lp_over_span"]],
        room=(1e4, 1e4 * (given["flange"] == "T")),
    )  # fmt: skip

    def steel(moment, *flange):
        def excess(A_s):
            section = bending.BentSection(b_w, d, A_s, 0, 0, *flange)
            return bending.moment_of_resistance(section, S)[-1].result - abs(moment) * 1e6

        return brentq(excess, 1, 6000)

    agree(example, {
        "b_eff": b / 1e3,
        "As_top_mm2": steel(given["M_support_hogging"]),
        "As_span_mm2": steel(given["M_span"], b, h_f),
        "As_support_bottom_mm2": steel(given["M_support_sagging"], b, h_f),
        "As_min_span_mm2": bending.least_ratio(f_ctd=S.f_ctd, f_yd=S.f_yd) * b_w * d,
    })  # fmt: skip


@pytest.mark.parametrize("name", ["K101", "K102"])
def test_capacity_shear(name):
    example = case(f"beam-shear-{name}")
    given, published = example["inputs"], example["published"]
    b_w, d, span = 1e3 * given["bw"], 1e3 * given["d"], given["back_calculated"]["clear_span"]
    moments = {"M_ri": published["Mp_top"] / 1.4, "M_rj": published["Mp_bottom"] / 1.4}
    leg = published["leg_area_for_published_Ve_mm2"]
    agree(example, {
        "Ve": shear_at_yield(V_dy=given["Vdy"], l_n=span, **moments),
        "V_max": shear.crushing_shear(f_cd=S.f_cd, b_w=b_w, d=d) / 1e3,
        "Vcr": shear.cracking_shear(f_ctd=1.15, b_w=b_w, d=d, gamma=0, N_d=0, A_c=1) / 1e3,
    })  # fmt: skip
    strength = shear.shear_strength(
        V_c=0, A_sw=2 * leg, s=1e3 * given["hoop_spacing"], f_ywd=S.f_yd, d=d
    )
    assert strength / 1e3 == pytest.approx(published["Ve"], rel=0.015)

"""What the codes demand and member design does not check."""

from __future__ import annotations

from bimseismic.codes.member_rules import MemberRules
from bimseismic.designing.records import Gap
from bimseismic.model.building import Building
from bimseismic.model.check import Check
from bimseismic.model.text import Text


def _with_ts500(rules: MemberRules, clause: str, topic: str) -> str:
    return ", ".join(filter(None, (f"TS 500 {clause}", rules.clause_of(topic))))


def punching(rules: MemberRules) -> Gap:
    reason = Text(
        "The slab rests on the column without a beam; punching, and the moment that the slab hands over, are not checked.",
        "Döşeme kolona kirişsiz oturmaktadır; zımbalama ve döşemeden aktarılan moment denetlenmemiştir.",
    )
    return Gap(
        "column.punching",
        Text("Punching", "Zımbalama"),
        _with_ts500(rules, "8.3", "punching"),
        reason,
    )


def building_gaps(building: Building, rules: MemberRules) -> list[Check]:
    """One record for each topic that is left out for every member."""
    topics = [
        (
            bool(building.slabs), "slab.design", Text("Slabs", "Döşemeler"), _with_ts500(rules, "11", "slabs"),
            Text(
                "Slabs load the frame but are not designed: thickness, bars and in-plane stresses are not checked.",
                "Döşemeler yük olarak alınmış, tasarlanmamıştır: kalınlık, donatı ve düzlem içi gerilmeler denetlenmemiştir.",
            ),
        ),
        (
            bool(building.walls), "wall.floor_transfer", Text("Transfer from floors to walls", "Döşemeden perdeye yük aktarımı"), rules.clause_of("transfer"),
            Text(
                "The transfer of earthquake forces from the floors to the walls is not checked.",
                "Deprem kuvvetlerinin döşemelerden perdelere aktarılması denetlenmemiştir.",
            ),
        ),
    ]  # fmt: skip
    return [Gap(*topic[1:]).record() for topic in topics if topic[0]]

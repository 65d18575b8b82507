"""ABYYHY 1998 behind the interface that all editions share."""

from __future__ import annotations

from bimseismic.codes.abyyhy1998.members import Abyyhy1998Members
from bimseismic.codes.abyyhy1998.rules import Abyyhy1998Rules
from bimseismic.codes.basis import SeismicBasis
from bimseismic.codes.dbybhy2007.edition import Dbybhy2007
from bimseismic.codes.member_rules import MemberRules


class Abyyhy1998(Dbybhy2007):
    rules = Abyyhy1998Rules
    basement_by_squares = True

    def member_rules(self, basis: SeismicBasis) -> MemberRules:
        return Abyyhy1998Members(basis)

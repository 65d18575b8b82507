"""TBDY 2018 chapter 7: members of high ductility."""

from bimseismic.codes.tbdy2018.members.general import Tbdy2018Members

__all__ = ["Tbdy2018Members"]

"""TBDY 2018 chapter 7: what it adds to the rules in `codes.ductile`."""

from bimseismic.codes.tbdy2018.members.general import Tbdy2018Members

__all__ = ["Tbdy2018Members"]

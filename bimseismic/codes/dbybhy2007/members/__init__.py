"""DBYBHY 2007 chapter 3: what it adds to the rules in `codes.ductile`. None is from its own text."""

from bimseismic.codes.dbybhy2007.members.general import Dbybhy2007Members

__all__ = ["Dbybhy2007Members"]

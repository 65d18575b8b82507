"""A second opinion by hand methods. It informs, and never fails a design."""

from bimseismic.analysis.hand.results import HandMethods, as_results
from bimseismic.analysis.hand.run import cross_check

__all__ = ["HandMethods", "as_results", "cross_check"]

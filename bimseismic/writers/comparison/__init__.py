"""The comparison of editions, as a PDF and as data."""

from bimseismic.writers.comparison.document import write_comparison
from bimseismic.writers.comparison.results import comparison_results

__all__ = ["comparison_results", "write_comparison"]

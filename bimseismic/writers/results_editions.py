"""The `results.json` of a comparison: the baseline's geometry, and each edition's figures."""

from __future__ import annotations

from typing import Any

from bimseismic.comparing import Compared
from bimseismic.model.check import verdict
from bimseismic.pipeline import run_inspection
from bimseismic.writers.results import check_entry, plain, results_of, seismic_of


def results_of_editions(compared: Compared) -> dict[str, Any]:
    from bimseismic.writers.comparison import comparison_results  # late: it loads the PDF library

    designs = compared.designs
    results = results_of(run_inspection(designs[compared.baseline].project))
    checks = [(code, check) for code, designed in designs.items() for check in designed.checks]
    assumptions = (text.en for designed in designs.values() for text in designed.assumptions)
    stages = designs[compared.baseline].timings
    own = {
        "status": verdict(check for _, check in checks),
        "assumptions": list(dict.fromkeys(assumptions)),
        "editions": {code: seismic_of(designed.analysis) for code, designed in designs.items()},
        "checks": [check_entry(check) | {"edition": code} for code, check in checks],
        "timings": {stage: sum(d.timings[stage] for d in designs.values()) for stage in stages},
    }
    results.update(plain(own | comparison_results(compared)))
    return results

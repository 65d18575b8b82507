"""Each formula of loads and limits, as printed, against the function that computes it."""

import inspect
import random
from importlib import import_module

import pytest

from bimseismic.codes.clause import Clause
from tests.support import evaluated

MODULES = (
    "storeys",
    "ts498.loads",
    "tbdy2018.spectrum",
    "tbdy2018.loads",
    "dbybhy2007.loads",
    "abyyhy1998.loads",
    "abyyhy1975.loads",
)
CLAUSES = {
    f"{module}.{name}": item
    for module in MODULES
    for name, item in vars(import_module(f"bimseismic.codes.{module}")).items()
    if isinstance(item, Clause)
}


@pytest.mark.parametrize("name", CLAUSES)
def test_printed_formula_is_the_function(name):
    clause, dice = CLAUSES[name], random.Random(0)
    for _ in range(30):
        values = {
            key: 10 ** dice.uniform(-1, 1.5)
            for key in inspect.signature(clause.function).parameters
        }
        step = clause.explain(**values)
        assert evaluated(step) == pytest.approx(step.result)

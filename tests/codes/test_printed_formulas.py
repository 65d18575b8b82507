"""Every formula that can be printed, against the function that computes it."""

import inspect
import pkgutil
import random
from importlib import import_module

import pytest

import bimseismic
from bimseismic.codes.clause import Clause
from tests.support import evaluated

CLAUSES = {
    f"{item.function.__module__}.{name}": item
    for module in pkgutil.walk_packages(bimseismic.__path__, "bimseismic.")
    if module.name.split(".")[1] in ("codes", "analysis", "designing", "detailing")
    for name, item in vars(import_module(module.name)).items()
    if isinstance(item, Clause)
}


@pytest.mark.parametrize("name", CLAUSES)
def test_printed_formula_is_the_function(name):
    clause, dice, compared = CLAUSES[name], random.Random(0), 0
    for _ in range(100):
        values = {
            key: 10 ** dice.uniform(-1, 1.5)
            for key in inspect.signature(clause.function).parameters
        }
        try:
            step = clause.explain(**values)
        except (ValueError, ZeroDivisionError):  # random values may lie outside its domain
            continue
        assert evaluated(step) == pytest.approx(step.result), values
        compared += 1
    assert compared >= 10

"""TS 498 loads, in kN and m. The tables come from secondary sources, not from its own text."""

"""The drawings: the sheets of the permit set, as DXF and as PDF."""

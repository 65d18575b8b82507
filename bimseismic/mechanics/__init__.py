"""Elements, solvers and section capacity. Nothing here knows a code or a building."""

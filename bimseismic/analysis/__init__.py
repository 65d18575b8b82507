"""From a building to its forces: mesh, loads, earthquake and combinations."""

"""The foundation: soil, footings and ground beams. `docs/foundations.md` gives the method."""

"""The structure as IFC: with its results and bars, and as the permit asks for it."""

"""IFC2X3, IFC4 and IFC4X3, read through ifcopenshell."""

from .reader import read

__all__ = ["read"]

"""Reads DXF plans."""

from .reader import describe, read

__all__ = ["describe", "read"]

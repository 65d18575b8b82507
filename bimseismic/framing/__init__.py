"""From shapes or typed members to a connected structure with a proven load path."""

from bimseismic.framing.typed import frame_typed

__all__ = ["frame_typed"]

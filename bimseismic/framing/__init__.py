"""From shapes or typed members to a connected structure with a proven load path.

`surveyed` and `typed` each make a `draft`; `connect` turns any draft into a Building.
"""

from bimseismic.framing.surveyed import frame, frame_blocks
from bimseismic.framing.typed import frame_typed, frame_typed_blocks

__all__ = ["frame", "frame_blocks", "frame_typed", "frame_typed_blocks"]

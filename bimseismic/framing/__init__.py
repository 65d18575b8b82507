"""From shapes or typed members to a connected structure with a proven load path.

`surveyed` and `typed` each make a `draft`; `connect` turns any draft into a Building.
"""

from bimseismic.framing.surveyed import frame
from bimseismic.framing.typed import frame_typed

__all__ = ["frame", "frame_typed"]

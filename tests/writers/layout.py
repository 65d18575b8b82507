"""Text on text and things outside the frame, measured on sheets before they are written."""

import numpy as np
import shapely

from bimseismic.writers import lettering
from bimseismic.writers.drawings import layers, packing
from bimseismic.writers.drawings.canvas import Circle, Dimension, Label, Path, Placed, text_width
from bimseismic.writers.drawings.sheets import sheets


def _items(figure, at=(0.0, 0.0)):
    for item in figure.items:
        if isinstance(item, Placed):
            for copy in range(item.copies):
                x = at[0] + item.at[0] + copy * item.pitch
                yield from _items(item.figure, (x, at[1] + item.at[1]))
        elif isinstance(item, Dimension):
            yield from ((item.label, at), (Path(item.stroke, layers.DIMENSION, False), at))
        else:
            yield item, at


def _corners(label):
    width, turn = text_width(label.words, label.height, label.bold), np.radians(label.angle)
    left = -width * {"left": 0, "centre": 0.5, "right": 1}[label.align]
    flat = [(left, 0), (left + width, 0), (left + width, label.height), (left, label.height)]
    return flat @ np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]]) + label.at


def faults(sheet):
    """The pairs of texts that touch, the things outside the frame, and what cannot be printed."""
    frame, words, boxes, found = packing.frame(sheet.paper).grown(0.01), [], [], []
    for item, (dx, dy) in _items(sheet.figure):
        if isinstance(item, Label):
            points = _corners(item).tolist()
            words.append(item.words)
            boxes.append(np.add(points, (dx, dy)))
        elif isinstance(item, Circle):
            (x, y), r = item.centre, item.radius
            points = [(x - r, y - r), (x + r, y + r)]
        else:
            points = item.points if isinstance(item, Path) and item.layer != layers.PAPER else ()
        if not all(
            frame.left <= x + dx <= frame.right and frame.bottom <= y + dy <= frame.top
            for x, y in points
        ):
            found.append(("outside", item))
    shapes = shapely.polygons(np.array(boxes))
    pairs = shapely.STRtree(shapes).query(shapes, predicate="intersects").T
    found += [(words[a], words[b]) for a, b in pairs if a < b]
    return found + [("unprintable", each) for each in words if not lettering.can_print(each)]


def assert_readable(designed):
    assert {s.stem: found[:3] for s in sheets(designed) if (found := faults(s.sheet))} == {}

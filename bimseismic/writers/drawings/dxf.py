"""A sheet as a DXF file: model space in cm at the sheet's scale, and a layout that plots it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path as FilePath
from typing import Any

import ezdxf
from ezdxf import units
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf import const

from bimseismic.model.geometry import Point, Segment, turned
from bimseismic.writers.drawings import canvas, layers
from bimseismic.writers.drawings.canvas import (
    Circle,
    Dimension,
    Figure,
    Hatch,
    Label,
    Path,
    Placed,
    Sheet,
)
from bimseismic.writers.drawings.layers import Layer

_DASH_DOT = (8.0, -1.5, 0.5, -1.5)  # mm on paper
_TICK = 0.7
_OVERSHOOT = 1.0
_ALIGNMENTS = {"left": const.LEFT, "centre": const.CENTER, "right": const.RIGHT}
_STYLES = {False: ("YAZI", "arial.ttf"), True: ("YAZI-KALIN", "arialbd.ttf")}
_CONTROL_CODE = re.compile(r"%(?=[%<])|\\(?=[UuMm]\+)")


def write_dxf(sheet: Sheet, path: FilePath) -> None:
    with _no_clock():
        writer = _Writer(sheet)
        writer.draw(sheet.figure, writer.document.modelspace(), (0.0, 0.0))
        writer.add_layout()
        # ezdxf would add these in the order of a set, which differs from run to run.
        for kind in sorted(writer.document.entitydb.dxf_types_in_use()):
            writer.document.classes.add_class(kind)
        writer.document.saveas(path, encoding="utf-8")


@contextmanager
def _no_clock() -> Iterator[None]:
    """ezdxf's one switch for fixed dates and GUIDs, so that equal sheets give equal files."""
    options: Any = ezdxf.options  # type: ignore[attr-defined]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _literal(words: str) -> str:
    """TEXT knows no MTEXT codes. A zero-width non-joiner breaks up the few that it has."""
    return _CONTROL_CODE.sub("\\g<0>\u200c", words).replace("^", "^ ")


class _Writer:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.unit = sheet.scale / 10  # cm in model space for each mm on paper
        self.document = new("R2013", units=units.CM)
        self.blocks: dict[Figure, str] = {}
        self.layers: set[Layer] = set()
        self.dimension_styles: dict[float, str] = {}
        for bold, (name, font) in _STYLES.items():
            style = self.document.styles.add(name, font=font)
            style.set_extended_font_data("Arial", bold=bold)
        dashes = [length * self.unit for length in _DASH_DOT]
        self.document.linetypes.add("AKS", [sum(map(abs, dashes)), *dashes], description="__ . __")
        header = self.document.header
        header["$LWDISPLAY"], header["$PSLTSCALE"] = 1, 0
        # Programs that redraw dimensions themselves read the header, not the style.
        for key, value in self._dimension_sizes().items():
            header[f"${key.upper()}"] = value

    def draw(self, figure: Figure, space: BaseLayout, origin: Point) -> None:
        for item in figure.items:
            match item:
                case Label():
                    self._label(item, space, origin)
                case Path():
                    self._path(item, space, origin)
                case Placed():
                    self._placed(item, space, origin)
                case Circle():
                    self._circle(item, space, origin)
                case Dimension():
                    self._dimension(item, space, origin)
                case Hatch():
                    self._hatch(item, space, origin)

    def add_layout(self) -> None:
        width, height = self.sheet.paper
        centre = self._at((width / 2, height / 2), (0, 0))
        self.document.layouts.rename("Layout1", "PAFTA")
        layout = self.document.paperspace("PAFTA")
        layout.page_setup(size=(width, height), margins=(0, 0, 0, 0), units="mm")
        for viewport in layout.viewports():
            viewport.dxf.layer = self._layer(layers.PAPER)
        layout.add_viewport(
            (width / 2, height / 2),
            (width, height),
            centre,
            height * self.unit,
            dxfattribs={"layer": self._layer(layers.PAPER), "flags": const.VSF_LOCK_ZOOM},
        )
        self.document.set_modelspace_vport(1.05 * height * self.unit, centre)
        corner = self._at((width, height), (0, 0))
        self.document.modelspace().reset_extents((0, 0, 0), (*corner, 0))
        self.document.modelspace().reset_limits((0, 0), corner)
        self.document.header["$EXTMIN"], self.document.header["$EXTMAX"] = (0, 0, 0), (*corner, 0)

    def _at(self, point: Point, origin: Point) -> Point:
        unit = self.unit
        return (round((point[0] + origin[0]) * unit, 3), round((point[1] + origin[1]) * unit, 3))

    def _layer(self, layer: Layer) -> str:
        if layer not in self.layers:
            self.layers.add(layer)
            self.document.layers.add(
                layer.name,
                color=layer.colour,
                lineweight=round(layer.pen * 100),
                linetype="AKS" if layer.dash_dot else "Continuous",
            )
        return layer.name

    def _path(self, path: Path, space: BaseLayout, origin: Point) -> None:
        points = [self._at(point, origin) for point in path.points]
        attributes = {"layer": self._layer(path.layer)}
        if len(points) == 2:
            space.add_line(points[0], points[1], attributes)
        else:
            space.add_lwpolyline(points, "xy", close=path.closed, dxfattribs=attributes)

    def _circle(self, circle: Circle, space: BaseLayout, origin: Point) -> None:
        (x, y), radius = self._at(circle.centre, origin), circle.radius * self.unit
        attributes: dict[str, Any] = {"layer": self._layer(circle.layer)}
        if circle.filled:  # a ring as wide as its radius: the usual CAD dot
            halves = [(x - radius / 2, y, 1), (x + radius / 2, y, 1)]
            attributes["const_width"] = radius
            space.add_lwpolyline(halves, "xyb", close=True, dxfattribs=attributes)
        else:
            space.add_circle((x, y), radius, attributes)

    def _hatch(self, hatch: Hatch, space: BaseLayout, origin: Point) -> None:
        entity = space.add_hatch(const.BYLAYER, {"layer": self._layer(hatch.layer)})
        if hatch.pitch:
            pitch = hatch.pitch * self.unit
            lines = [[45.0, (0.0, 0.0), turned((0.0, pitch), 45), []]]
            entity.set_pattern_fill("ANSI31", const.BYLAYER, definition=lines)
            entity.dxf.pattern_scale = pitch / 3.175  # the pitch of ANSI31 itself
        for ring in hatch.rings:
            entity.paths.add_polyline_path([self._at(point, origin) for point in ring])

    def _label(self, label: Label, space: BaseLayout, origin: Point) -> None:
        at = self._at(label.at, origin)
        attributes = {
            "text": _literal(label.words),
            "layer": self._layer(label.layer),
            "style": _STYLES[label.bold][0],
            "height": round(label.height * self.unit, 3),
            "width": canvas.WIDTH_FACTOR,
            "insert": at,
        }
        if label.angle:
            attributes["rotation"] = label.angle
        if label.align != "left":
            attributes |= {"halign": _ALIGNMENTS[label.align], "align_point": at}
        space.new_entity("TEXT", attributes)

    def _placed(self, placed: Placed, space: BaseLayout, origin: Point) -> None:
        figure = placed.figure
        x, y = placed.at[0] + origin[0], placed.at[1] + origin[1]
        if not figure.block:
            for copy in range(placed.copies):
                self.draw(figure, space, (x + copy * placed.pitch, y))
            return
        if figure not in self.blocks:
            self.blocks[figure] = name = f"{figure.block}_{len(self.blocks) + 1}"
            self.draw(figure, self.document.blocks.new(name), (0.0, 0.0))
        attributes: dict[str, Any] = {"layer": self._layer(_first_layer(figure))}
        if placed.copies > 1:
            attributes |= {
                "column_count": placed.copies,
                "column_spacing": placed.pitch * self.unit,
            }
        space.add_blockref(self.blocks[figure], self._at((x, y), (0, 0)), attributes)

    def _dimension(self, dimension: Dimension, space: BaseLayout, origin: Point) -> None:
        """ezdxf's own renderer is several times slower, and would not keep the label's place."""
        line, label = Segment(dimension.start, dimension.end), dimension.label
        beyond = -_OVERSHOOT if dimension.reach > 0 else _OVERSHOOT
        stroke: list[Point] = []
        for along in (0.0, line.length):
            ends = [(0, dimension.reach), (0, beyond), (0, 0), (_TICK, _TICK), (-_TICK, -_TICK)]
            stroke += [line.point(along + x, y) for x, y in [(0, 0), *ends, (0, 0)]]
        picture = self.document.blocks.new_anonymous_block("D")
        self._path(Path(tuple(stroke), layers.DIMENSION, False), picture, origin)
        self._label(label, picture, origin)
        own_scale = dimension.scale == self.sheet.scale
        space.new_entity(
            "DIMENSION",
            {
                "layer": self._layer(layers.DIMENSION),
                "dimstyle": self._dimension_style(dimension.scale),
                "geometry": picture.name,
                "dimtype": const.DIM_BLOCK_EXCLUSIVE | const.DIM_USER_LOCATION_OVERRIDE,
                "angle": line.angle,
                "defpoint": self._at(line.end, origin),
                "defpoint2": self._at(line.point(0, dimension.reach), origin),
                "defpoint3": self._at(line.point(line.length, dimension.reach), origin),
                "text_midpoint": self._at(label.box.centre, origin),
                # Some programs ignore a style's length factor, and would show a wrong length.
                "text": "<>" if own_scale else label.words,
            },
        )

    def _dimension_sizes(self) -> dict[str, float]:
        sizes = {"dimtxt": canvas.SMALL, "dimtsz": _TICK, "dimexe": _OVERSHOOT, "dimgap": 0.9}
        whole = {"dimtad": 1, "dimdec": 1, "dimzin": 8, "dimdsep": ord("."), "dimlfac": 1}
        return {key: size * self.unit for key, size in sizes.items()} | whole | {"dimexo": 0}

    def _dimension_style(self, scale: float) -> str:
        if scale not in self.dimension_styles:
            self.dimension_styles[scale] = name = f"OLCU-{scale:g}"
            own = {"dimlfac": scale / self.sheet.scale, "dimtxsty": _STYLES[False][0]}
            self.document.dimstyles.add(name, dxfattribs={**self._dimension_sizes(), **own})
        return self.dimension_styles[scale]


def _first_layer(figure: Figure) -> Layer:
    item = figure.items[0]
    if isinstance(item, Placed):
        return _first_layer(item.figure)
    return layers.DIMENSION if isinstance(item, Dimension) else item.layer

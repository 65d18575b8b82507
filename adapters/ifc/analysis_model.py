"""Surveys an IfcStructuralAnalysisModel: its edges and faces are given their thickness."""

from __future__ import annotations

import ifcopenshell
import ifcopenshell.util.placement as placing
import numpy as np
from ifcopenshell import entity_instance
from shapely import Polygon

from bimseismic.model.building import Skipped
from bimseismic.model.survey import Shape, ShapeKind
from bimseismic.model.text import Text

from . import bodies, sections
from .hints import Hints, source_id
from .sections import UP, Vector, cross

_UPRIGHT = 0.95  # cosine: a bar this near the vertical is a column, a face this near level a slab

_NO_SECTION = Text(
    "An analysis member with no straight edge or flat face, or no section, that can be read.",
    "Doğru kenarı, düzlem yüzü veya kesiti okunamayan analiz elemanı.",
)
_READ = Text(
    "The structure is read from the file's analysis model. Bars run from node to node, and beams "
    "and slabs hang from their level. The file's loads, masses, releases and springs are not "
    "used: loads come from the project file, joints are rigid, and every support is fixed. The "
    "model holds no infill walls; add their weight with [[overrides]].",
    "Taşıyıcı sistem dosyadaki analiz modelinden okunmuştur. Çubuklar düğümden düğüme uzanır; "
    "kiriş ve döşemelerin üstü kat kotundadır. Dosyadaki yükler, kütleler, mafsallar ve yaylar "
    "kullanılmamıştır: yükler proje dosyasından alınmış, birleşimler rijit, mesnetler ankastre "
    "kabul edilmiştir. Modelde dolgu duvar yoktur; ağırlıklarını [[overrides]] ile ekleyin.",
)


class AnalysisModel:
    def __init__(self, model: ifcopenshell.file, hints: Hints, scale: float) -> None:
        self._model, self._hints, self._scale = model, hints, scale
        self._matrices: dict[int, Vector] = {}
        self._vertices: dict[int, tuple[float, ...]] = {}
        self._outlines: dict[int, Polygon | None] = {}
        self._supported = {
            link.RelatingStructuralMember.id()
            for node in model.by_type("IfcStructuralConnection")
            if _holds_up(node.AppliedCondition)
            for link in node.ConnectsStructuralMembers
        }
        self._profiles = {
            element.id(): link.RelatingProfileProperties.ProfileDefinition
            for link in _profile_links(model)
            for element in link.RelatedObjects
        }

    def survey(self) -> tuple[list[Shape], list[Skipped], list[Text]]:
        shapes, skipped = [], []
        for member in sorted(self._model.by_type("IfcStructuralMember"), key=source_id):
            is_bar = member.is_a("IfcStructuralCurveMember")
            if found := self._bar(member) if is_bar else self._plate(member):
                shapes += found
            else:
                skipped.append(Skipped(source_id(member), _NO_SECTION))
        return shapes, skipped, [_READ]

    def _bar(self, member: entity_instance) -> list[Shape]:
        profile, cardinal = sections.profile_of(self._hints.material(member))
        profile = profile or self._profiles.get(member.id())
        edge = _item(member, "IfcEdge")
        if profile is None or edge is None:
            return []
        if profile.id() not in self._outlines:
            self._outlines[profile.id()] = sections.outline(profile, self._scale)
        section = self._outlines[profile.id()]
        start, end = self._at_nodes(
            member, self._points(member, [_edge_end(edge, 0), _edge_end(edge, 1)])
        )
        length = np.linalg.norm(end - start)
        if section is None or length < 1e-3:
            return []
        is_column = abs(end[2] - start[2]) > _UPRIGHT * length
        up = UP if not is_column else np.array([1.0, 0.0, 0.0])
        if getattr(member, "Axis", None):
            up = self._matrix(member)[:3, :3] @ np.array(member.Axis.DirectionRatios)
        section = sections.about_cardinal_point(section, cardinal)
        triangles = sections.swept(section, start, end, up)
        if not is_column:
            triangles[:, :, 2] += max(start[2], end[2]) - triangles[:, :, 2].max()
        return self._shapes(member, "column" if is_column else "beam", triangles, profile)

    def _at_nodes(self, member: entity_instance, ends: Vector) -> Vector:
        """An eccentric end stops short of its node. It is carried there along the bar's axis."""
        for link in member.ConnectedBy:
            node = link.RelatedStructuralConnection
            if link.is_a("IfcRelConnectsWithEccentricity") and (v := _item(node, "IfcVertexPoint")):
                (at,) = self._points(node, [v])
                along = ends[1] - ends[0]
                share = (at - ends[0]) @ along / max(along @ along, 1e-12)
                if not 0 <= share <= 1:
                    ends[int(share > 1)] = ends[0] + share * along
        return ends

    def _plate(self, member: entity_instance) -> list[Shape]:
        face = _item(member, "IfcFace")
        layers = self._hints.described(member)["layers"] if not member.Thickness else ()
        thickness = (member.Thickness or 0.0) * self._scale or sum(k.thickness for k in layers)
        loops = [self._loop(member, bound.Bound) for bound in face.Bounds] if face else []
        normals = [cross(p[:-1] - p[:1], p[1:] - p[:1]).sum(axis=0) for p in loops]
        areas = [float(np.linalg.norm(normal)) for normal in normals]
        if not thickness or max(areas, default=0.0) < 1e-6:
            return []
        outer = int(np.argmax(areas))
        normal, origin = normals[outer] / areas[outer], loops[outer][0]
        is_wall = abs(normal[2]) < 1 - _UPRIGHT
        normal = normal if is_wall or normal[2] > 0 else -normal
        x = cross(UP if is_wall else np.array([0.0, 1.0, 0.0]), normal)
        axes = np.array([x, cross(normal, x)]) / np.linalg.norm(x)
        rings = [(loop - origin) @ axes.T for loop in loops]
        flat = Polygon(rings.pop(outer), [ring for ring in rings if len(ring) > 2])
        if not flat.is_valid:
            return []
        back = origin - normal * thickness * (0.5 if is_wall else 1.0)
        triangles = sections.prism(flat, back, axes, normal * thickness)
        return self._shapes(member, "wall" if is_wall else "slab", triangles, None)

    def _loop(self, member: entity_instance, loop: entity_instance) -> Vector:
        if loop.is_a("IfcPolyLoop"):
            return self._points(member, loop.Polygon)
        return self._points(member, [_edge_end(e, 0) for e in getattr(loop, "EdgeList", ())])

    def _shapes(
        self,
        member: entity_instance,
        kind: ShapeKind,
        triangles: bodies.Triangles,
        profile: entity_instance | None,
    ) -> list[Shape]:
        described = self._hints.described(member)
        described["load_bearing"] = True
        if profile and profile.ProfileName:
            described["types"] += (profile.ProfileName,)
        supported = kind in ("column", "wall") and member.id() in self._supported
        return [
            Shape(source_id(member), kind, *solid, triangles=own, on_ground=supported, **described)
            for solid, own in bodies.solids(triangles)
        ]

    def _matrix(self, product: entity_instance) -> Vector:
        placement = product.ObjectPlacement
        key = placement.id() if placement else 0
        if key not in self._matrices:
            self._matrices[key] = placing.get_local_placement(placement)
        return self._matrices[key]

    def _coordinates(self, point: entity_instance) -> tuple[float, ...]:
        key = point.id()
        if key not in self._vertices:
            own = point.VertexGeometry if point.is_a("IfcVertexPoint") else point
            self._vertices[key] = own.Coordinates
        return self._vertices[key]

    def _points(self, product: entity_instance, points: list[entity_instance]) -> Vector:
        own = [self._coordinates(point) for point in points]
        matrix = self._matrix(product)
        placed = np.array(own).reshape(-1, 3) @ matrix[:3, :3].T + matrix[:3, 3]
        return np.asarray(placed * self._scale)


def _item(product: entity_instance, ifc_class: str) -> entity_instance | None:
    views = product.Representation.Representations if product.Representation else ()
    return next((item for view in views for item in view.Items if item.is_a(ifc_class)), None)


def _edge_end(edge: entity_instance, end: int) -> entity_instance:
    """0 is its start."""
    if edge.is_a("IfcOrientedEdge"):
        edge, end = edge.EdgeElement, end if edge.Orientation else 1 - end
    vertex: entity_instance = edge.EdgeEnd if end else edge.EdgeStart
    return vertex


def _holds_up(condition: entity_instance | None) -> bool:
    """The third stiffness of a node, edge or face condition is the vertical one."""
    stiffness = condition[3] if condition is not None and len(condition) > 3 else None
    return bool(getattr(stiffness, "wrappedValue", stiffness))


def _profile_links(model: ifcopenshell.file) -> list[entity_instance]:
    """IFC2X3 gives a section by a relation of its own."""
    return list(
        model.by_type("IfcRelAssociatesProfileProperties") if model.schema == "IFC2X3" else ()
    )

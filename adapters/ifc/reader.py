"""Surveys an IFC file. Elements are collected by class, wherever the file keeps them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element as about
import numpy as np

from bimseismic.model.building import Skipped
from bimseismic.model.errors import InputError
from bimseismic.model.source import Source
from bimseismic.model.survey import Shape, ShapeKind, Survey
from bimseismic.model.text import Text, joined, listed

from . import bodies, datums, hints
from .opening import EXPORT_AGAIN, metres_per_unit, open_model

_ASSEMBLY = Text(
    "An assembly with no body of its own; its parts are read.",
    "Kendi gövdesi olmayan bir grup; parçaları okunmuştur.",
)
_NO_BODY = Text("It has no body that can be read.", "Okunabilen bir gövdesi yok.")
_WITHOUT_BODY = Text(
    "These elements have no body that can be read, and are left out with their weight: {ids}.",
    "Şu elemanların okunabilen gövdesi yok; ağırlıklarıyla birlikte model dışında kalmıştır: {ids}.",
)
_OTHER_CLASS = Text(
    "{ifc_class} is not read as structure or as load.",
    "{ifc_class} taşıyıcı eleman veya yük olarak okunmaz.",
)
_LEFT_OUT = Text(
    "{count} elements of class {ifc_class} are left out, with their weight.",
    "{ifc_class} sınıfındaki {count} eleman ağırlığıyla birlikte model dışında bırakılmıştır.",
)
# These can be structure or weigh something, so the engineer is told that they are left out.
_UNREAD_CLASSES = ("IfcBuildingElementProxy", "IfcMember", "IfcPlate", "IfcCurtainWall")
_OTHER_CONTENTS = {
    "IfcStructuralMember": Text(
        "members of an analysis model ({count})", "{count} analiz modeli elemanı"
    ),
    "IfcSpace": Text("rooms ({count})", "{count} mahal"),
    "IfcDistributionElement": Text("building services ({count})", "{count} tesisat elemanı"),
    "IfcBuildingElementProxy": Text(
        "unclassified objects ({count})", "{count} sınıflanmamış nesne"
    ),
    "IfcSlab": Text("slabs ({count})", "{count} döşeme"),
    "IfcBeam": Text("beams ({count})", "{count} kiriş"),
}


def read(path: Path, source: Source) -> Survey:
    """Shapes, levels and grid in m, in the file's world axes."""
    model = open_model(path)
    scale = metres_per_unit(model)
    if not model.by_type("IfcColumn") and not model.by_type("IfcWall"):
        raise _no_structure(model)
    elements = [element for name in hints.CLASSES for element in model.by_type(name)]
    elements.sort(key=lambda element: (element.GlobalId or "", element.id()))
    # Some exporters write a wall's body as one part for each layer, and none for the wall.
    parts = {e.id(): [] if e.Representation else _own_parts(e) for e in elements}
    walls = [e for e in elements if e.is_a("IfcWall") and e.Representation]
    others = [e for e in elements if not e.is_a("IfcWall") and e.Representation]
    # Cutting doors and windows out of solids would take most of the time; framing deducts them.
    meshes = bodies.meshes(model, walls + [o for w in walls for o in _voids(w)], cut_openings=False)
    others += [part for own in parts.values() for part in own]
    meshes |= bodies.meshes(model, others, cut_openings=True)

    shapes: list[Shape] = []
    skipped: list[Skipped] = []
    for element in elements:
        own = [meshes[e.id()] for e in (element, *parts[element.id()]) if e.id() in meshes]
        if own and (found := _shapes(element, np.concatenate(own), meshes, scale)):
            shapes += found
        else:
            is_assembly = not element.Representation and about.get_parts(element)
            skipped.append(Skipped(_id(element), _ASSEMBLY if is_assembly else _NO_BODY))
    lost = [entry.source_id for entry in skipped if entry.reason == _NO_BODY]
    if not shapes:
        cause = Text(
            "No element has a body that can be read.", "Hiçbir elemanın gövdesi okunamıyor."
        )
        raise InputError(cause, EXPORT_AGAIN)
    assumptions = [_WITHOUT_BODY.format(ids=listed(lost))] if lost else []
    for name in _UNREAD_CLASSES:
        if unread := model.by_type(name):
            skipped += [Skipped(_id(e), _OTHER_CLASS.format(ifc_class=name)) for e in unread]
            assumptions.append(_LEFT_OUT.format(count=len(unread), ifc_class=name))
    if source.storey_heights:
        assumptions.append(
            Text(
                "source.storey_heights is not used: the heights come from the model.",
                "source.storey_heights kullanılmamıştır: kat yükseklikleri modelden alınır.",
            )
        )
    levels, grid = datums.levels(model, scale), datums.grid(model, scale)
    return Survey(tuple(shapes), levels, grid, tuple(skipped), tuple(assumptions))


def _id(element: ifcopenshell.entity_instance) -> str:
    return str(element.GlobalId or f"#{element.id()}")


def _own_parts(element: ifcopenshell.entity_instance) -> list[ifcopenshell.entity_instance]:
    parts = about.get_parts(element)
    return [p for p in parts if p.is_a("IfcBuildingElementPart") and p.Representation]


def _voids(element: ifcopenshell.entity_instance) -> list[ifcopenshell.entity_instance]:
    voids = element.HasOpenings if element.is_a("IfcWall") else ()
    return [void.RelatedOpeningElement for void in voids if void.RelatedOpeningElement]


def _shapes(
    element: ifcopenshell.entity_instance,
    triangles: bodies.Triangles,
    meshes: dict[int, bodies.Triangles],
    scale: float,
) -> list[Shape]:
    kind = hints.kind(element)
    voids = [void for void in _voids(element) if void.id() in meshes]
    openings = tuple(s for void in voids for s in _solids(void, kind, meshes[void.id()]))
    return [
        replace(
            solid,
            name=hints.name(element),
            layers=hints.layers(element, scale),
            load_bearing=hints.load_bearing(element),
            openings=openings,
        )
        for solid in _solids(element, kind, triangles)
    ]


def _solids(
    element: ifcopenshell.entity_instance, kind: ShapeKind, triangles: bodies.Triangles
) -> Iterator[Shape]:
    for footprint, own in bodies.pieces(triangles):
        bottom, top = float(own[:, :, 2].min()), float(own[:, :, 2].max())
        yield Shape(_id(element), kind, footprint, bottom, top, triangles=own)


def _no_structure(model: ifcopenshell.file) -> InputError:
    counts = {name: len(model.by_type(name)) for name in _OTHER_CONTENTS}
    found = [_OTHER_CONTENTS[name].format(count=count) for name, count in counts.items() if count]
    return InputError(
        Text(
            "The model has no IfcColumn or IfcWall. Found: {found}.",
            "Modelde IfcColumn veya IfcWall yok. Bulunanlar: {found}.",
        ).format(found=joined(found) if found else Text("no elements", "hiçbir eleman yok")),
        Text(
            "Ask for an export with the columns, beams, slabs and walls as solids.",
            "Kolon, kiriş, döşeme ve duvarları katı gövde olarak içeren bir dışa aktarım isteyin.",
        ),
    )

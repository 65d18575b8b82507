"""Opens an IFC file, and refuses one that is not whole: ifcopenshell alone would accept it."""

from __future__ import annotations

import codecs
import re
import zipfile
import zlib
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.unit

from bimseismic.model.errors import InputError
from bimseismic.model.text import Text

MOST_BYTES = 2 * 1024**3

EXPORT_AGAIN = Text(
    "Export the model again as IFC2X3, IFC4 or IFC4X3.",
    "Modeli IFC2X3, IFC4 veya IFC4X3 olarak yeniden dışa aktarın.",
)
EXPORT_LESS = Text(
    "Export only the structure, walls, stairs and roofs.",
    "Yalnızca taşıyıcı sistemi, duvarları, merdivenleri ve çatıyı dışa aktarın.",
)
_LOOKS_LIKE = (
    (b"%PDF", Text("a PDF document", "bir PDF belgesi")),
    (b"AC10", Text("a DWG drawing", "bir DWG çizimi")),
    (b"\xd0\xcf\x11\xe0", Text("a Revit or Office file", "bir Revit veya Office dosyası")),
    (b"<", Text("XML or a web page", "XML veya bir web sayfası")),
    (b"version https://git-lfs", Text("a Git LFS pointer", "bir Git LFS işaretçisi")),
)


def open_model(path: Path) -> ifcopenshell.file:
    data, is_packed = _contents(path)
    text = _decoded(data)
    # Reading from the file is twice as fast, where its bytes need no mending.
    is_plain = not is_packed and data.startswith(b"ISO") and data.isascii()
    _check_whole(text)
    schema = re.search(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", text)
    name = schema[1] if schema else "?"
    unreadable = Text(
        "The file's schema is {name}, which cannot be read.",
        "Dosyanın şeması {name}; bu şema okunamıyor.",
    )
    if not name.upper().startswith(("IFC2X3", "IFC4")):
        raise InputError(unreadable.format(name=name), EXPORT_AGAIN)
    ifcopenshell.get_log()
    try:
        model = ifcopenshell.open(path, ".ifc") if is_plain else ifcopenshell.file.from_string(text)
        projects = model.by_type("IfcProject")
    except (ifcopenshell.Error, RuntimeError, OSError):
        projects = ()
    log = ifcopenshell.get_log()
    # Exporters often misspell an enumeration that nothing here reads; any other error loses data.
    errors = [line for line in log.splitlines() if "[error]" in line and "enumeration" not in line]
    if errors or not projects:
        detail = f" ({errors[0].rpartition('] ')[2][:120]})" if errors else ""
        damaged = Text("The IFC data is damaged{detail}.", "IFC verisi bozuk{detail}.")
        raise InputError(damaged.format(detail=detail), EXPORT_AGAIN)
    return model


def metres_per_unit(model: ifcopenshell.file) -> float:
    try:
        if ifcopenshell.util.unit.get_project_unit(model, "LENGTHUNIT"):
            return float(ifcopenshell.util.unit.calculate_unit_scale(model))
    except (AttributeError, KeyError, RuntimeError, TypeError):
        pass
    raise InputError(
        Text(
            "The file does not state a valid unit of length.",
            "Dosyada geçerli bir uzunluk birimi belirtilmemiş.",
        ),
        EXPORT_AGAIN,
    )


def _contents(path: Path) -> tuple[bytes, bool]:
    try:
        _check_size(path.stat().st_size)
        data = path.read_bytes()
    except OSError as error:
        raise InputError(
            Text("The file cannot be opened: {why}.", "Dosya açılamıyor: {why}.").format(
                why=error.strerror
            ),
            Text("Check its name and folder.", "Dosyanın adını ve klasörünü denetleyin."),
        ) from error
    return (_unpacked(path), True) if data.startswith(b"PK") else (data, False)


def _unpacked(path: Path) -> bytes:
    try:
        with zipfile.ZipFile(path) as archive:
            models = [
                entry
                for entry in archive.infolist()
                if entry.filename.lower().endswith(".ifc") and "__MACOSX" not in entry.filename
            ]
            if len(models) != 1:
                raise InputError(
                    Text(
                        "The archive holds {count} IFC files.", "Arşivde {count} IFC dosyası var."
                    ).format(count=len(models)),
                    Text("Give one .ifc file.", "Tek bir .ifc dosyası verin."),
                )
            _check_size(models[0].file_size)
            return archive.read(models[0])
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise InputError(
            Text(
                "The archive is cut off, damaged or locked with a password.",
                "Arşiv eksik, bozuk veya parola ile korunuyor.",
            ),
            EXPORT_AGAIN,
        ) from error


def _check_size(size: int) -> None:
    if size > MOST_BYTES:
        cause = Text("The model is larger than 2 GB.", "Model 2 GB'tan büyük.")
        raise InputError(cause, EXPORT_LESS)


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", errors="replace")
    else:
        try:
            text = data.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = data.decode("cp1254", errors="replace")
    text = text.strip(" \t\r\n\0\x1a")
    if not text:
        raise InputError(Text("The file is empty.", "Dosya boş."), EXPORT_AGAIN)
    if not re.match(r"(/\*.*?\*/\s*)*ISO-10303-21", text[:10_000], re.DOTALL):
        other = Text("something else", "başka bir içerik")
        found = next(
            (what for start, what in _LOOKS_LIKE if data.lstrip().startswith(start)), other
        )
        raise InputError(
            Text(
                "The file is not IFC: it holds {found}, and does not begin with ISO-10303-21.",
                "Dosya IFC değil: içinde {found} var ve ISO-10303-21 ile başlamıyor.",
            ).format(found=found),
            EXPORT_AGAIN,
        )
    # The standard allows only ASCII, and the parser drops the letters of exporters that ignore it.
    return text if text.isascii() else re.sub(r"[^\x00-\x7f]+", _escaped, text)


def _escaped(letters: re.Match[str]) -> str:
    return "\\X2\\" + letters[0].encode("utf-16-be").hex().upper() + "\\X0\\"


def _check_whole(text: str) -> None:
    if "END-ISO-10303-21" not in text[-10_000:]:
        raise InputError(
            Text(
                "The file is cut off: it does not end with END-ISO-10303-21.",
                "Dosya yarıda kesilmiş: END-ISO-10303-21 ile bitmiyor.",
            ),
            Text(
                "Copy or export it again.", "Dosyayı yeniden kopyalayın veya yeniden dışa aktarın."
            ),
        )

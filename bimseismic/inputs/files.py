"""Reads a user's file, however it was saved."""

from __future__ import annotations

import codecs
import hashlib
from pathlib import Path

from bimseismic.model.errors import InputError
from bimseismic.model.project import InputFile
from bimseismic.model.text import Text

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LARGEST_TEXT = 50_000_000


def identified(path: Path) -> InputFile:
    """Also proves that the file can be read."""
    try:
        with path.open("rb") as stream:
            return InputFile(path, hashlib.file_digest(stream, "sha256").hexdigest())
    except (OSError, ValueError):
        if path.is_dir():
            cause = Text("This is a folder, not a file.", "Bu bir dosya değil, klasör.")
        elif path.exists():
            cause = Text("The file cannot be opened.", "Dosya açılamıyor.")
        else:
            cause = Text("There is no such file.", "Böyle bir dosya yok.")
        remedy = Text(
            "Check its name, its folder and your access to it.",
            "Adını, klasörünü ve erişim izninizi denetleyin.",
        )
        raise InputError(cause, remedy, file=path) from None


def read_text(path: Path) -> str:
    """UTF-8 or UTF-16, or else the code page of a Turkish Windows."""
    if path.stat().st_size <= _LARGEST_TEXT:
        data = path.read_bytes()
        encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
        if not encodings and b"\0" in data[:4]:
            encodings = ["utf-16-be" if data.startswith(b"\0") else "utf-16-le"]
        for encoding in encodings or ["utf-8-sig", "cp1254"]:
            try:
                return (
                    data.decode(encoding).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
                )
            except UnicodeDecodeError:
                continue
    raise InputError(
        Text(
            "This is not a text file of up to 50 MB.",
            "Bu, en çok 50 MB'lık bir metin dosyası değil.",
        ),
        Text("Save it as plain text in UTF-8.", "Dosyayı UTF-8 düz metin olarak kaydedin."),
        file=path,
    )

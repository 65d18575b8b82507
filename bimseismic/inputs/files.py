"""Reads a user's file, however it was saved."""

from __future__ import annotations

import codecs
import hashlib
import re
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
_STRAY = re.compile("[\udc80-\udcff]")  # a byte that is not UTF-8, as surrogateescape keeps it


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


def _mended(data: bytes) -> bytes:
    """UTF-8 with a few letters pasted in from code page 1254 is still UTF-8."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY.findall(text))
    if not 0 < strays < sum(not letter.isascii() for letter in text) / 2:
        return data
    return _STRAY.sub(
        lambda byte: byte[0].encode("utf-8", "surrogateescape").decode("cp1254", "replace"), text
    ).encode("utf-8")


def read_text(path: Path) -> str:
    """UTF-8 or UTF-16, or else the code page of a Turkish Windows."""
    if path.stat().st_size <= _LARGEST_TEXT:
        data = path.read_bytes()
        encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
        if not encodings and b"\0" in data[:4]:
            encodings = ["utf-16-be" if data.startswith(b"\0") else "utf-16-le"]
        if not encodings:
            data = _mended(data)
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

"""Opens a DXF file, or says why it cannot be used."""

from __future__ import annotations

import codecs
import io
import logging
import re
from pathlib import Path

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.filemanagement import readfile

from bimseismic.model.errors import InputError
from bimseismic.model.text import Text

LARGEST = 500_000_000  # bytes
_LARGE = 50_000_000

_AGAIN = Text(
    "Save it again from the CAD program as DXF (SAVEAS, any version).",
    "CAD programından DXF olarak yeniden kaydedin (SAVEAS, herhangi bir sürüm).",
)
ONLY_PLANS = Text(
    "Copy the floor plans alone into a new file (WBLOCK), and save that as DXF.",
    "Yalnızca kat planlarını yeni bir dosyaya aktarıp (WBLOCK) DXF olarak kaydedin.",
)
_DWG = Text("This is a DWG drawing, which cannot be read.", "Bu bir DWG çizimi; okunamıyor.")
_CONVERT = Text(
    "Convert it to DXF: SAVEAS in AutoCAD, BricsCAD or ZWCAD, or the free ODA File Converter.",
    "DXF'e dönüştürün: AutoCAD, BricsCAD veya ZWCAD'de SAVEAS ile ya da ücretsiz ODA File Converter ile.",
)
_TOO_LARGE = Text("The file is larger than 500 MB.", "Dosya 500 MB'tan büyük.")
_SLOW = Text(
    "{name} has {size:.0f} MB and may take minutes to load. {remedy}",
    "{name} {size:.0f} MB; yüklenmesi dakikalar sürebilir. {remedy}",
)
_NOT_DXF = Text("This is not a DXF file that can be read.", "Bu, okunabilir bir DXF dosyası değil.")
_CUT_OFF = Text(
    "The file is cut off: its end mark (EOF) is missing.",
    "Dosya yarım kalmış: bitiş işareti (EOF) yok.",
)
_REPAIRED = Text(
    "{count} faults in {name} were repaired on reading.",
    "{name} okunurken {count} bozukluk onarılmıştır.",
)


def opened(path: Path) -> tuple[Drawing, list[Text]]:
    try:
        size = path.stat().st_size
        with path.open("rb") as stream:
            head = stream.read(4096)
            stream.seek(max(size - 4096, 0))
            tail = stream.read()
    except OSError:
        cause = Text("The file cannot be opened.", "Dosya açılamıyor.")
        remedy = Text("Check its name and its folder.", "Adını ve klasörünü denetleyin.")
        raise InputError(cause, remedy, file=path) from None
    if head.startswith((b"AC10", b"AC1.", b"AC2.")):
        raise InputError(_DWG, _CONVERT, file=path)
    if size > LARGEST:
        raise InputError(_TOO_LARGE, ONLY_PLANS, file=path)
    binary = head.startswith(b"AutoCAD Binary DXF")
    if not binary and b"SECTION" not in head.replace(b"\0", b""):
        raise InputError(_NOT_DXF, _AGAIN, file=path)
    if b"EOF" not in tail.replace(b"\0", b""):
        raise InputError(_CUT_OFF, _AGAIN, file=path)
    if size > _LARGE:
        slow = _SLOW.format(name=path.name, size=size / 1e6, remedy=ONLY_PLANS)
        logging.getLogger("bimseismic").warning("%s", slow)
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)  # its repairs are counted instead
    try:
        if binary:
            return readfile(path), []
        document, auditor = recover.read(io.BytesIO(_as_written(path.read_bytes())))
    except Exception:  # the parser raises many kinds of error on a damaged file
        raise InputError(_NOT_DXF, _AGAIN, file=path) from None
    count = len(auditor.fixes) + len(auditor.errors)
    return document, [_REPAIRED.format(count=count, name=path.name)] if count else []


def _as_written(data: bytes) -> bytes:
    """Undoes what a text editor does to a file: its encoding, line ends and trailing spaces."""
    encoding = ""
    if b"\0" in data[:4]:
        marked = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        encoding = "utf-16" if marked else "utf-16-le" if data[0] else "utf-16-be"
    elif data.startswith(codecs.BOM_UTF8):
        encoding = "utf-8-sig"
    elif not data.isascii():
        should_be_utf8 = re.search(rb"AC10(2[1-9]|[3-9]\d)", data[:4096]) is not None
        lost = data.decode("utf-8", "replace")
        faults = lost.count("\ufffd")
        if not should_be_utf8 and not faults:
            encoding = "utf-8"
        elif should_be_utf8 and faults > 0.8 * (len(lost) - len(lost.encode("ascii", "ignore"))):
            encoding = "cp1254"
    if encoding:  # escapes mean the same under every version and code page
        text = data.decode(encoding, "replace")
        data = re.sub("[\x80-\uffff]", lambda m: f"\\U+{ord(m[0]):04X}", text).encode(
            "ascii", "replace"
        )
    if b"\n" not in data[:4096]:
        data = data.replace(b"\r", b"\n")
    if re.search(rb"SECTION[ \t]", data[:4096]):
        data = b"\n".join(line.rstrip() for line in data.split(b"\n"))
    return data

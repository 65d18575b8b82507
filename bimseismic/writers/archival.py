"""What makes a reportlab document PDF/A-2b: a colour profile and matching metadata."""

from __future__ import annotations

import hashlib
from functools import cache
from typing import Any
from xml.sax.saxutils import escape

from PIL import ImageCms
from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas

from bimseismic.model.version import VERSION
from bimseismic.writers.lettering import printable

_PROGRAM = f"bimseismic {VERSION}"
_XMP = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/"
 xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/">
<pdfaid:part>2</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{title}</rdf:li></rdf:Alt></dc:title>
<dc:description><rdf:Alt><rdf:li xml:lang="x-default">{subject}</rdf:li></rdf:Alt></dc:description>
<pdf:Producer>{program}</pdf:Producer>
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="w"?>"""


@cache
def _profile() -> bytes:
    """sRGB, with the moment at which it was made replaced by a fixed date."""
    made: bytes = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    return made[:24] + bytes([7, 208, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0]) + made[36:]


def save_archival(canvas: Canvas, title: str, subject: str) -> None:
    """Without dates, so that equal content gives equal files. All fonts must be embedded."""
    document: Any = canvas._doc  # type: ignore[attr-defined]
    title, subject = printable(title), printable(subject)
    words = {"Title": title, "Subject": subject, "Producer": _PROGRAM}
    document.info = _Information({key: pdfdoc.PDFString(value) for key, value in words.items()})
    document.signature = hashlib.md5(title.encode(), usedforsecurity=False)
    metadata = _XMP.format(title=escape(title), subject=escape(subject), program=_PROGRAM)
    profile = pdfdoc.PDFStream(pdfdoc.PDFDictionary({"N": 3}), _profile(), filters=[])
    intent = {
        "Type": pdfdoc.PDFName("OutputIntent"),
        "S": pdfdoc.PDFName("GTS_PDFA1"),
        "OutputConditionIdentifier": pdfdoc.PDFString("sRGB"),
        "DestOutputProfile": document.Reference(profile),
    }
    for page in document.Pages.pages:
        page.Trans = None  # reportlab gives each an empty slide transition
    catalog = document.Catalog
    kinds = {"Type": pdfdoc.PDFName("Metadata"), "Subtype": pdfdoc.PDFName("XML")}
    catalog.Metadata = pdfdoc.PDFStream(pdfdoc.PDFDictionary(kinds), metadata.encode(), filters=[])
    catalog.OutputIntents = pdfdoc.PDFArray([pdfdoc.PDFDictionary(intent)])
    catalog.__NoDefault__ = [*catalog.__NoDefault__, "OutputIntents"]
    canvas.save()


class _Information(pdfdoc.PDFDictionary):
    def digest(self, _: object) -> None:
        """reportlab asks this of a document's information."""

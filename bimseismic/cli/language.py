"""The terminal's language, which follows the user's system and not the project."""

from __future__ import annotations

import locale
import os

from bimseismic.model.text import Language, fold


def terminal_language() -> Language:
    names = (
        os.environ.get(key) for key in ("BIMSEISMIC_LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    )
    name = next((name for name in names if name), None)
    if name is None:
        try:
            name = locale.getlocale()[0] or ""  # Windows says "Turkish_Türkiye"
        except ValueError:
            name = ""
    return "tr" if fold(name).startswith(("tr", "turkish")) else "en"

"""The one error that users meet."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bimseismic.model.text import Language, Text


class InputError(Exception):
    """The input cannot be used. Names the file, the place in it, the cause and the remedy."""

    def __init__(
        self, cause: Text, remedy: Text, place: Text | str = "", file: Path | None = None
    ) -> None:
        super().__init__(cause, remedy, place, file)
        self.cause = cause
        self.remedy = remedy
        self.place = place
        self.file = file

    def message(self, language: Language = "en") -> str:
        place = self.place[language] if isinstance(self.place, Text) else self.place
        parts = [str(self.file or ""), place, f"{self.cause[language]} {self.remedy[language]}"]
        return ": ".join(part for part in parts if part)

    def __str__(self) -> str:
        return self.message()


@contextmanager
def working_on(file: Path) -> Iterator[None]:
    """Names the file in errors from stages that do not know it."""
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, error.remedy, error.place, error.file or file) from None

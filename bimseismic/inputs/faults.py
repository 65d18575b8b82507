"""Turns a failed validation of the settings into one plain message."""

from __future__ import annotations

import difflib
import re
import typing

from pydantic import BaseModel, ValidationError

from bimseismic.model.errors import InputError
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text, fold

DECIMAL_POINT = Text(
    "Write numbers with a decimal point: 0.28, not 0,28.",
    "Sayıları ondalık noktayla yazın: 0,28 değil, 0.28.",
)
_NUMBER = Text("Give a number, without quotes or a unit.", "Tırnaksız ve birimsiz bir sayı verin.")
_LIST = Text("Give a list in square brackets.", "Köşeli ayraç içinde bir liste verin.")
_UNITS = Text(
    "Units are m, kN, s and MPa; accelerations are in g.",
    "Birimler m, kN, s ve MPa'dır; ivmeler g cinsindendir.",
)
_REMEDIES = {
    "float_type": _NUMBER,
    "finite_number": _NUMBER,
    "int_type": Text("Give a whole number.", "Bir tam sayı verin."),
    "bool_type": Text("Give true or false.", "true veya false yazın."),
    "string_type": Text("Give text in quotes.", "Tırnak içinde bir metin verin."),
    "tuple_type": _LIST,
    "model_type": Text(
        "This must be a table of keys.", "Burası anahtarlardan oluşan bir tablo olmalı."
    ),
    "literal_error": Text("Use one of: {expected}.", "Şunlardan birini kullanın: {expected}."),
    "too_long": Text(
        "Give at most {max_length} values, with decimal points.",
        "En çok {max_length} değer verin; ondalık ayırıcı noktadır.",
    ),
    "too_short": Text("Give at least {min_length} values.", "En az {min_length} değer verin."),
    "greater_than": Text("It must be above {gt:g}.", "{gt:g} değerinden büyük olmalı."),
    "greater_than_equal": Text(
        "It must be at least {ge:g}. {units}", "En az {ge:g} olmalı. {units}"
    ),
    "less_than_equal": Text("It must be at most {le:g}. {units}", "En çok {le:g} olmalı. {units}"),
}


def explained(error: ValidationError) -> InputError:
    # A misspelt key also leaves the right one missing, and the misspelling is the cause.
    fault = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
    path, kind, value = fault["loc"], fault["type"], fault["input"]
    if kind == "extra_forbidden":
        if isinstance(value, dict) and len(value) == 1:
            path = (*path, *value)
        return InputError(
            Text("This key is not known.", "Bu anahtar tanınmıyor."),
            _suggestion(fault["loc"]),
            _place(path),
        )
    if kind == "missing" and isinstance(path[-1], int):
        cause = Text("The list {value} is too short.", "{value} listesi eksik.").format(value=value)
        return InputError(
            cause, Text("Give all of its values.", "Bütün değerlerini verin."), _place(path[:-1])
        )
    if kind == "missing":
        return InputError(
            Text("This key is missing.", "Bu anahtar eksik."),
            Text("Add it.", "Anahtarı ekleyin."),
            _place(path),
        )
    context = {
        name: item.replace(" or ", ", ") if isinstance(item, str) else item
        for name, item in fault.get("ctx", {}).items()
    }
    if isinstance(value, str) and re.fullmatch(r"-?\d+,\d+", value):
        remedy = DECIMAL_POINT
    elif kind in _REMEDIES:
        remedy = _REMEDIES[kind].format(units=_UNITS, **context)
    else:
        remedy = Text(f"{fault['msg']}.", f"Değeri düzeltin ({fault['msg']}).")
    cause = Text("The value {value} cannot be used.", "{value} değeri kullanılamaz.")
    return InputError(cause.format(value=repr(value)[:80]), remedy, _place(path))


def _place(path: tuple[int | str, ...]) -> str:
    """Items of a list count from 1, as people count them."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)
    return "".join(parts).removeprefix(".")


def _tables(model: type[BaseModel]) -> dict[str, type[BaseModel]]:
    def within(annotation: object) -> list[type[BaseModel]]:
        if isinstance(annotation, type) and issubclass(annotation, BaseModel):
            return [annotation]
        return [table for part in typing.get_args(annotation) for table in within(part)]

    return {
        name: table
        for name, field in model.model_fields.items()
        for table in within(field.annotation)
    }


def _suggestion(path: tuple[int | str, ...]) -> Text:
    model: type[BaseModel] = Settings
    for part in path[:-1]:
        model = _tables(model)[part] if isinstance(part, str) else model
    key = fold(str(path[-1]))
    near = difflib.get_close_matches(key, list(model.model_fields), n=1, cutoff=0.5)
    elsewhere = [
        f"{name}.{key}" for name, table in _tables(Settings).items() if key in table.model_fields
    ]
    if len(path) <= 2 and elsewhere and near != [key]:
        near = elsewhere
    if near:
        return Text("Did you mean {key}?", "{key} mi demek istediniz?").format(key=near[0])
    return Text("The keys here are: {keys}.", "Buradaki anahtarlar: {keys}.").format(
        keys=", ".join(model.model_fields)
    )

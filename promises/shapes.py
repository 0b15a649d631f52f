"""A JSON value as facts that stay true when fields or elements are added."""

import json
from collections.abc import Iterator

# Texts for people, times, and choices that the program is free to make in another way.
FREE = {"message", "reason", "millis", "engine", "text", "newText", "svg", "title", "value"}
FREE |= {"note", "rule", "detail", "version", "derivation", "chart", "edit", "resolveProvider"}


def shape(subject: str, value: object, path: str = "", is_free: bool = False) -> Iterator[str]:
    if isinstance(value, dict):
        for key, field in value.items():
            yield from shape(subject, field, f"{path}.{key}", is_free or key in FREE)
    elif isinstance(value, list):
        for element in value:
            yield from shape(subject, element, f"{path}[]", is_free)
    elif is_free:
        kind = {bool: "a boolean", str: "a string", type(None): "null"}.get(type(value), "a number")
        yield f"{subject}: {path} is {kind}"
    else:
        yield f"{subject}: {path} = {json.dumps(value, ensure_ascii=False)}"

"""A JSON value as facts that stay true when fields or elements are added."""

import json
import re
from collections.abc import Iterator
from typing import NamedTuple


class Fact(NamedTuple):
    """One observation. A check accepts any of its wordings, and a record keeps only `promise`."""

    promise: str | None
    stronger: tuple[str, ...] = ()
    weaker: tuple[str, ...] = ()

    def wordings(self) -> tuple[str | None, ...]:
        return (*self.stronger, self.promise, *self.weaker)


# Programs act on the values of these fields. Of the others only the type is promised, since they
# are texts for people, times, or choices that the program is free to make in another way.
EXACT = {"verdict", "expected", "stated", "status", "answer", "problem", "only_in", "length"}
EXACT |= {"file", "reference", "line", "code", "severity", "command", "stale"}
EXACT |= {"converted", "applied", "changed", "complete", "finite", "terminal", "isTest"}
EXACT |= {"commands", "tokenTypes", "codeActionKinds"}
# Within these, a `line` is where something is underlined, and a `length` is text.
LOOSE = re.compile(r"\.(range|entries)")
# A client only hands these back.
OPAQUE = re.compile(r"(\[\]\.data|\.move|\.moves\[\]|\.hint|\.way)$")
TYPES = {bool: "a boolean", str: "a string", int: "a number", float: "a number"}


def shape(subject: str, value: object, path: str = "", is_exact: bool = False) -> Iterator[Fact]:
    is_there = f"{subject}: {path} is there"
    if OPAQUE.search(path):
        yield Fact(is_there)
        return
    if isinstance(value, dict):
        yield Fact(None, weaker=(is_there,))
        for key, field in value.items():
            is_exact = key in EXACT and not LOOSE.search(path) or path.endswith(".defaultSettings")
            # The keys of a page's items are no field names.
            name = "*" if path.endswith(".page.items") else key
            yield from shape(subject, field, f"{path}.{name}", is_exact)
        return
    if isinstance(value, list):
        yield Fact(None, weaker=(is_there,)) if value else Fact(is_there)
        for element in value:
            yield from shape(subject, element, f"{path}[]", is_exact)
        return
    equals = f"{subject}: {path} = {json.dumps(value, ensure_ascii=False)}"
    has_type = f"{subject}: {path} is {TYPES.get(type(value), 'null')}"
    if is_exact:
        yield Fact(equals, weaker=(has_type, is_there))
    elif value is None:
        yield Fact(is_there, stronger=(equals, has_type))
    else:
        yield Fact(has_type, stronger=(equals,), weaker=(is_there,))

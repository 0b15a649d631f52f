"""Writes a Rust module that uses every public item of some crates, as strictly as a user could.

Usage: interface.py RUSTDOC.json...    (each crate after those that it depends on)

It calls each function, builds each closed struct, matches each closed enum without `_`, and asks
for each trait. It reads the JSON of Rust 1.95, and stops at anything that it does not know.
The module is the newest release's, and leaves out the uses that an earlier one has.
"""

import json
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from releases import EARLIER, FOLDERS, NEWEST, RELEASED, write

Node = Any

# Nothing is promised of what only these modules export. Other hidden items are promised.
NOT_OFFERED = {"grammar_ide::internal"}
HEADER = "// Written by `scripts/check-promises --record`. Mend the library, never this file."

PRELUDE = {"Box", "Option", "Result", "String", "Vec", "Clone", "Copy", "Default", "Eq", "Ord"}
PRELUDE |= {"PartialEq", "PartialOrd", "Send", "Sync", "Unpin", "From", "Into", "Fn"}
PRELUDE |= {"Iterator", "IntoIterator", "ExactSizeIterator"}
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}


class NotOffered(Exception):
    """A type of ours that users cannot name, or may not rely on."""


def only(node: Node) -> tuple[str, Node]:
    """The name and the content of a serialised enum."""
    return (node, None) if isinstance(node, str) else next(iter(node.items()))


class Crate:
    def __init__(self, file: Path, public_paths: dict[str, str], earlier: list["Crate"]) -> None:
        self.document = json.loads(file.read_text())
        # From where an item is defined to where users find it, for all crates so far.
        self.public_paths = public_paths
        self.crates = {crate.name: crate for crate in earlier}
        self.name: str = self.item(self.document["root"])["name"]
        self.crates[self.name] = self
        self.definitions: dict[str, Node] = {}
        self.self_type = ""
        self.elided = "'_"

    def item(self, identity: int) -> Node:
        return self.document["index"].get(str(identity))

    def definition(self, identity: int) -> str:
        return "::".join(self.document["paths"][str(identity)]["path"])

    def exports(self, module: Node, prefix: str) -> Iterator[tuple[str, int]]:
        for identity in module["inner"]["module"]["items"]:
            kind, inner = only(self.item(identity)["inner"])
            name = inner["name"] if kind == "use" else self.item(identity)["name"]
            target = inner["id"] if kind == "use" else identity
            path = prefix if kind == "use" and inner["is_glob"] else f"{prefix}::{name}"
            if path in NOT_OFFERED or (kind == "module" and inner["is_stripped"]):
                continue
            if self.item(target) and "module" in self.item(target)["inner"]:
                yield from self.exports(self.item(target), path)
            else:
                yield path, target

    def path(self, node: Node, bindings: tuple[str, ...] = ()) -> str:
        definition = self.definition(node["id"])
        crate, *modules, name = definition.split("::")
        if crate in ("std", "core", "alloc"):
            path = name if name in PRELUDE else f"std::{modules[0]}::{name}"
        elif name == "Deserialize":
            return "serde::de::DeserializeOwned"
        elif crate in self.crates and definition not in self.public_paths:
            raise NotOffered(definition)
        else:
            path = self.public_paths.get(definition, f"{crate.removesuffix('_core')}::{name}")
        kind, inner = only(node["args"] or {"angle_bracketed": {"args": [], "constraints": []}})
        if kind == "parenthesized":
            output = f" -> {self.type(inner['output'])}" if inner["output"] else ""
            return f"{path}({', '.join(map(self.type, inner['inputs']))}){output}"
        arguments = [self.argument(argument) for argument in inner["args"]]
        for constraint in inner["constraints"]:
            bound = self.type(constraint["binding"]["equality"]["type"])
            arguments.append(f"{constraint['name']} = {bound}")
        arguments += bindings
        return f"{path}<{', '.join(arguments)}>" if arguments else path

    def argument(self, node: Node) -> str:
        kind, inner = only(node)
        if kind == "lifetime":
            return self.elided if inner == "'_" else str(inner)
        return self.type(inner)

    def bound(self, node: Node) -> str:
        kind, inner = only(node)
        if kind == "use":
            return f"use<{', '.join(only(captured)[1] for captured in inner)}>"
        return str(inner) if kind == "outlives" else self.path(inner["trait"])

    def type(self, node: Node) -> str:
        match only(node):
            case "resolved_path", inner:
                return self.path(inner)
            case "primitive", inner:
                return str(inner)
            case "generic", inner:
                # A type's parameter is tried with one that has every trait.
                return self.self_type if inner == "Self" else "u8"
            case "borrowed_ref", inner:
                lifetime = f"{inner['lifetime'] or self.elided} ".removeprefix("'_ ")
                return f"&{lifetime}{'mut ' * inner['is_mutable']}{self.type(inner['type'])}"
            case "slice", inner:
                return f"[{self.type(inner)}]"
            case "array", inner:
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "tuple", inner:
                return f"({''.join(f'{self.type(part)}, ' for part in inner).strip()})"
            case "impl_trait", inner:
                return f"impl {' + '.join(map(self.bound, inner))}"
            case "dyn_trait", inner:
                return f"dyn {' + '.join(self.path(each['trait']) for each in inner['traits'])}"
        raise ValueError(f"a type that is not understood: {node}")

    def function(self, path: str, inner: Node, outer: list[str]) -> str:
        inputs, output = inner["sig"]["inputs"], inner["sig"]["output"]
        lifetimes = outer + lifetimes_of(inner)
        types = [self.type(node) for _, node in inputs]
        # Outside its `impl`, a method must say that its result borrows from `self`.
        receiver = inputs[0][1].get("borrowed_ref") if inputs and inputs[0][0] == "self" else None
        if receiver:
            self.elided = receiver["lifetime"] or "'s"
            lifetimes += [] if receiver["lifetime"] else ["'s"]
            types[0] = self.type(inputs[0][1])
        result = f" -> {self.type(output)}" if output else ""
        self.elided = "'_"
        call = f"{path}({', '.join(f'p{number}' for number in range(len(types)))})"
        parameters = ", ".join(f"p{number}: {each}" for number, each in enumerate(types))
        head = f"{'const ' * inner['header']['is_const']}{declare(path, lifetimes)}"
        return f"{head}({parameters}){result} {{ {call} }}"

    def fields(self, kind: Node) -> tuple[list[tuple[str, str]], bool]:
        """The public fields with their types, and whether there are no others."""
        shape, inner = only(kind)
        identities = inner if shape == "tuple" else (inner or {}).get("fields", [])
        items = [self.item(identity) for identity in identities if identity is not None]
        has_private = None in inner if shape == "tuple" else inner and inner["has_stripped_fields"]
        fields = []
        for item in items:
            with suppress(NotOffered):
                fields.append((item["name"], self.type(item["inner"]["struct_field"])))
        return fields, len(fields) == len(items) and not has_private

    def struct(self, path: str, item: Node, lifetimes: list[str]) -> str:
        fields, is_whole = self.fields(item["inner"]["struct"]["kind"])
        head = declare(f"{path}::Fields", lifetimes)
        if is_whole and is_closed(item):
            parameters = ", ".join(f"p{n}: {each}" for n, (_, each) in enumerate(fields))
            values = ", ".join(f"{name}: p{n}" for n, (name, _) in enumerate(fields))
            return f"{head}({parameters}) -> {self.self_type} {{ {path} {{ {values} }} }}"
        reads = "".join(f"let _: &{each} = &_it.{name}; " for name, each in fields)
        return f"{head}(_it: {self.self_type}) {{ {reads}}}"

    def enum(self, path: str, item: Node, lifetimes: list[str]) -> str:
        arms = []
        for variant in map(self.item, item["inner"]["enum"]["variants"]):
            fields, is_whole = self.fields(variant["inner"]["variant"]["kind"])
            bindings = [f"{name}: p{n}" for n, (name, _) in enumerate(fields)]
            bindings += [] if is_whole and is_closed(variant) else [".."]
            pattern = f" {{ {', '.join(bindings)} }}" if bindings else ""
            reads = "".join(f"let _: {each} = p{n}; " for n, (_, each) in enumerate(fields))
            arms.append(f"    {path}::{variant['name']}{pattern} => {{ {reads}}}\n")
        arms += [] if is_closed(item) else ["    _ => {}\n"]
        head = declare(f"{path}::Variants", lifetimes)
        return f"{head}(it: {self.self_type}) {{ match it {{\n{''.join(arms)}}} }}"

    def members(self, path: str, item: Node, lifetimes: list[str]) -> Iterator[str]:
        own_type, traits = self.self_type, []
        for identity in only(item["inner"])[1]["impls"]:
            block = self.item(identity)["inner"]["impl"]
            is_own = block["for"].get("resolved_path", {}).get("id") == item["id"]
            if block["blanket_impl"] or block["is_negative"] or not is_own:
                continue
            members = [member for member in map(self.item, block["items"]) if member]
            if block["trait"] is None:
                self.self_type = self.type(block["for"]).replace("'_", "'o")
                outer = lifetimes_of(block) + ["'o"] * ("'o" in self.self_type)
                for member in members:
                    yield from self.value(f"{path}::{member['name']}", member, outer)
                self.self_type = own_type
            elif block["trait"]["path"] not in UNSTABLE_TRAITS:
                types = [(m["name"], m["inner"].get("assoc_type")) for m in members]
                with suppress(NotOffered):
                    bound = tuple(f"{name} = {self.type(t['type'])}" for name, t in types if t)
                    traits.append(self.path(block["trait"], bound))
        head = declare(f"{path}::Traits", lifetimes)
        yield f"{head}(it: {own_type}) -> impl {' + '.join(['Sized', *sorted(traits)])} {{ it }}"

    def value(self, path: str, item: Node, outer: list[str]) -> Iterator[str]:
        kind, inner = only(item["inner"])
        try:
            if kind == "function":
                yield self.function(path, inner, outer)
            elif kind in ("constant", "assoc_const"):
                yield f"const _: {self.type(inner['type'])} = {path};"
            elif kind == "type_alias":
                yield f"const _: fn({path}) -> {self.type(inner['type'])} = |same| same;"
            else:
                raise ValueError(f"{path} is a {kind}, which is not understood")
        except NotOffered as missing:
            self.elided = "'_"
            yield f"// {path} is left out, since {missing} is not offered."

    def export(self, path: str, definition: str) -> Iterator[str]:
        item, first = self.definitions[definition], self.public_paths[definition]
        kind, inner = only(item["inner"])
        if kind not in ("struct", "enum"):
            yield from self.value(path, item, [])
            return
        lifetimes = lifetimes_of(inner)
        arguments = lifetimes + ["u8"] * (len(inner["generics"]["params"]) - len(lifetimes))
        suffix = f"<{', '.join(arguments)}>" if arguments else ""
        self.self_type = f"{path}{suffix}"
        if path != first:
            head = declare(f"{path}::Same", lifetimes)
            yield f"{head}(it: {self.self_type}) -> {first}{suffix} {{ it }}"
            return
        yield (self.struct if kind == "struct" else self.enum)(path, item, lifetimes)
        yield from self.members(path, item, lifetimes)

    def uses(self) -> Iterator[str]:
        exports = sorted(set(self.exports(self.item(self.document["root"]), self.name)))
        for path, identity in exports:
            self.public_paths.setdefault(self.definition(identity), path)
            self.definitions[self.definition(identity)] = self.item(identity)
        for path, identity in exports:
            definition = self.definition(identity)
            yield from self.crates[definition.partition("::")[0]].export(path, definition)


def is_closed(item: Node) -> bool:
    return "non_exhaustive" not in item["attrs"]


def lifetimes_of(inner: Node) -> list[str]:
    return [each["name"] for each in inner["generics"]["params"] if "lifetime" in each["kind"]]


def declare(path: str, lifetimes: list[str]) -> str:
    name = path.removeprefix("grammar_").replace("::", "_")
    return f"fn {name}<{', '.join(lifetimes)}>" if lifetimes else f"fn {name}"


def recorded(release: Path) -> list[str]:
    """A use starts a line, and its further lines start with a space or a brace."""
    return re.split(r"\n(?![ }])", (release / "interface.rs").read_text("utf-8"))


def main() -> None:
    earlier = {use for release in EARLIER for use in recorded(release)}
    public_paths: dict[str, str] = {}
    crates: list[Crate] = []
    lines = [HEADER]
    for file in sys.argv[1:]:
        crates.append(Crate(Path(file), public_paths, crates))
        lines += ["", *(use for use in crates[-1].uses() if use not in earlier)]
    write(NEWEST / "interface.rs", lines)
    modules = [f'#[path = "{it.name}/interface.rs"] mod release_{it.name};' for it in FOLDERS]
    write(RELEASED / "mod.rs", [HEADER, *modules])


if __name__ == "__main__":
    main()
